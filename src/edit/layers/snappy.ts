import { startsWith } from '../../decode/cursor';
import { MIN_MATCH } from '../../decode/layers/lz4';
import { FRAMED_MAGIC, LONGEST_SHORT_LITERAL, STREAM_HEADER_LENGTH, STREAM_MAGIC } from '../../decode/layers/snappy';
import { maskedCrc32c } from './checksums';
import { bigEndian, inChunks, littleEndian } from './framing';
import { sequencesOf } from './matches';

/** Redisson's first codec writes no larger ones. */
const CHUNK_BYTES = 0x7fff;
const LONGEST_COPY = 64;

function block(bytes: Buffer): Buffer {
  const size: number[] = [];
  let left = bytes.length;
  for (; left >= 0x80; left >>>= 7) size.push(0x80 | left);
  const parts: Buffer[] = [Buffer.of(...size, left)];
  for (const { literals, distance, length } of sequencesOf(bytes)) {
    parts.push(inChunks(literals, 0x10000, (chunk) => [literalTag(chunk.length), chunk]));
    for (let rest = length; rest > 0;) {
      // Some readers take no copy that is shorter than a match.
      const copied = rest > LONGEST_COPY ? LONGEST_COPY - MIN_MATCH : rest;
      parts.push(Buffer.of(((copied - 1) << 2) | 2), littleEndian(distance, 2));
      rest -= copied;
    }
  }
  return Buffer.concat(parts);
}

function literalTag(length: number): Buffer {
  if (length <= LONGEST_SHORT_LITERAL) return Buffer.of((length - 1) << 2);
  return Buffer.of((LONGEST_SHORT_LITERAL + 1) << 2, ...littleEndian(length - 1, 2));
}

/** In the framing that `old` has. */
export function compressSnappy(bytes: Buffer, old: Buffer, writer?: string): Buffer[] {
  const blocks = (headerOf: (size: number, chunk: Buffer) => Buffer[]): Buffer =>
    inChunks(bytes, CHUNK_BYTES, (chunk) => {
      const packed = block(chunk);
      return [...headerOf(packed.length, chunk), packed];
    });
  if (startsWith(old, FRAMED_MAGIC)) {
    const framed = blocks((size, chunk) => [
      Buffer.of(0),
      littleEndian(size + 4, 3),
      littleEndian(maskedCrc32c(chunk)),
    ]);
    return [Buffer.from(FRAMED_MAGIC), framed];
  }
  const isStream = startsWith(old, STREAM_MAGIC);
  if (!isStream && writer !== 'SnappyCodec') return [block(bytes)];
  return [old.subarray(0, isStream ? STREAM_HEADER_LENGTH : 0), blocks((size) => [bigEndian(size)])];
}
