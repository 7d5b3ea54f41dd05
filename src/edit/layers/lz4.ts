import { startsWith } from '../../decode/cursor';
import { BLOCK_STREAM_MAGIC, MIN_MATCH } from '../../decode/layers/lz4';
import { LZ4_FRAME_MAGIC } from '../../decode/signatures';
import { xxHash32 } from './checksums';
import { bigEndian, inChunks, littleEndian } from './framing';
import { sequencesOf, type Sequence } from './matches';

/** With it, a block that does not shrink still fits the 64 KiB that the headers declare. */
const CHUNK_BYTES = 60_000;
/** Independent blocks of up to 64 KiB, and a checksum of the contents. */
const FRAME_DESCRIPTOR = Buffer.of(0x64, 0x40);
/** The method, and the size of a block as a power of two above 1 KiB. */
const [STORED_TOKEN, COMPRESSED_TOKEN] = [0x16, 0x26];
const BLOCK_STREAM_SEED = 0x9747b28c;

function block(bytes: Buffer, sequences: Iterable<Sequence> = sequencesOf(bytes)): Buffer {
  const rest = (length: number): Buffer =>
    length < 15
      ? Buffer.of()
      : Buffer.from([...Buffer.alloc(Math.floor((length - 15) / 255), 255), (length - 15) % 255]);
  const parts: Buffer[] = [];
  for (const { literals, distance, length } of sequences) {
    const extra = Math.max(0, length - MIN_MATCH);
    parts.push(Buffer.of((Math.min(literals.length, 15) << 4) | Math.min(extra, 15)), rest(literals.length), literals);
    if (length > 0) parts.push(littleEndian(distance, 2), rest(extra));
  }
  return Buffer.concat(parts);
}

function frame(bytes: Buffer): Buffer[] {
  const header = Buffer.of(...LZ4_FRAME_MAGIC, ...FRAME_DESCRIPTOR, xxHash32(FRAME_DESCRIPTOR, 0) >> 8);
  const blocks = inChunks(bytes, CHUNK_BYTES, (chunk) => {
    const packed = block(chunk);
    return [littleEndian(packed.length), packed];
  });
  return [header, blocks, littleEndian(0), littleEndian(xxHash32(bytes, 0))];
}

function blockStream(bytes: Buffer): Buffer[] {
  const header = (token: number, ...numbers: number[]): Buffer =>
    Buffer.concat([Buffer.of(...BLOCK_STREAM_MAGIC, token), ...numbers.map((number) => littleEndian(number))]);
  const blocks = inChunks(bytes, CHUNK_BYTES, (chunk) => {
    const packed = block(chunk);
    const checksum = xxHash32(chunk, BLOCK_STREAM_SEED) & 0xfffffff;
    const isSmaller = packed.length < chunk.length;
    const data = isSmaller ? packed : chunk;
    return [header(isSmaller ? COMPRESSED_TOKEN : STORED_TOKEN, data.length, chunk.length, checksum), data];
  });
  return [blocks, header(STORED_TOKEN, 0, 0, 0)];
}

/** In the framing that `old` has. `writer` is set for Redisson's. */
export function compressLz4(bytes: Buffer, old: Buffer, writer?: string): Buffer[] {
  if (startsWith(old, LZ4_FRAME_MAGIC)) return frame(bytes);
  if (startsWith(old, BLOCK_STREAM_MAGIC)) return blockStream(bytes);
  if (!writer) return [littleEndian(bytes.length), block(bytes)];
  // LZ4CodecV2 of Redisson 3.52 reads only a block's first literals, so a block that had no copies gets none.
  const hadNoCopies = old.length - 4 > old.readUInt32BE(0);
  return [
    bigEndian(bytes.length),
    block(bytes, hadNoCopies ? [{ literals: bytes, distance: 0, length: 0 }] : undefined),
  ];
}
