import { t } from '../../language/messages';
import type { PackedNode, ScalarNode } from '../../model/value';
import type { FormatReader, Reading } from '../format-reader';
import { objectNode, scalar } from '../nodes';

const BITS_IN = Uint8Array.from({ length: 256 }, (_, byte) => byte.toString(2).replaceAll('0', '').length);
const BLOCK_BYTES = 64;

/** The offsets of the set bits, as SETBIT counts them. Each is found when asked for, as there may be millions. */
function setBits(bytes: Buffer): PackedNode {
  const before = new Uint32Array(Math.ceil(bytes.length / BLOCK_BYTES));
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (at % BLOCK_BYTES === 0) before[at / BLOCK_BYTES] = length;
    length += BITS_IN[bytes[at]!]!;
  }
  const elementAt = (index: number): ScalarNode => {
    let block = 0;
    for (let step = 2 ** 22; step > 0; step >>= 1) if (before[block + step]! <= index) block += step;
    let at = block * BLOCK_BYTES;
    let left = index - before[block]!;
    while (left >= BITS_IN[bytes[at]!]!) left -= BITS_IN[bytes[at++]!]!;
    let bit = 0;
    while (!(bytes[at]! & (0x80 >> bit)) || left-- > 0) bit++;
    return scalar('number', undefined, `${at * 8 + bit}`, at, at + 1);
  };
  return { kind: 'packed', type: undefined, start: 0, end: bytes.length, length, elementAt };
}

function read(bytes: Buffer): Reading {
  const value = { ...objectNode(undefined, ['setBits'], 0, [setBits(bytes)]), end: bytes.length };
  return {
    format: 'bitmap',
    evidence: t('No format fits, and its length and bits are like those of a bitmap.'),
    value,
  };
}

const MONTH_BYTES = 4;
const LONG_BYTES = 8;
const WEIGHED_BYTES = 64 * 1024;
/** A longer list of numbers is not worth printing on a guess. */
const MAX_GUESSED_BITS = 100_000;
/** Text, and formats that hold text, have about 45 of 100 bits set. */
const MAX_SHARE = 0.36;
/** In standard deviations. */
const [FROM_RANDOM, FROM_SCATTERED] = [4.5, 3];

function isBinaryNumber(bytes: Buffer): boolean {
  return bytes[0] === 0 && (bytes.length === LONG_BYTES || (bytes.length === MONTH_BYTES && bytes[1] === 0));
}

function isFilled(bytes: Buffer): boolean {
  return bytes.subarray(1).equals(bytes.subarray(0, -1));
}

/** Far fewer or far more bits are set than in random bytes, and they are scattered. A record has runs of zeros. */
function hasScatteredBits(bytes: Buffer): boolean {
  const first = bytes.findIndex(Boolean);
  const sample = bytes.subarray(first, first + WEIGHED_BYTES);
  const share = sample.reduce((sum, byte) => sum + BITS_IN[byte]!, 0) / (8 * sample.length);
  const rarer = Math.min(share, 1 - share);
  if (share * 8 * (bytes.length - first) > MAX_GUESSED_BITS) return false;
  if (rarer > MAX_SHARE || (1 - 2 * rarer) * Math.sqrt(8 * bytes.length) < FROM_RANDOM) return false;
  const emptyByte = share < 0.5 ? 0 : 0xff;
  const empty = sample.reduce((sum, byte) => sum + Number(byte === emptyByte), 0);
  const chance = (1 - rarer) ** 8;
  return empty - sample.length * chance <= 1 + FROM_SCATTERED * Math.sqrt(sample.length * chance * (1 - chance));
}

export const bitmap: FormatReader = {
  formats: ['bitmap'],
  writers: [],
  otherClients: t('GETBIT and BITCOUNT give any client the same bits. Bit 0 is the highest bit of the first byte.'),
  read,
  detect(bytes) {
    // SETBIT makes a value just long enough for its last bit.
    if (bytes.length < 2 || bytes.at(-1) === 0 || isBinaryNumber(bytes)) return undefined;
    const isLikely = bytes.length <= MONTH_BYTES || (!isFilled(bytes) && hasScatteredBits(bytes));
    return isLikely ? { ...read(bytes), confidence: 'guess' } : undefined;
  },
};
