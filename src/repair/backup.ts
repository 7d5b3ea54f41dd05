import { randomBytes } from 'node:crypto';
import { mkdir, readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { t } from '../language/messages';
import { fileProblemOf, messageOf } from '../util/errors';
import type { ShownEdit } from '../model/edits';
import { sizeOf, type Expiry, type KeyImage } from '../redis/key-image';
import { RecordFile, writeRecordFile, type FileKind, type RecordParts } from '../snapshot/record-file';
import { withPayloadRead } from './dump-payload';
import type { Change, Tally } from './plan';
import { UndoMark } from './undo-mark';

export const BACKUP_EXTENSION = 'redis-backup';
export const BACKUP_FILE: FileKind = {
  noun: t('backup'),
  signature: 'REDIS-LENS-BACKUP',
  version: 3,
  maxBytes: 1024 ** 3,
};

/** Version 3 adds only edits. Other backups keep this version, so that older releases can undo them. */
const VERSION_WITHOUT_EDITS = 2;

/** Version 1 counts only `keys`. */
export interface BackupHeader extends Partial<Tally> {
  action: 'rename' | 'delete' | 'edit';
  /** Of an edit: what it did, in one line of stored text. */
  title?: string;
  /** As `describeProfile` gives it. */
  server: string;
  takenAt: string;
  keys: number;
  /** The counts are of what the repair did. Otherwise they are the most that it may have done. */
  isExact?: boolean;
}

/** What an entry of the kind `edit` or `expire` does to its image. */
export interface StoredEdit {
  /** Of the edited entry, among those of the image. */
  position?: number;
  /** Its new bytes. Absent if it is removed. */
  value?: Buffer;
  shown?: ShownEdit;
  /** The new TTL, or null for none. */
  ttlMs?: number | null;
  /** What the server made of that TTL, if it could be read. */
  expiry?: Expiry | null;
}

/** A key as it was, and what the repair set out to do to it. */
export interface BackupEntry {
  kind: Exclude<Change['kind'], 'restore'>;
  key: Buffer;
  /** The key itself where it keeps its name. */
  target: Buffer;
  image: KeyImage;
  /** Each old field name, then its new one. */
  renamedFields: Buffer[];
  edit?: StoredEdit;
  /** Absent if the repair was cut off before it could say. */
  outcome?: 'done' | 'skipped';
}

export interface StoredEntry extends BackupEntry {
  /** Counted from 0. */
  position: number;
  size: number;
}

/** With `hasValue`, an edit's new bytes are the record's last part. */
type Facts = Pick<BackupEntry, 'kind' | 'outcome' | 'edit'> &
  Omit<KeyImage, 'items'> & { fields: number; hasValue?: true };

/** The editor and the command line share it, so each can undo what the other did. */
export function defaultBackupFolder(): string {
  return process.env.REDIS_LENS_BACKUP_DIR || join(homedir(), '.redis-lens', 'backups');
}

/** Makes the folder if need be. */
export async function newBackupPath(folder: string, { takenAt, action }: BackupHeader): Promise<string> {
  await mkdir(folder, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
    throw new Error(
      t('The folder for backups could not be made at {folder}: {problem}.', {
        folder,
        problem: fileProblemOf(error) ?? messageOf(error),
      }),
    );
  });
  const name = `${takenAt.replace(/[:.]/g, '-')}-${action}-${randomBytes(2).toString('hex')}`;
  return resolve(folder, `${name}.${BACKUP_EXTENSION}`);
}

/** Resolves once the file is on disk. */
export async function writeBackup(
  path: string,
  header: BackupHeader,
  entries: AsyncIterable<BackupEntry> | Iterable<BackupEntry>,
): Promise<void> {
  async function* records(): AsyncGenerator<RecordParts, void> {
    yield [JSON.stringify(header)];
    for await (const { kind, outcome, key, target, image, renamedFields, edit } of entries) {
      const { items, ...shape } = image;
      const facts: Facts = { kind, outcome, ...shape, fields: renamedFields.length / 2 };
      if (edit) Object.assign(facts, { edit: { ...edit, value: undefined }, hasValue: edit.value && true });
      yield [JSON.stringify(facts), key, target, ...renamedFields, ...items, ...(edit?.value ? [edit.value] : [])];
    }
  }
  const version = header.action === 'edit' ? BACKUP_FILE.version : VERSION_WITHOUT_EDITS;
  await writeRecordFile(path, { ...BACKUP_FILE, version }, records());
}

export class Backup {
  private constructor(
    readonly path: string,
    readonly header: BackupHeader,
    private readonly file: RecordFile,
  ) {}

  static async open(path: string): Promise<Backup> {
    const file = await RecordFile.read(path, BACKUP_FILE);
    return new Backup(path, headerOf(file), file);
  }

  *entries(): Generator<StoredEntry, void> {
    let position = 0;
    for (const { offset, parts } of this.file.records()) {
      if (offset === 0) continue;
      const [json, key, target] = parts;
      if (!key || !target) throw this.file.damaged(t('a record is malformed'));
      const { kind, outcome, fields, edit, hasValue, ...shape } = JSON.parse(String(json)) as Facts;
      const image = { ...shape, items: parts.slice(3 + 2 * fields) };
      if (edit && hasValue) edit.value = image.items.pop();
      const renamedFields = parts.slice(3, 3 + 2 * fields);
      const entry = {
        kind,
        outcome,
        key,
        target,
        image,
        renamedFields,
        edit,
        position: position++,
        size: sizeOf(image),
      };
      yield this.file.version === 1 ? fromVersion1(entry) : entry;
    }
  }
}

/** Version 1 has no outcomes, and holds streams and hashes with field TTLs as DUMP payloads. */
function fromVersion1(entry: StoredEntry): StoredEntry {
  return { ...entry, outcome: 'done', image: entry.image.isDump ? withPayloadRead(entry.image) : entry.image };
}

export interface ListedBackup extends BackupHeader {
  path: string;
  state: UndoMark['state'];
}

/** The backups of one server, newest first. Files that cannot be read are passed over. */
export async function listBackups(folder: string, server: string): Promise<ListedBackup[]> {
  const backups = [];
  const names = await readdir(folder).catch(() => []);
  for (const name of names.filter((name) => name.endsWith(`.${BACKUP_EXTENSION}`))) {
    const path = resolve(folder, name);
    const header = await RecordFile.peek(path, BACKUP_FILE)
      .then(headerOf)
      .catch(() => undefined);
    if (header?.server !== server) continue;
    const { state } = await UndoMark.of(path).catch(() => new UndoMark());
    backups.push({ ...header, path, state });
  }
  return backups.sort((a, b) => Date.parse(b.takenAt) - Date.parse(a.takenAt));
}

/** The backups that Undo has still to walk through, newest first. */
export async function backupsToUndo(folder: string, server: string): Promise<ListedBackup[]> {
  return (await listBackups(folder, server)).filter(({ state }) => state !== 'undone');
}

function headerOf(file: RecordFile): BackupHeader {
  const { action, server, takenAt, keys, renamedKeys, fields, isExact, title } = file.header();
  if (
    (action !== 'rename' && action !== 'delete' && action !== 'edit') ||
    typeof server !== 'string' ||
    typeof takenAt !== 'string'
  ) {
    throw file.damaged(t('its header is incomplete'));
  }
  const header: BackupHeader = { action, server, takenAt, keys: Number(keys) };
  if (typeof title === 'string') header.title = title;
  if (file.version === 1) return header;
  return { ...header, renamedKeys: Number(renamedKeys), fields: Number(fields), isExact: isExact === true };
}
