import { randomBytes } from 'node:crypto';
import { mkdir, readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileProblemOf, messageOf } from '../model/errors';
import { sizeOf, type KeyImage } from '../redis/key-image';
import { RecordFile, writeRecordFile, type FileKind, type RecordParts } from '../snapshot/record-file';
import type { Change } from './plan';

export const BACKUP_EXTENSION = 'redis-backup';
export const BACKUP_FILE: FileKind = {
  noun: 'backup',
  signature: 'REDIS-LENS-BACKUP',
  version: 1,
  maxBytes: 1024 ** 3,
};

interface BackupHeader {
  action: 'rename' | 'delete';
  /** As `describeProfile` gives it. */
  server: string;
  takenAt: string;
  /** How many keys the preview had. */
  keys: number;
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
}

type Facts = Pick<BackupEntry, 'kind'> & Omit<KeyImage, 'items'> & { fields: number };

/** The editor and the command line share it, so each can undo what the other did. */
export function defaultBackupFolder(): string {
  return process.env.REDIS_LENS_BACKUP_DIR || join(homedir(), '.redis-lens', 'backups');
}

/** Resolves to the file's path once it is on disk. */
export async function writeBackup(
  folder: string,
  header: BackupHeader,
  entries: AsyncIterable<BackupEntry>,
): Promise<string> {
  await mkdir(folder, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
    throw new Error(
      `The folder for backups could not be made at ${folder}: ${fileProblemOf(error) ?? messageOf(error)}.`,
    );
  });
  const name = `${header.takenAt.replace(/[:.]/g, '-')}-${header.action}-${randomBytes(2).toString('hex')}`;
  const path = resolve(folder, `${name}.${BACKUP_EXTENSION}`);
  async function* records(): AsyncGenerator<RecordParts, void> {
    yield [JSON.stringify(header)];
    for await (const { kind, key, target, image, renamedFields } of entries) {
      const { items, ...shape } = image;
      const facts: Facts = { kind, ...shape, fields: renamedFields.length / 2 };
      yield [JSON.stringify(facts), key, target, ...renamedFields, ...items];
    }
  }
  await writeRecordFile(path, BACKUP_FILE, records());
  return path;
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

  *entries(): Generator<BackupEntry & { size: number }, void> {
    for (const { offset, parts } of this.file.records()) {
      if (offset === 0) continue;
      const [json, key, target] = parts;
      if (!key || !target) throw this.file.damaged('a record is malformed');
      const { kind, fields, ...shape } = JSON.parse(String(json)) as Facts;
      const image = { ...shape, items: parts.slice(3 + 2 * fields) };
      yield { kind, key, target, image, renamedFields: parts.slice(3, 3 + 2 * fields), size: sizeOf(image) };
    }
  }
}

/** The backups of one server, newest first. Files that cannot be read are passed over. */
export async function listBackups(folder: string, server: string): Promise<(BackupHeader & { path: string })[]> {
  const backups = [];
  const names = await readdir(folder).catch(() => []);
  for (const name of names.filter((name) => name.endsWith(`.${BACKUP_EXTENSION}`))) {
    const path = resolve(folder, name);
    const header = await RecordFile.peek(path, BACKUP_FILE)
      .then(headerOf)
      .catch(() => undefined);
    if (header?.server === server) backups.push({ ...header, path });
  }
  return backups.sort((a, b) => Date.parse(b.takenAt) - Date.parse(a.takenAt));
}

function headerOf(file: RecordFile): BackupHeader {
  const { action, server, takenAt, keys } = file.header();
  if ((action !== 'rename' && action !== 'delete') || typeof server !== 'string' || typeof takenAt !== 'string') {
    throw file.damaged('its header is incomplete');
  }
  return { action, server, takenAt, keys: Number(keys) };
}
