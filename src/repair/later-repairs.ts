import { dirname } from 'node:path';
import { ByteTable } from '../browse/byte-table';
import { Backup, listBackups, type BackupEntry } from './backup';
import { UndoMark } from './undo-mark';

const [UNDONE, WAITING] = [1, 2];

/** The keys that were in repairs after a given one, as the other backups in its folder tell. */
export class LaterRepairs {
  private readonly names = new ByteTable();
  /** By the id of a name. */
  private readonly states: number[] = [];

  /** Without `usesMarks`, every later repair counts as undone. */
  static async than({ path, header }: Backup, usesMarks: boolean, signal?: AbortSignal): Promise<LaterRepairs> {
    const later = new LaterRepairs();
    for (const listed of await listBackups(dirname(path), header.server)) {
      if (Date.parse(listed.takenAt) <= Date.parse(header.takenAt)) break;
      signal?.throwIfAborted();
      // A damaged backup can never be undone, so it holds nothing up.
      const backup = await Backup.open(listed.path).catch(() => undefined);
      const mark = await UndoMark.of(listed.path).catch(() => new UndoMark());
      for (const { key, target, position, outcome } of backup?.entries() ?? []) {
        const waits = usesMarks && !mark.isUndone && !mark.isSettled(position) && outcome !== 'skipped';
        for (const name of [key, target]) later.add(name, waits ? WAITING : UNDONE);
      }
    }
    return later;
  }

  /** Whether a later backup has a newer copy of the key. */
  supersede(entry: BackupEntry): boolean {
    return this.stateOf(entry) >= UNDONE;
  }

  /** Whether a later repair of the key is not undone yet. */
  holdUp(entry: BackupEntry): boolean {
    return this.stateOf(entry) === WAITING;
  }

  private add(name: Buffer, state: number): void {
    const id = this.names.intern(name);
    this.states[id] = Math.max(this.states[id] ?? 0, state);
  }

  private stateOf({ key, target }: BackupEntry): number {
    if (this.states.length === 0) return 0;
    return Math.max(...[key, target].map((name) => this.states[this.names.intern(name)] ?? 0));
  }
}
