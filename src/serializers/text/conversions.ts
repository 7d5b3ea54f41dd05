// How text becomes a number or another value again.
import type { ClassLookup } from '../../model/class-description';
import { NULL, scalar, type JavaValue } from '../../model/java-value';
import { describe, hierarchyOf } from '../classes';
import { containerOf, STRING } from '../jdk-types';

/** A value, the exception that is thrown, or nothing if the conversion is not modelled. */
export type Parsed = JavaValue | { kind: 'throws'; exception: string } | undefined;

const BAD_NUMBER: Parsed = { kind: 'throws', exception: 'NumberFormatException' };
const BAD_ARGUMENT: Parsed = { kind: 'throws', exception: 'IllegalArgumentException' };

const WHOLE_NUMBER_BITS: ReadonlyMap<string, number> = new Map([
  ['java.lang.Byte', 8],
  ['java.lang.Short', 16],
  ['java.lang.Integer', 32],
  ['java.lang.Long', 64],
  ['java.math.BigInteger', Infinity],
]);
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const UUID = /^[\da-f]{1,8}(?:-[\da-f]{1,4}){3}-[\da-f]{1,12}$/i;

/** As `Long.valueOf` and its like do. */
export function parseNumber(text: string, type: string): Parsed {
  // Java takes the digits of every script.
  if (/^[+-]?\p{Nd}+$/u.test(text) && !/^[+-]?\d+$/.test(text)) return undefined;
  const bits = WHOLE_NUMBER_BITS.get(type);
  if (bits) return /^[+-]?\d+$/.test(text) ? wholeNumber(BigInt(text), type, bits) : BAD_NUMBER;
  if (type === 'java.math.BigDecimal') return DECIMAL.test(text) ? scalar(type, text) : BAD_NUMBER;
  const bare = text.trim().replace(/(?<=[\d.])[df]$/i, '');
  if (/^[+-]?(?:NaN|Infinity|0[xX].*[pP].*)$/.test(bare)) return { kind: 'unknown', type };
  return DECIMAL.test(bare) ? scalar(type, /^-?\d{1,7}$/.test(bare) ? `${bare}.0` : bare) : BAD_NUMBER;
}

function wholeNumber(value: bigint, type: string, bits: number): Parsed {
  return bits === Infinity || BigInt.asIntN(bits, value) === value ? scalar(type, `${value}`) : BAD_NUMBER;
}

/** As Spring's DefaultConversionService does. */
export function convertText(text: string, type: string, classes: ClassLookup): Parsed {
  const container = containerOf(type);
  if (container) {
    return container.family === 'list' || container.family === 'set' ? itemsOf(text, container.family) : undefined;
  }
  if (lacksConverter(type, classes)) return { kind: 'throws', exception: 'ConverterNotFoundException' };
  const described = describe(type, classes);
  const convert = described?.kind === 'enum' ? undefined : converterTo(type);
  if (!convert && described?.kind !== 'enum') return undefined;
  if (text === '') return NULL;
  if (convert) return convert(text, type);
  const constant = text.trim();
  return described!.constants.some(({ name }) => name === constant) ? { kind: 'enum', type, constant } : BAD_ARGUMENT;
}

/** The serializer's target is a raw class, so every item stays a String. */
function itemsOf(text: string, family: 'list' | 'set'): JavaValue {
  const texts = text === '' ? [] : text.split(',').map((item) => item.trim());
  const items = (family === 'set' ? [...new Set(texts)] : texts).map((item) => scalar(STRING, item));
  return { kind: 'collection', type: family === 'set' ? 'java.util.LinkedHashSet' : 'java.util.ArrayList', items };
}

/** Spring converts one of the code's classes, in either direction, only if it can be made from a String. */
export function lacksConverter(type: string, classes: ClassLookup): boolean {
  const own = classes.find(type);
  if (!own || own.kind === 'enum' || own.library !== undefined) return false;
  const { levels, unknownParent } = hierarchyOf({ name: type, args: [] }, classes);
  const makers = levels.flatMap(({ described }) => [...described.constructors, ...described.methods]);
  const mayBeMade = makers.some(
    ({ name, parameters }) =>
      /^(?:<init>|valueOf|of|from)$/.test(name) &&
      parameters.length === 1 &&
      (parameters[0]!.type?.name ?? STRING) === STRING,
  );
  const isText = levels.some(({ described }) => described.interfaces.some(({ name }) => name.endsWith('CharSequence')));
  return !mayBeMade && !isText && !unknownParent;
}

export function converterTo(type: string): ((text: string, type: string) => Parsed) | undefined {
  if (WHOLE_NUMBER_BITS.has(type) || /^java\.(?:lang\.(?:Float|Double)|math\.BigDecimal)$/.test(type)) return toNumber;
  if (type === 'java.lang.Boolean') return toBoolean;
  if (type === 'java.lang.Character') return (text) => (text.length === 1 ? scalar(type, text) : BAD_ARGUMENT);
  return type === 'java.util.UUID' ? toUuid : undefined;
}

/** Spring drops all white space, and takes hex after `0x` or `#`. */
function toNumber(text: string, type: string): Parsed {
  const bare = text.replace(/\s/g, '');
  const bits = WHOLE_NUMBER_BITS.get(type);
  const [, sign, hex] = /^(-?)(?:0x|#)([\da-f]+)$/i.exec(bare) ?? [];
  return bits && hex ? wholeNumber(BigInt(`0x${hex}`) * (sign ? -1n : 1n), type, bits) : parseNumber(bare, type);
}

function toBoolean(text: string, type: string): Parsed {
  const word = text.trim().toLowerCase();
  if (word === '') return NULL;
  if (['true', 'on', 'yes', '1'].includes(word)) return scalar(type, 'true');
  return ['false', 'off', 'no', '0'].includes(word) ? scalar(type, 'false') : BAD_ARGUMENT;
}

function toUuid(text: string, type: string): Parsed {
  const bare = text.trim();
  if (bare === '') return NULL;
  if (UUID.test(bare)) return scalar(type, bare.toLowerCase());
  return bare.length > 36 || bare.split('-').length !== 5 ? BAD_ARGUMENT : undefined;
}
