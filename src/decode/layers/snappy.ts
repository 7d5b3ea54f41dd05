import { MALFORMED } from '../../faults/malformed';
import { t } from '../../language/messages';
import type { Decoded } from '../../model/decoded';
import { isProblem } from '../../model/findings';
import { isOrdinaryText } from '../charsets';
import { startsWith } from '../cursor';
import { isCutToo, isMoreThanChance, isUnmistakable, undoneBy, type Layer, type Peeled } from './layer';
import { checkLength, expandChunk, expanded, type Expand } from './lz77';

export const FRAMED_MAGIC = [0xff, 0x06, 0x00, 0x00, ...Buffer.from('sNaPpY')];
export const STREAM_MAGIC = [0x82, ...Buffer.from('SNAPPY'), 0x00];
export const STREAM_HEADER_LENGTH = 16;
const CHECKSUM_LENGTH = 4;
export const LONGEST_SHORT_LITERAL = 60;
/** Fewer bytes than this can be a valid block by chance. */
const CONVINCING_LENGTH = 40;

const block: Expand = (input, output) => {
  const declared = input.varint();
  const start = output.length;
  while (input.remaining > 0 && output.length - start <= declared) {
    const tag = input.u8();
    const length = (tag >> 2) + 1;
    switch (tag & 3) {
      case 0: {
        const lengthBytes = (length - LONGEST_SHORT_LITERAL) as 1 | 2 | 3 | 4;
        output.literal(input, lengthBytes > 0 ? input.littleEndian(lengthBytes) + 1 : length);
        break;
      }
      case 1:
        output.match(input, ((tag >> 5) << 8) | input.u8(), ((tag >> 2) & 7) + 4);
        break;
      case 2:
        output.match(input, input.u8() | (input.u8() << 8), length);
        break;
      default:
        output.match(input, input.littleEndian(4), length);
    }
  }
  checkLength(input, output.length - start, declared);
};

const framed: Expand = (input, output) => {
  while (input.remaining > 0) {
    const kind = input.u8();
    const length = input.littleEndian(3);
    if (kind > 1) {
      input.take(length);
      continue;
    }
    if (length < CHECKSUM_LENGTH) throw input.malformed(MALFORMED.messages.shortChunk);
    input.take(CHECKSUM_LENGTH);
    if (kind === 0) expandChunk(input, length - CHECKSUM_LENGTH, output, block);
    else output.literal(input, length - CHECKSUM_LENGTH);
  }
};

/** Blocks, each after its length: Redisson's first codec, and after a header snappy-java's SnappyOutputStream. */
const chunks: Expand = (input, output) => {
  while (input.remaining > 0) {
    if (startsWith(input.bytes, STREAM_MAGIC, input.position)) input.take(STREAM_HEADER_LENGTH);
    else expandChunk(input, input.u32(), output, block);
  }
};

function isRecognized(inner: Decoded): boolean {
  return inner.complete && !inner.findings.some(isProblem) && isMoreThanChance(inner);
}

function withoutMagic(bytes: Buffer, room: number, expand: Expand, writer: string): Peeled | undefined {
  const peeled = expanded('snappy', bytes, room, expand);
  const rule = peeled.stop?.rule;
  if (rule === 'malformed' || peeled.bytes.length === 0) return undefined;
  const mayBeText = isOrdinaryText(bytes);
  if (rule === 'truncated' && mayBeText) return undefined;
  if (rule === 'limit-exceeded' || (!rule && !mayBeText && bytes.length >= CONVINCING_LENGTH)) {
    return { ...peeled, writer };
  }
  if (!rule) return { ...peeled, writer, confirmedBy: mayBeText ? isUnmistakable : isRecognized };
  // A two-byte header can read as the start of a block, so the block must have expanded or its contents be cut too.
  const isProven = (inner: Decoded): boolean => peeled.bytes.length >= bytes.length || inner.findings.some(isProblem);
  return { ...peeled, writer, confirmedBy: (inner) => isCutToo(inner) && isProven(inner) };
}

const LONGEST_LENGTH = 5;

/** A block starts with its length and then a literal, as there is nothing to copy yet. */
function opensBlock(bytes: Buffer, start: number): boolean {
  let last = start;
  while (last < start + LONGEST_LENGTH && bytes[last]! >= 0x80) last++;
  if (bytes[last] === 0 || last + 2 >= bytes.length || (bytes[last + 1]! & 3) !== 0) return false;
  // A one-byte length, as in any ASCII text, allows only a short block.
  return last > start || bytes.length - start <= 2 * bytes[last]! + 2;
}

const UNDO = {
  framed: t('Decompress it as framed Snappy.'),
  stream: t('Skip the first 16 bytes. Then each raw Snappy block follows its 4-byte length: decompress them.'),
  chunks: t('Each raw Snappy block follows its 4-byte length: decompress them.'),
  block: t('Decompress it as raw Snappy.'),
};

export const snappy: Layer = (bytes, room) => {
  if (startsWith(bytes, FRAMED_MAGIC)) return undoneBy(UNDO.framed, expanded('snappy', bytes, room, framed));
  if (startsWith(bytes, STREAM_MAGIC)) return undoneBy(UNDO.stream, expanded('snappy', bytes, room, chunks));
  if (startsWith(bytes, [0, 0]) && opensBlock(bytes, 4)) {
    return undoneBy(UNDO.chunks, withoutMagic(bytes, room, chunks, 'SnappyCodec'));
  }
  return opensBlock(bytes, 0) ? undoneBy(UNDO.block, withoutMagic(bytes, room, block, 'SnappyCodecV2')) : undefined;
};
