import { existsSync } from 'node:fs';
import { sentences, t } from '../language/messages';
import { messageOf } from '../util/errors';
import { RecordFile, writeRecordFile, type FileKind } from '../snapshot/record-file';

const MARK_FILE: FileKind = { noun: t('undo mark'), signature: 'REDIS-LENS-UNDO', version: 1, maxBytes: 1024 ** 2 };

/** How far a backup has been undone. It is a file beside the backup, which Undo never changes. */
export class UndoMark {
  constructor(
    /** One bit for each entry, the lowest first. It is set once Undo has no more to do for that entry. */
    private bits: Buffer = Buffer.alloc(0),
    public isUndone = false,
  ) {}

  /** A blank one if Undo has not begun. */
  static async of(backupPath: string): Promise<UndoMark> {
    const path = pathOf(backupPath);
    if (!existsSync(path)) return new UndoMark();
    try {
      const file = await RecordFile.read(path, MARK_FILE);
      const [, bits] = file.records();
      return new UndoMark(bits?.parts[0], file.header().isUndone === true);
    } catch (error) {
      throw new Error(sentences(messageOf(error), t('If you delete it, its backup counts as not undone.')), {
        cause: error,
      });
    }
  }

  get state(): 'undone' | 'partly undone' | 'not undone' {
    return this.isUndone ? 'undone' : this.bits.length > 0 ? 'partly undone' : 'not undone';
  }

  isSettled(position: number): boolean {
    return ((this.bits[position >> 3] ?? 0) & (1 << (position & 7))) !== 0;
  }

  settle(position: number): void {
    const at = position >> 3;
    if (at >= this.bits.length) this.bits = Buffer.concat([this.bits], 2 * at + 1);
    this.bits[at]! |= 1 << (position & 7);
  }

  async save(backupPath: string): Promise<void> {
    await writeRecordFile(pathOf(backupPath), MARK_FILE, [[JSON.stringify({ isUndone: this.isUndone })], [this.bits]]);
  }
}

function pathOf(backupPath: string): string {
  return `${backupPath}.undo`;
}
