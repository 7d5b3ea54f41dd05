import { say } from '../../faults/fault';
import { NOT_DECODED } from '../../faults/not-decoded';
import { t } from '../../language/messages';
import { Cursor, startsWith } from '../cursor';
import type { FormatReader, Reading } from '../format-reader';
import { bytesNode, objectNode, scalar } from '../nodes';
import { Stop } from '../stop';

const MAGIC = [...Buffer.from('HYLL')];
const [ENCODING_AT, CACHED_COUNT_AT, HEADER_LENGTH] = [4, 8, 16];
const REGISTERS = 16_384;
const REGISTER_BITS = 6;
/** The bits of a hash that do not choose the register. */
const RANK_BITS = 50;
const ALPHA = 0.5 / Math.LN2;

/** How many registers hold each value. */
type Histogram = number[];

function addDense({ bytes, remaining }: Cursor, histogram: Histogram): void {
  if (remaining * 8 !== REGISTERS * REGISTER_BITS) return;
  for (let bit = HEADER_LENGTH * 8; bit < bytes.length * 8; bit += REGISTER_BITS) {
    const pair = bytes[bit >> 3]! | ((bytes[(bit >> 3) + 1] ?? 0) << 8);
    histogram[(pair >> (bit & 7)) & 63]!++;
  }
}

/** Runs: 00xxxxxx and 01xxxxxx xxxxxxxx of zeros, 1vvvvvxx of one value. */
function addSparse(cursor: Cursor, histogram: Histogram): void {
  while (cursor.remaining > 0) {
    const byte = cursor.u8();
    if (byte >= 0x80) histogram[((byte >> 2) & 31) + 1]! += (byte & 3) + 1;
    else if (byte < 0x40) histogram[0]! += byte + 1;
    else if (cursor.remaining > 0) histogram[0]! += (((byte & 63) << 8) | cursor.u8()) + 1;
  }
}

function sigma(x: number): number {
  if (x === 1) return Infinity;
  let sum = x;
  for (let weight = 1, before = NaN; sum !== before; weight += weight) {
    x *= x;
    before = sum;
    sum += x * weight;
  }
  return sum;
}

function tau(x: number): number {
  if (x === 0 || x === 1) return 0;
  let sum = 1 - x;
  for (let weight = 0.5, before = NaN; sum !== before; weight *= 0.5) {
    x = Math.sqrt(x);
    before = sum;
    sum -= (1 - x) ** 2 * weight;
  }
  return sum / 3;
}

/** Ertl's estimator, in the order of operations that Redis 5 and later use, so that the rounding is the same. */
function estimate(histogram: Histogram): number {
  let z = REGISTERS * tau((REGISTERS - histogram[RANK_BITS + 1]!) / REGISTERS);
  for (let rank = RANK_BITS; rank >= 1; rank--) z = (z + histogram[rank]!) * 0.5;
  z += REGISTERS * sigma(histogram[0]! / REGISTERS);
  return Math.round((ALPHA * REGISTERS * REGISTERS) / z);
}

/** The magic number, the encoding, and three unused bytes. */
function hasHeader(bytes: Buffer): boolean {
  return startsWith(bytes, MAGIC) && bytes.length > HEADER_LENGTH && bytes[ENCODING_AT]! <= 1 && bytes[5] === 0;
}

function read(bytes: Buffer): Reading {
  const common = {
    format: 'hyperloglog',
    evidence: t("It starts with HYLL, the header of Redis's HyperLogLog."),
  } as const;
  const isSparse = bytes[ENCODING_AT] === 1;
  const histogram = Array<number>(64).fill(0);
  if (hasHeader(bytes)) (isSparse ? addSparse : addDense)(new Cursor(bytes, HEADER_LENGTH), histogram);
  if (histogram.reduce((sum, count) => sum + count) !== REGISTERS) {
    const stop = Stop.at(0, say(NOT_DECODED, 'registers'));
    return { ...common, value: bytesNode(undefined, bytes, 0, bytes.length), stop };
  }
  // PFCOUNT answers from the header, unless a later PFADD has set the top bit there.
  const cached = bytes.readBigInt64LE(CACHED_COUNT_AT);
  const values = [
    cached < 0n
      ? scalar('number', undefined, `${estimate(histogram)}`, HEADER_LENGTH, bytes.length)
      : scalar('number', undefined, `${cached}`, CACHED_COUNT_AT, HEADER_LENGTH),
    scalar('text', undefined, isSparse ? 'sparse' : 'dense', ENCODING_AT, ENCODING_AT + 1),
  ];
  return { ...common, value: { ...objectNode(undefined, ['count', 'encoding'], 0, values), end: bytes.length } };
}

export const hyperloglog: FormatReader = {
  formats: ['hyperloglog'],
  writers: [],
  otherClients: t('PFCOUNT gives any client this count, an estimate. The members are not stored.'),
  read,
  detect: (bytes) => (hasHeader(bytes) ? read(bytes) : undefined),
};
