import { decimalText, doubleText, floatText } from '../decode/java/numbers';
import { BOXES, integer, type Box } from '../decode/java/stream-parts';
import { fill, t } from '../language/messages';
import { simpleName } from '../model/java-types';
import type { ValueNode } from '../model/value';

// Whether a new value fits a Java type, and what it is as that type.

export const STRING = 'java.lang.String';
export const BIG_INTEGER = 'java.math.BigInteger';
export const BIG_DECIMAL = 'java.math.BigDecimal';
const NOT_FINITE = ['NaN', 'Infinity', '-Infinity'];

/** For a primitive type and for its box. */
export function boxOf(type: string | undefined): Box | undefined {
  return Object.entries(BOXES).find(([primitive, { name }]) => type === primitive || type === name)?.[1];
}

/** `rule` is a sentence that says what the new value must be. */
export function misfit(type: string, rule: `${string}{type}${string}`): Error {
  return new Error(fill<string>(rule, { type: simpleName({ name: type }) }));
}
export const MUST_BE = {
  string: t('Its type is {type}, so the new value must be text in double quotes.'),
  number: t('Its type is {type}, so the new value must be a number.'),
  boolean: t('Its type is {type}, so the new value must be true or false.'),
};

export function stringOf(type: string, node: ValueNode): string {
  if (node.kind !== 'string') throw misfit(type, MUST_BE.string);
  return node.text;
}

/** Without `bits` it has no limit. */
export function wholeNumberOf(type: string, node: ValueNode, bits?: number): bigint {
  const number = node.kind === 'number' && /^-?\d+$/.test(node.text) ? BigInt(node.text) : undefined;
  if (number !== undefined && (!bits || BigInt.asIntN(bits, number) === number)) return number;
  if (!bits) throw misfit(type, t('Its type is {type}, so the new value must be a whole number.'));
  const limit = 1n << BigInt(bits - 1);
  const range = { type: simpleName({ name: type }), least: `${-limit}`, most: `${limit - 1n}` };
  throw new Error(
    fill(t('Its type is {type}, so the new value must be a whole number from {least} to {most}.'), range),
  );
}

export function decimalOf(node: ValueNode): { unscaled: bigint; scale: number; text: string } {
  const parts = node.kind === 'number' && /^(-?\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(node.text);
  const [, whole, fraction = '', exponent = 0] = parts || [];
  const scale = fraction.length - Number(exponent);
  if (!whole || scale !== (scale | 0)) {
    throw misfit(BIG_DECIMAL, t('Its type is {type}, so the new value must be a number, such as 12.50.'));
  }
  const unscaled = BigInt(whole + fraction);
  return { unscaled, scale, text: decimalText(String(unscaled), scale) };
}

/** The bytes that `DataOutput` writes for it, and the text that they are decoded to. */
export function primitiveOf(type: string, node: ValueNode): { bytes: Buffer; text: string } {
  const { code, width } = boxOf(type)!;
  if (code === 'F' || code === 'D') return floatingPointOf(type, node, width);
  const stored = (value: bigint | number, text: string): { bytes: Buffer; text: string } => ({
    bytes: Buffer.from(integer(value, width)),
    text,
  });
  if (code === 'Z') {
    if (node.kind !== 'boolean') throw misfit(type, MUST_BE.boolean);
    return stored(Number(node.text === 'true'), node.text);
  }
  if (code === 'C') {
    if (node.kind !== 'string' || node.text.length !== 1) {
      throw misfit(type, t('Its type is {type}, so the new value must be one character in double quotes.'));
    }
    return stored(node.text.charCodeAt(0), node.text);
  }
  const number = wholeNumberOf(type, node, 8 * width);
  return stored(number, String(number));
}

function floatingPointOf(type: string, node: ValueNode, width: number): { bytes: Buffer; text: string } {
  const isNamed = node.kind === 'string' && NOT_FINITE.includes(node.text);
  if (node.kind !== 'number' && !isNamed) throw misfit(type, MUST_BE.number);
  const isFloat = width === 4;
  const number = isFloat ? Math.fround(Number(node.text)) : Number(node.text);
  const isLost = number === 0 ? /^[^e]*[1-9]/i.test(node.text) : !Number.isFinite(number);
  if (isLost && !isNamed) {
    throw misfit(type, t('Its type is {type}, so the new value must be a number within its range.'));
  }
  const bytes = Buffer.alloc(width);
  if (isFloat) bytes.writeFloatBE(number);
  else bytes.writeDoubleBE(number);
  return { bytes, text: isFloat ? floatText(number) : doubleText(number) };
}
