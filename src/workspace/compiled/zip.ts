// The analysis is synchronous and wants a few entries of large files. The zip libraries are asynchronous or read all.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';
import { t } from '../../language/messages';

const MAX_DIRECTORY_BYTES = 32 * 2 ** 20;
const MAX_ENTRY_BYTES = 16 * 2 ** 20;
/** Class files shrink to about a third. A small jar may shrink more, and costs little. */
const BOMB = { bytes: 256 * 2 ** 20, ratio: 100 };

const END = { mark: Buffer.from('PK\x05\x06', 'latin1'), length: 22, maxComment: 0xffff };
const END_64 = { mark: 0x06064b50, length: 56, locatorLength: 20 };
const DIRECTORY_ENTRY = { mark: 0x02014b50, length: 46 };
const LOCAL_ENTRY = { mark: 0x04034b50, length: 30 };
const [STORED, DEFLATED] = [0, 8];
const WIDE_FIELDS = { id: 1, placeholder: 0xffffffff };
const DAMAGED_LIST = t('Its list of entries is damaged.');

interface Entry {
  offset: number;
  method: number;
  packedSize: number;
  size: number;
}

/** Each method throws an Error that says what is wrong with the file. No file stays open, so a build can replace it. */
export class ZipFile {
  private readonly entries = new Map<string, Entry>();
  readonly names: ReadonlySet<string>;

  constructor(private readonly path: string) {
    this.withFile((read, size) => {
      const { directory, base } = directoryOf(read, size);
      let unpacked = 0;
      for (let at = 0; at < directory.length;) {
        const nameStart = at + DIRECTORY_ENTRY.length;
        if (nameStart > directory.length || directory.readUInt32LE(at) !== DIRECTORY_ENTRY.mark) {
          throw new Error(DAMAGED_LIST);
        }
        const nameEnd = nameStart + directory.readUInt16LE(at + 28);
        const entry = entryAt(directory, at, nameEnd, base);
        this.entries.set(directory.toString('utf8', nameStart, nameEnd), entry);
        if (entry.size <= MAX_ENTRY_BYTES) unpacked += entry.size;
        at = nameEnd + directory.readUInt16LE(at + 30) + directory.readUInt16LE(at + 32);
      }
      if (unpacked > BOMB.bytes && unpacked > size * BOMB.ratio) {
        throw new Error(t('It unpacks to more than 100 times its size, which is the limit.'));
      }
    });
    this.names = new Set(this.entries.keys());
  }

  read(name: string): Buffer | undefined {
    const entry = this.entries.get(name);
    if (!entry) return undefined;
    const { offset, method, packedSize, size } = entry;
    if (Math.max(packedSize, size) > MAX_ENTRY_BYTES) {
      throw new Error(t('The entry {name} is larger than 16 MiB, which is the limit.', { name }));
    }
    if (method !== STORED && method !== DEFLATED) {
      throw new Error(t('The entry {name} uses a compression method that Java cannot read.', { name }));
    }
    const packed = this.withFile((read) => {
      const header = read(offset, LOCAL_ENTRY.length);
      const start = offset + LOCAL_ENTRY.length + header.readUInt16LE(26) + header.readUInt16LE(28);
      return header.readUInt32LE(0) === LOCAL_ENTRY.mark ? read(start, packedSize) : undefined;
    });
    const bytes = packed && method === DEFLATED ? inflated(packed, size) : packed;
    if (bytes?.length !== size) throw new Error(t('The entry {name} is damaged.', { name }));
    return bytes;
  }

  private withFile<Result>(use: (read: Read, size: number) => Result): Result {
    const stats = statSync(this.path, { throwIfNoEntry: false });
    if (!stats?.isFile()) throw new Error(stats ? t('It is not a file.') : t('It does not exist.'));
    const { size } = stats;
    const descriptor = openSync(this.path, 'r');
    try {
      return use((position, length) => {
        if (position < 0 || position + length > size) throw new Error(t('It is incomplete.'));
        const bytes = Buffer.alloc(length);
        readSync(descriptor, bytes, 0, length, position);
        return bytes;
      }, size);
    } finally {
      closeSync(descriptor);
    }
  }
}

type Read = (position: number, length: number) => Buffer;

/** It stops at the size that the list of entries gives. */
function inflated(packed: Buffer, size: number): Buffer | undefined {
  try {
    return inflateRawSync(packed, { maxOutputLength: size + 1 });
  } catch {
    return undefined;
  }
}

/** A number that does not fit 32 bits is among the extra fields. Some tools put all of them there. */
function entryAt(directory: Buffer, at: number, extraStart: number, base: number): Entry {
  let wide: number | undefined;
  const numberAt = (field: number): number => {
    const value = directory.readUInt32LE(at + field);
    if (value !== WIDE_FIELDS.placeholder) return value;
    wide = wide === undefined ? wideFieldsIn(directory, extraStart, directory.readUInt16LE(at + 30)) : wide + 8;
    if (wide + 8 > directory.length) throw new Error(DAMAGED_LIST);
    return Number(directory.readBigUInt64LE(wide));
  };
  return {
    method: directory.readUInt16LE(at + 10),
    size: numberAt(24),
    packedSize: numberAt(20),
    offset: base + numberAt(42),
  };
}

function wideFieldsIn(directory: Buffer, start: number, length: number): number {
  const end = Math.min(start + length, directory.length);
  for (let at = start; at + 4 <= end; at += 4 + directory.readUInt16LE(at + 2)) {
    if (directory.readUInt16LE(at) === WIDE_FIELDS.id) return at + 4;
  }
  throw new Error(DAMAGED_LIST);
}

/** `base` is the length of a launch script that may stand before the zip. */
function directoryOf(read: Read, size: number): { directory: Buffer; base: number } {
  const tailStart = Math.max(0, size - END.length - END.maxComment - END_64.length - END_64.locatorLength);
  const tail = read(tailStart, size - tailStart);
  const end = tail.length < END.length ? -1 : tail.lastIndexOf(END.mark, tail.length - END.length);
  if (end < 0) throw new Error(t('It is not a zip file, or its download is incomplete.'));
  // A jar of more than 65,535 entries has a second end record.
  const end64 = end - END_64.locatorLength - END_64.length;
  const is64 = end64 >= 0 && tail.readUInt32LE(end64) === END_64.mark;
  const length = is64 ? Number(tail.readBigUInt64LE(end64 + 40)) : tail.readUInt32LE(end + 12);
  const offset = is64 ? Number(tail.readBigUInt64LE(end64 + 48)) : tail.readUInt32LE(end + 16);
  if (length > MAX_DIRECTORY_BYTES) {
    throw new Error(t('Its list of entries is larger than 32 MiB, which is the limit.'));
  }
  const start = tailStart + (is64 ? end64 : end) - length;
  return { directory: read(start, length), base: start - offset };
}
