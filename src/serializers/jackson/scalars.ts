// Strings, numbers and the JDK's other classes that one token stands for, with the conversions that Jackson allows.
import { NULL, scalar, type JavaValue } from '../../model/java-value';
import { zeroOf } from '../classes';
import { BYTES, integerClass, isNumberClass, STRING } from '../jdk-types';
import { jsonNumber, jsonString, type JsonNode, type JsonScalar } from '../json/tree';
import type { Declared } from './declared';
import type { Mapper } from './mapper';

/** The token does not fit the type. */
export interface Misfit {
  kind: 'misfit';
  exception?: string;
}

export const MISMATCH: Misfit = { kind: 'misfit', exception: 'MismatchedInputException' };
export const BAD_FORMAT: Misfit = { kind: 'misfit', exception: 'InvalidFormatException' };
const OUT_OF_RANGE: Misfit = { kind: 'misfit', exception: 'InputCoercionException' };

const [BOOLEAN, DOUBLE, LOCALE] = ['java.lang.Boolean', 'java.lang.Double', 'java.util.Locale'];
const BITS: Readonly<Record<string, number | undefined>> = {
  'java.lang.Byte': 8,
  'java.lang.Short': 16,
  'java.lang.Integer': 32,
  'java.lang.Long': 64,
  'java.math.BigInteger': Infinity,
};
/** Jackson refuses a longer number. */
const MAX_DIGITS = 1000;

/** JSON has a token of its own for these, so they never get a class hint. */
export function isNatural(type: string): boolean {
  return type === STRING || type === BOOLEAN || type === DOUBLE || type === 'java.lang.Integer';
}

export function writeScalar(text: string, { type: { name }, format, mapper }: Declared): JsonScalar {
  if (name === BYTES) return jsonString(Buffer.from(text, 'hex').toString('base64'));
  if (name === LOCALE && mapper.isJackson3) return jsonString(text.replaceAll('_', '-'));
  if (format.shape === 'STRING') return jsonString(text);
  if (name === BOOLEAN) {
    return format.shape?.startsWith('NUMBER') ? jsonNumber(text === 'true' ? '1' : '0') : { kind: 'boolean', text };
  }
  return isNumberClass(name) && /\d$/.test(text) ? jsonNumber(text) : jsonString(text);
}

/** As Java prints a double. */
function doubleText(text: string): string {
  const value = Number(text);
  const size = Math.abs(value);
  const printed = size === 0 || (size >= 1e-3 && size < 1e7) ? String(value) : value.toExponential();
  return printed.replace(/^-?\d+(?=e|$)/, '$&.0').replace(/e\+?/, 'E');
}

/** What a token is read as if the type says nothing. */
export function naturalValue({ kind, text }: JsonScalar, mapper: Mapper): JavaValue {
  if (kind === 'string') return scalar(STRING, text);
  if (kind === 'boolean') return scalar(BOOLEAN, text);
  if (kind === 'null') return NULL;
  if (kind === 'decimal') {
    return mapper.isOn('USE_BIG_DECIMAL_FOR_FLOATS')
      ? scalar('java.math.BigDecimal', text)
      : scalar(DOUBLE, doubleText(text));
  }
  const type =
    text.length > 20 || mapper.isOn('USE_BIG_INTEGER_FOR_INTS') ? 'java.math.BigInteger' : integerClass(text);
  return scalar(type === 'java.lang.Integer' && mapper.isOn('USE_LONG_FOR_INTS') ? 'java.lang.Long' : type, text);
}

/** Undefined if the conversion is not followed. */
export function readScalar(node: JsonNode, declared: Declared): JavaValue | Misfit | undefined {
  const { name } = declared.type;
  if (name === BYTES) return readBytes(node);
  if (!('text' in node)) return MISMATCH;
  const { kind, text } = node;
  if (name === STRING) return scalar(name, text);
  if (name === 'java.lang.Character') {
    if (kind !== 'string') return kind === 'integer' ? undefined : MISMATCH;
    return text.length === 1 ? scalar(name, text) : text.trim() ? BAD_FORMAT : undefined;
  }
  if (kind === 'string' && (text === '' || text === 'null') && (name === BOOLEAN || isNumberClass(name))) {
    return declared.type.primitive && declared.mapper.isOn('FAIL_ON_NULL_FOR_PRIMITIVES')
      ? { kind: 'misfit' }
      : zeroOf(declared.type);
  }
  if (name === BOOLEAN) {
    if (kind === 'boolean') return scalar(name, text);
    if (kind !== 'string') return kind === 'integer' ? scalar(name, String(text !== '0')) : MISMATCH;
    return /^(?:true|True|TRUE|false|False|FALSE)$/.test(text.trim())
      ? scalar(name, text.trim().toLowerCase())
      : BAD_FORMAT;
  }
  if (isNumberClass(name)) return kind === 'boolean' ? MISMATCH : readNumber(node, declared);
  if (name === 'java.util.UUID' && !/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)) {
    return text.length === 24 || !text.trim() ? undefined : BAD_FORMAT;
  }
  return scalar(name, name === LOCALE ? text.replaceAll('-', '_') : text);
}

function readNumber(
  { kind, text: given }: JsonScalar,
  { type: { name }, mapper }: Declared,
): JavaValue | Misfit | undefined {
  const text = kind === 'string' ? given.trim() : given;
  const bits = BITS[name];
  if (text.length > MAX_DIGITS) return undefined;
  if (kind === 'string' && !(bits ? /^-?\d+$/ : /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/).test(text)) {
    if (!bits && /^(?:NaN|-?Infinity)$/.test(text) && !name.endsWith('BigDecimal')) return scalar(name, text);
    return /^(?:[+.]|$)|^[\d.]+[.dDfF]$|^-?INF$/.test(text) ? undefined : BAD_FORMAT;
  }
  if (!bits) return scalar(name, name.endsWith('BigDecimal') ? text : doubleText(text));
  if (kind === 'decimal' && !mapper.isOn('ACCEPT_FLOAT_AS_INT')) return BAD_FORMAT;
  if (kind === 'decimal' && /[eE]/.test(text)) return undefined;
  const digits = kind === 'decimal' ? text.slice(0, text.indexOf('.')) : text;
  if (digits.length < bits / 3.5) return scalar(name, digits);
  const value = BigInt(digits);
  // A byte may be written without its sign.
  if (value === BigInt.asIntN(bits, value) || (bits === 8 && value > 0 && value < 256)) {
    return scalar(name, String(BigInt.asIntN(bits, value)));
  }
  return kind === 'string' ? BAD_FORMAT : OUT_OF_RANGE;
}

function readBytes(node: JsonNode): JavaValue | Misfit | undefined {
  if (node.kind === 'array') {
    return node.values.every(({ kind }) => kind === 'integer') ? { kind: 'unknown', type: BYTES } : { kind: 'misfit' };
  }
  if (node.kind !== 'string') return MISMATCH;
  if (/\s/.test(node.text)) return undefined;
  const isBase64 = node.text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(node.text);
  return isBase64 ? scalar(BYTES, Buffer.from(node.text, 'base64').toString('hex')) : { kind: 'misfit' };
}
