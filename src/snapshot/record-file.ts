import { createHash, randomBytes } from 'node:crypto';
import { open, rename, rm, type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { t } from '../language/messages';
import { fileProblemOf } from '../util/errors';
import { byteSize } from '../wording/quantities';

// The container of snapshots and backups; docs/repair-and-snapshots.md gives its layout.

export interface FileKind {
  /** What messages call such a file, in the user's language. */
  noun: string;
  signature: string;
  version: number;
  maxBytes: number;
}

/** Text is stored as UTF-8. */
export type RecordParts = readonly (Uint8Array | string)[];
type Records = AsyncIterable<RecordParts> | Iterable<RecordParts>;

const LENGTH_BYTES = 4;
const END = Buffer.from([0xff, 0xff, 0xff, 0xff]);
const CHECKSUM_BYTES = 32;
const TRAILER_BYTES = END.length + CHECKSUM_BYTES;
const CHUNK_BYTES = 1024 * 1024;
const HEAD_BYTES = 64 * 1024;

/** The file appears whole and flushed to disk, or not at all. Only its owner may read it. Resolves to its size. */
export async function writeRecordFile(path: string, kind: FileKind, records: Records): Promise<number> {
  const draft = `${path}.${randomBytes(4).toString('hex')}.partial`;
  try {
    const file = await open(draft, 'wx', 0o600);
    const size = await writeRecords(file, kind, records).finally(() => file.close());
    await rename(draft, path);
    await flushFolder(dirname(path));
    return size;
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    const problem = fileProblemOf(error);
    throw problem
      ? new Error(t('The {noun} {path} could not be written: {problem}.', { noun: kind.noun, path, problem }))
      : error;
  }
}

async function writeRecords(file: FileHandle, kind: FileKind, records: Records): Promise<number> {
  const checksum = createHash('sha256');
  let waiting: Buffer[] = [Buffer.from(`${kind.signature} ${kind.version}\n`)];
  let size = waiting[0]!.length;
  let written = 0;
  const flush = async (): Promise<void> => {
    const chunk = Buffer.concat(waiting);
    checksum.update(chunk);
    [waiting, written] = [[], size];
    await file.writeFile(chunk);
  };
  for await (const parts of records) {
    const record = encodeRecord(parts);
    size += record.length;
    if (size + TRAILER_BYTES > kind.maxBytes) throw tooLarge(kind);
    waiting.push(record);
    if (size - written >= CHUNK_BYTES) await flush();
  }
  waiting.push(END);
  await flush();
  await file.writeFile(checksum.digest());
  await file.sync();
  return size + TRAILER_BYTES;
}

export function tooLarge({ noun, maxBytes }: FileKind): Error {
  return new Error(t('A {noun} holds at most {size}. Choose fewer keys.', { noun, size: byteSize(maxBytes) }));
}

function encodeRecord(parts: RecordParts): Buffer {
  const strings = parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : part));
  const record = Buffer.allocUnsafe(strings.reduce((sum, { length }) => sum + LENGTH_BYTES + length, LENGTH_BYTES));
  let offset = record.writeUInt32BE(record.length - LENGTH_BYTES);
  for (const bytes of strings) {
    record.set(bytes, record.writeUInt32BE(bytes.length, offset));
    offset += LENGTH_BYTES + bytes.length;
  }
  return record;
}

/** Makes the new name survive a power cut. Windows and some network drives cannot flush a folder. */
async function flushFolder(path: string): Promise<void> {
  const folder = await open(path, 'r').catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}

/** The records of a file, in memory. */
export class RecordFile {
  private constructor(
    private readonly body: Buffer,
    /** Of its kind's format. */
    readonly version: number,
    readonly damaged: (cause: string) => Error,
  ) {}

  /** Rejects unless the whole file is as it was written. */
  static async read(path: string, kind: FileKind): Promise<RecordFile> {
    const { bytes, start, version } = await load(path, kind, Infinity);
    const damaged = damageOf(path, kind);
    const end = bytes.length - TRAILER_BYTES;
    if (end < start || !bytes.subarray(end, end + END.length).equals(END)) throw damaged(t('its end is missing'));
    const checksum = createHash('sha256');
    const covered = bytes.subarray(0, -CHECKSUM_BYTES);
    for (let from = 0; from < covered.length; from += CHUNK_BYTES) {
      checksum.update(covered.subarray(from, from + CHUNK_BYTES));
      // The editor shares this thread.
      await nextTurn();
    }
    if (!checksum.digest().equals(bytes.subarray(-CHECKSUM_BYTES))) throw damaged(t('its checksum does not match'));
    return new RecordFile(bytes.subarray(start, end), version, damaged);
  }

  /** The beginning alone, unchecked, which is enough to list a file by its header. */
  static async peek(path: string, kind: FileKind): Promise<RecordFile> {
    const { bytes, start, version } = await load(path, kind, HEAD_BYTES);
    return new RecordFile(bytes.subarray(start), version, damageOf(path, kind));
  }

  /** The first record, which is a JSON object. */
  header(): Record<string, unknown> {
    try {
      const [first] = this.records();
      return Object(JSON.parse(String(first?.parts[0]))) as Record<string, unknown>;
    } catch {
      throw this.damaged(t('its header cannot be read'));
    }
  }

  *records(from = 0): Generator<{ offset: number; parts: Buffer[] }, void> {
    for (let offset = from; offset < this.body.length;) {
      const record = this.stringAt(this.body, offset);
      const parts: Buffer[] = [];
      for (let at = 0; at < record.length; at += LENGTH_BYTES + parts.at(-1)!.length) {
        parts.push(this.stringAt(record, at));
      }
      yield { offset, parts };
      offset += LENGTH_BYTES + record.length;
    }
  }

  private stringAt(bytes: Buffer, offset: number): Buffer {
    const start = offset + LENGTH_BYTES;
    const end = start > bytes.length ? Infinity : start + bytes.readUInt32BE(offset);
    if (end > bytes.length) throw this.damaged(t('a record runs past its end'));
    return bytes.subarray(start, end);
  }
}

interface Signature {
  /** Where the records begin. */
  start: number;
  version: number;
}

/** A foreign, newer or oversized file is refused before more than its beginning is read. */
async function load(path: string, kind: FileKind, maxBytes: number): Promise<Signature & { bytes: Buffer }> {
  let file: FileHandle | undefined;
  try {
    file = await open(path, 'r');
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
    const head = buffer.subarray(0, bytesRead);
    const signature = checkSignature(head, path, kind);
    if (maxBytes <= HEAD_BYTES) return { bytes: head, ...signature };
    if ((await file.stat()).size > kind.maxBytes) {
      throw new Error(
        t('{path} is larger than the {size} that a {noun} may be.', {
          path,
          size: byteSize(kind.maxBytes),
          noun: kind.noun,
        }),
      );
    }
    return { bytes: await file.readFile(), ...signature };
  } catch (error) {
    const problem = fileProblemOf(error);
    throw problem
      ? new Error(t('The {noun} {path} could not be read: {problem}.', { noun: kind.noun, path, problem }))
      : error;
  } finally {
    await file?.close();
  }
}

function checkSignature(head: Buffer, path: string, kind: FileKind): Signature {
  const { noun, signature, version } = kind;
  const text = head.toString('latin1', 0, 64);
  const [line = '', given, carriageReturn] = new RegExp(`^${signature} ([1-9]\\d*)(\r?)\n`).exec(text) ?? [];
  if (carriageReturn) throw damageOf(path, kind)(t('its line ends were converted, as if it were text'));
  if (Number(given) > version) {
    throw new Error(
      t('{path} is a version {given} {noun}. This release reads up to version {version}; update it.', {
        path,
        given: Number(given),
        noun,
        version,
      }),
    );
  }
  if (given) return { start: line.length, version: Number(given) };
  if (text === '') throw damageOf(path, kind)(t('it is empty'));
  throw new Error(t('{path} is not a Redis Lens {noun}.', { path, noun }));
}

function damageOf(path: string, { noun }: FileKind): (cause: string) => Error {
  return (cause) => new Error(t('The {noun} {path} is damaged: {cause}.', { noun, path, cause }));
}
