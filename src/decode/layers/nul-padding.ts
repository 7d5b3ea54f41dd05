import type { Decoded } from '../../model/decoded';
import type { ByteFinding } from '../../model/findings';
import { countOf } from '../../model/quantities';
import { isUnmistakable, type Layer } from './layer';

/** Zeros up to this many are as likely the high bytes of a binary number. */
const LONGEST_NUMBER = 8;

export function nulPaddingFinding(count: number, offset: number, where: 'before' | 'after'): ByteFinding {
  const cause =
    where === 'before'
      ? 'The number in set(key, value, long) is an offset, not a lifetime: pass a Duration or a TimeUnit.'
      : "A buffer's whole array was probably stored, not only the part in use.";
  const message = `There ${count === 1 ? 'is' : 'are'} ${countOf(count, 'zero byte')} ${where} the value. ${cause}`;
  return { rule: 'nul-padding', severity: 'warning', message, offset };
}

/** A bitmap also starts with zeros, and its last few bytes can look like text. */
function isStoredValue(inner: Decoded, zeros: number): boolean {
  if (isUnmistakable(inner)) return true;
  if (!inner.complete || inner.charset || (inner.format !== 'string' && inner.format !== 'json')) return false;
  const { bytes } = inner;
  if (bytes.length > LONGEST_NUMBER) return true;
  if (zeros + bytes.length <= LONGEST_NUMBER) return bytes.length > 4;
  return bytes.length > 3 || /^(?:[1-9a-z]|[\w"]{2,})$/.test(Buffer.from(bytes).toString());
}

export const leadingNuls: Layer = (bytes) => {
  let zeros = 0;
  while (bytes[zeros] === 0) zeros++;
  if (zeros === 0 || zeros === bytes.length) return undefined;
  const finding = nulPaddingFinding(zeros, 0, 'before');
  return { bytes: bytes.subarray(zeros), finding, confirmedBy: (inner) => isStoredValue(inner, zeros) };
};

export const trailingNuls: Layer = (bytes) => {
  let end = bytes.length;
  while (bytes[end - 1] === 0) end--;
  if (end === bytes.length || end === 0) return undefined;
  const confirmedBy = (inner: Decoded): boolean =>
    inner.complete && (isUnmistakable(inner) || (inner.format === 'string' && !inner.charset && end > LONGEST_NUMBER));
  return { bytes: bytes.subarray(0, end), finding: nulPaddingFinding(bytes.length - end, end, 'after'), confirmedBy };
};
