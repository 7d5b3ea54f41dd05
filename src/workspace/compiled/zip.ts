// The analysis is synchronous and wants a few entries of large files. The zip libraries are asynchronous or read all.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';

const MAX_DIRECTORY_BYTES = 32 * 2 ** 20;
const MAX_ENTRY_BYTES = 16 * 2 ** 20;

const END = { mark: Buffer.from('PK\x05\x06', 'latin1'), length: 22, maxComment: 0xffff };
const END_64 = { mark: 0x06064b50, length: 56, locatorLength: 20 };
const DIRECTORY_ENTRY = { mark: 0x02014b50, length: 46 };
const LOCAL_ENTRY = { mark: 0x04034b50, length: 30 };
const [STORED, DEFLATED] = [0, 8];

interface Entry {
  offset: number;
  method: number;
  packedSize: number;
}

/** Each method throws an Error that says what is wrong with the file. No file stays open, so a build can replace it. */
export class ZipFile {
  private readonly entries = new Map<string, Entry>();
  readonly names: ReadonlySet<string>;

  constructor(private readonly path: string) {
    this.withFile((read, size) => {
      const { directory, base } = directoryOf(read, size);
      for (let at = 0; at < directory.length;) {
        if (at + DIRECTORY_ENTRY.length > directory.length || directory.readUInt32LE(at) !== DIRECTORY_ENTRY.mark)
          throw new Error('Its list of entries is damaged.');
        const nameEnd = at + DIRECTORY_ENTRY.length + directory.readUInt16LE(at + 28);
        this.entries.set(directory.toString('utf8', at + DIRECTORY_ENTRY.length, nameEnd), {
          offset: base + directory.readUInt32LE(at + 42),
          method: directory.readUInt16LE(at + 10),
          packedSize: directory.readUInt32LE(at + 20),
        });
        at = nameEnd + directory.readUInt16LE(at + 30) + directory.readUInt16LE(at + 32);
      }
    });
    this.names = new Set(this.entries.keys());
  }

  read(name: string): Buffer | undefined {
    const entry = this.entries.get(name);
    if (!entry) return undefined;
    const tooLarge = `The entry ${name} is larger than 16 MiB, which is the limit.`;
    if (entry.packedSize > MAX_ENTRY_BYTES) throw new Error(tooLarge);
    const packed = this.withFile((read) => {
      const header = read(entry.offset, LOCAL_ENTRY.length);
      if (header.readUInt32LE(0) !== LOCAL_ENTRY.mark) throw new Error(`The entry ${name} is damaged.`);
      return read(
        entry.offset + LOCAL_ENTRY.length + header.readUInt16LE(26) + header.readUInt16LE(28),
        entry.packedSize,
      );
    });
    if (entry.method === STORED) return packed;
    if (entry.method !== DEFLATED) throw new Error(`The entry ${name} is packed in a way that Java cannot read.`);
    try {
      return inflateRawSync(packed, { maxOutputLength: MAX_ENTRY_BYTES });
    } catch (error) {
      throw new Error(error instanceof RangeError ? tooLarge : `The entry ${name} is damaged.`, { cause: error });
    }
  }

  private withFile<Result>(use: (read: Read, size: number) => Result): Result {
    const descriptor = openSync(this.path, 'r');
    try {
      const { size } = fstatSync(descriptor);
      return use((position, length) => {
        if (position < 0 || position + length > size) throw new Error('It ends early.');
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

/** `base` is the length of a launch script that may stand before the zip. */
function directoryOf(read: Read, size: number): { directory: Buffer; base: number } {
  const tailStart = Math.max(0, size - END.length - END.maxComment - END_64.length - END_64.locatorLength);
  const tail = read(tailStart, size - tailStart);
  const end = tail.length < END.length ? -1 : tail.lastIndexOf(END.mark, tail.length - END.length);
  if (end < 0) throw new Error('It is not a zip file, or its download was cut short.');
  // A jar of more than 65,535 entries has a second end record.
  const end64 = end - END_64.locatorLength - END_64.length;
  const is64 = end64 >= 0 && tail.readUInt32LE(end64) === END_64.mark;
  const length = is64 ? Number(tail.readBigUInt64LE(end64 + 40)) : tail.readUInt32LE(end + 12);
  const offset = is64 ? Number(tail.readBigUInt64LE(end64 + 48)) : tail.readUInt32LE(end + 16);
  if (length > MAX_DIRECTORY_BYTES) throw new Error('Its list of entries is larger than 32 MiB, which is the limit.');
  const start = tailStart + (is64 ? end64 : end) - length;
  return { directory: read(start, length), base: start - offset };
}
