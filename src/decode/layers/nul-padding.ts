import { findingOf, precededBy, say } from '../../faults/fault';
import { NUL_PADDING } from '../../faults/nul-padding';
import { t } from '../../language/messages';
import type { Confidence, Decoded } from '../../model/decoded';
import type { ByteFinding } from '../../model/findings';
import { withCommas } from '../../wording/quantities';
import { chanceBits, SURE_TEXT_BITS } from '../evidence';
import { isUnmistakable, type Layer } from './layer';

/** Zeros up to this many are as likely the high bytes of a binary number. */
const LONGEST_NUMBER = 8;
/** A flag, a version or a number that an application puts beside the value on purpose. */
const HEADER_SIZES = new Set([1, 2, 4, 8]);
/** About two letters or digits. */
const BITS_AFTER_LIFETIME = 6;
const WEIGHED_BYTES = 64;
const MESSAGES = {
  before: ['oneBefore', 'manyBefore', 'offset'],
  after: ['oneAfter', 'manyAfter', 'wholeBuffer'],
} as const;

export function nulPaddingFinding(count: number, offset: number, where: 'before' | 'after'): ByteFinding {
  const [one, many, cause] = MESSAGES[where];
  const zeros = count === 1 ? say(NUL_PADDING, one) : say(NUL_PADDING, many, { count: withCommas(count) });
  return { ...precededBy(findingOf(NUL_PADDING, cause), zeros), offset };
}

function openingText({ format, confidence, complete, bytes }: Decoded): string | undefined {
  const isText = (format === 'string' || format === 'json') && confidence === 'sure' && complete;
  return isText ? Buffer.from(bytes.subarray(0, WEIGHED_BYTES)).toString() : undefined;
}

function isRoundLifetime(zeros: number): boolean {
  return zeros % 60 === 0 || zeros % 100 === 0;
}

/** A bitmap also starts with zeros, and its last few bytes can look like text. */
function isStoredValue(inner: Decoded, zeros: number): boolean {
  if (isUnmistakable(inner)) return inner.complete || zeros > LONGEST_NUMBER || inner.format === 'jdk';
  const text = openingText(inner);
  if (text === undefined) return false;
  if (isRoundLifetime(zeros)) return text === '1' || chanceBits(text) >= BITS_AFTER_LIFETIME;
  // A small binary number before text, such as its length, is zeros and then a byte that may be a letter.
  const mayBeNumber = zeros <= LONGEST_NUMBER && (zeros !== 5 || inner.bytes.length <= 3);
  return !mayBeNumber && chanceBits(text) >= SURE_TEXT_BITS;
}

function confidenceFor(zeros: number): Confidence {
  return HEADER_SIZES.has(zeros) ? 'guess' : 'sure';
}

export const leadingNuls: Layer = (bytes) => {
  let zeros = 0;
  while (bytes[zeros] === 0) zeros++;
  if (zeros === 0 || zeros === bytes.length) return undefined;
  return {
    bytes: bytes.subarray(zeros),
    undo: t('Strip the zero bytes at the start.'),
    finding: nulPaddingFinding(zeros, 0, 'before'),
    confidence: confidenceFor(zeros),
    confirmedBy: (inner) => isStoredValue(inner, zeros),
  };
};

export const trailingNuls: Layer = (bytes) => {
  let end = bytes.length;
  while (bytes[end - 1] === 0) end--;
  if (end === bytes.length || end === 0) return undefined;
  const zeros = bytes.length - end;
  const isText = (inner: Decoded): boolean =>
    end > LONGEST_NUMBER && chanceBits(openingText(inner) ?? '') >= SURE_TEXT_BITS;
  return {
    bytes: bytes.subarray(0, end),
    undo: t('Strip the zero bytes at the end.'),
    finding: nulPaddingFinding(zeros, end, 'after'),
    confidence: confidenceFor(zeros),
    confirmedBy: (inner) => inner.complete && (isUnmistakable(inner) || isText(inner)),
  };
};
