import { t } from '../../language/messages';
import { startsWith, type Cursor } from '../cursor';
import { LZ4_FRAME_MAGIC } from '../signatures';
import { isCutToo, isMoreThanChance, needsDictionary, TINY_CONTENTS, undoneBy, type Layer, type Peeled } from './layer';
import { checkLength, expandChunk, expanded, type Expand } from './lz77';

export const MIN_MATCH = 4;
const MAX_RATIO = 255;
export const BLOCK_STREAM_MAGIC = [...Buffer.from('LZ4Block')];

const FRAME_FLAGS = { dictionary: 0x01, contentChecksum: 0x04, contentSize: 0x08, blockChecksum: 0x10 };
const STORED_BLOCK = 0x8000_0000;
const STORED_METHOD = 0x10;

function extended(input: Cursor, nibble: number): number {
  let length = nibble;
  for (let more = nibble === 15; more;) {
    const byte = input.u8();
    length += byte;
    more = byte === 255;
  }
  return length;
}

const block: Expand = (input, output) => {
  while (input.remaining > 0) {
    const token = input.u8();
    output.literal(input, extended(input, token >> 4));
    if (input.remaining === 0) return;
    const distance = input.u8() | (input.u8() << 8);
    output.match(input, distance, extended(input, token & 15) + MIN_MATCH);
  }
};

const frames: Expand = (input, output) => {
  do {
    input.take(LZ4_FRAME_MAGIC.length);
    const flags = input.u8();
    input.take(2 + (flags & FRAME_FLAGS.contentSize ? 8 : 0) + (flags & FRAME_FLAGS.dictionary ? 4 : 0));
    for (let size = input.littleEndian(4); size !== 0; size = input.littleEndian(4)) {
      if (size >= STORED_BLOCK) output.literal(input, size - STORED_BLOCK);
      else expandChunk(input, size, output, block);
      if (flags & FRAME_FLAGS.blockChecksum) input.take(4);
    }
    if (flags & FRAME_FLAGS.contentChecksum) input.take(4);
  } while (startsWith(input.bytes, LZ4_FRAME_MAGIC, input.position));
};

/** lz4-java's LZ4BlockOutputStream. */
const blockStream: Expand = (input, output) => {
  while (input.remaining > 0) {
    input.take(BLOCK_STREAM_MAGIC.length);
    const method = input.u8() & 0xf0;
    const size = input.littleEndian(4);
    input.take(8);
    if (method === STORED_METHOD) output.literal(input, size);
    else expandChunk(input, size, output, block);
  }
};

/** One block after its plain length. There is no magic number, so the length must come out exactly. */
function lengthAndBlock(bytes: Buffer, declared: number, room: number): Peeled | undefined {
  const startsWithLiterals = bytes[4]! >> 4 > 0;
  const plausible = declared > 0 && declared >= (bytes.length - 8) * 0.99 && declared <= bytes.length * MAX_RATIO;
  if (!startsWithLiterals || !plausible) return undefined;
  const peeled = expanded('lz4', bytes, room, (input, output) => {
    input.take(4);
    block(input, output);
    checkLength(input, output.length, declared);
  });
  if (peeled.stop?.rule === 'malformed') return undefined;
  if (peeled.stop?.rule === 'truncated') return { ...peeled, confirmedBy: isCutToo };
  return declared > TINY_CONTENTS ? peeled : { ...peeled, confirmedBy: isMoreThanChance };
}

const UNDO = {
  frames: t('Decompress it as an LZ4 frame.'),
  blockStream: t("Decompress it as lz4-java's block stream, which an LZ4 frame reader rejects."),
  bigEndian: t(
    'Skip the first 4 bytes, the uncompressed length (big-endian), and decompress the rest as an LZ4 block.',
  ),
  littleEndian: t(
    'Skip the first 4 bytes, the uncompressed length (little-endian), and decompress the rest as an LZ4 block.',
  ),
};

export const lz4: Layer = (bytes, room) => {
  if (startsWith(bytes, LZ4_FRAME_MAGIC)) {
    const hasDictionary = bytes[4]! & FRAME_FLAGS.dictionary;
    return undoneBy(UNDO.frames, hasDictionary ? needsDictionary('lz4') : expanded('lz4', bytes, room, frames));
  }
  if (startsWith(bytes, BLOCK_STREAM_MAGIC) && bytes.includes(0)) {
    return undoneBy(UNDO.blockStream, expanded('lz4', bytes, room, blockStream));
  }
  if (bytes.length <= 5) return undefined;
  const redisson = lengthAndBlock(bytes, bytes.readUInt32BE(0), room);
  const asRedisson = redisson && { ...redisson, writer: 'LZ4Codec', undo: UNDO.bigEndian };
  if (asRedisson && asRedisson.stop?.rule !== 'truncated') return asRedisson;
  // lz4-java's LZ4CompressorWithLength writes the length little-endian. Read the other way, a whole block may seem cut.
  const withLength = undoneBy(UNDO.littleEndian, lengthAndBlock(bytes, bytes.readUInt32LE(0), room));
  return withLength && !withLength.stop ? withLength : (asRedisson ?? withLength);
};
