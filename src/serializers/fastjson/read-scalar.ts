// Conversions to numbers, dates, enums and other single values.

import { simpleName, type JavaType } from '../../model/java-types';
import { NULL, scalar, type JavaValue } from '../../model/java-value';
import { zeroOf } from '../classes';
import { BYTES, integerClass, isNumberClass, STRING } from '../jdk-types';
import type { Bean } from './bean';
import * as causes from './causes';
import { JSON_EXCEPTION, type Reading } from './reading';
import { textOf, type Literal, type Node } from './syntax';
import { DATE, isMomentClass, isUnknownTime, momentOf, TIMESTAMP, valueText } from './times';

const NUMBER = /^(-?\d+)(?:\.(\d*))?([eE][+-]?\d+)?$/;
const FLOATING = /Float|Double|Decimal/;
/** What the text of each class begins with. */
const FORMS: ReadonlyMap<string, RegExp> = new Map([
  ['java.util.UUID', /^[\da-fA-F-]{32,36}$/],
  ['java.time.Duration', /^-?P/],
  ['java.time.Period', /^-?P/],
  ['java.time.OffsetTime', /^\d/],
  ['java.time.Year', /^\d/],
  ['java.time.YearMonth', /^\d/],
  ['java.time.MonthDay', /^--/],
  ['java.util.Currency', /^[A-Z]{3}$/],
]);

export function readScalar(node: Node, type: JavaType, reading: Reading): JavaValue {
  const { name } = type;
  if (name === STRING) return node.kind === 'scalar' ? scalar(STRING, node.text) : { kind: 'unknown', type: STRING };
  if (name === BYTES) return readBytes(node, type, reading);
  if (isUnknownTime(name, reading.settings)) {
    reading.fail(
      causes.timeUnreadable({ class: simpleName(type) }),
      reading.settings.isV1 ? JSON_EXCEPTION : undefined,
      { className: name },
    );
  }
  if (node.kind === 'members' && (name === DATE || name === TIMESTAMP) && textOf(node.keys[1]) === 'val') {
    return readScalar(node.values[1]!, type, reading);
  }
  if (node.kind !== 'scalar') {
    const isRefused =
      isNumberClass(name) &&
      (node.kind === 'list'
        ? node.items.length > 1
        : reading.settings.isV1 && node.kind === 'members' && node.keys.length !== 2);
    return isRefused ? reading.misfit(type, undefined) : reading.unconverted(type);
  }
  if (node.type === STRING && (node.text === '' || node.text === 'null')) return zeroOf(type);
  if (name === 'java.lang.Number') return readAnyNumber(node, type, reading);
  if (isNumberClass(name)) return readNumber(node, type, reading);
  if (isMomentClass(name)) return readMoment(node, type, reading);
  if (name === 'java.lang.Boolean') return readBoolean(node, type, reading);
  if (node.type !== STRING) return reading.unconverted(type);
  if (name === 'java.lang.Character') {
    return node.text.length > 1 && reading.settings.isV1
      ? reading.misfit(type, JSON_EXCEPTION)
      : scalar(name, node.text.charAt(0));
  }
  return FORMS.get(name)?.test(node.text) === false ? reading.misfit(type, undefined) : scalar(name, node.text);
}

function readAnyNumber(node: Literal, type: JavaType, reading: Reading): JavaValue {
  if (!isNumberClass(node.type)) return reading.unconverted(type);
  if (!reading.settings.isV1) return node;
  return scalar(FLOATING.test(node.type) ? 'java.math.BigDecimal' : integerClass(node.text), node.text);
}

function readNumber(node: Literal, type: JavaType, reading: Reading): JavaValue {
  const { name } = type;
  const text = node.type === 'java.lang.Boolean' ? String(Number(node.text === 'true')) : node.text;
  const [, whole, fraction = '', exponent] = (node.type === BYTES ? undefined : NUMBER.exec(text)) ?? [];
  if (whole === undefined) {
    return /^[\d,. :T-]+$|^(?:true|false|NaN)$/.test(text)
      ? reading.unconverted(type)
      : reading.misfit(type, undefined);
  }
  if (name === 'java.math.BigDecimal') return scalar(name, text);
  if (FLOATING.test(name)) return scalar(name, fraction || exponent ? text : `${whole}.0`);
  if (exponent || whole.length > 400) return reading.unconverted(type);
  if (/[1-9]/.test(fraction)) reading.lose(causes.fractionLost({ type: simpleName(type) }));
  if (name === 'java.lang.Integer' && integerClass(whole) !== name) {
    return node.type === STRING || fraction ? reading.unconverted(type) : reading.misfit(type, undefined);
  }
  const bits = { 'java.lang.Byte': 8, 'java.lang.Short': 16, 'java.lang.Long': 64 }[name];
  const fits = !bits || whole.length < 3 || BigInt.asIntN(bits, BigInt(whole)) === BigInt(whole);
  return fits ? scalar(name, whole) : reading.unconverted(type);
}

function readBoolean({ type: stored, text }: Literal, type: JavaType, reading: Reading): JavaValue {
  if (/^(?:true|false|0|1)$/.test(text)) return scalar(type.name, String(text === 'true' || text === '1'));
  return stored === STRING && text.length > 4 && text.toLowerCase() !== 'false'
    ? reading.misfit(type, JSON_EXCEPTION)
    : reading.unconverted(type);
}

function readMoment({ type: stored, text }: Literal, type: JavaType, reading: Reading): JavaValue {
  if (stored === DATE && !reading.settings.isV1 && reading.steps.length > 0 && !reading.has('readsTypedNewDate')) {
    reading.fail(causes.dateUnreadable({}), JSON_EXCEPTION, { className: DATE });
  }
  const moment = momentOf(text);
  // fastjson 2 writes a region without its offset, which only the JVM's zone rules can supply.
  if (moment?.zone.startsWith('[')) return { kind: 'unknown', type: type.name };
  if (moment) return scalar(type.name, valueText(moment, type.name));
  // fastjson knows many more forms, and each has digits.
  return stored === STRING && !/\d/.test(text) ? reading.misfit(type, undefined) : reading.unconverted(type);
}

function readBytes(node: Node, type: JavaType, reading: Reading): JavaValue {
  if (node.kind === 'scalar' && node.type === BYTES) return node;
  if (node.kind === 'list') {
    const numbers = node.items.map((item) => (item.kind === 'scalar' ? Number(item.text) : NaN));
    return numbers.every(Number.isInteger)
      ? scalar(BYTES, Buffer.from(numbers).toString('hex'))
      : reading.unconverted(type);
  }
  const text = textOf(node);
  if (text === undefined || text === '') return reading.unconverted(type);
  if (!reading.settings.reads.has('Base64StringAsByteArray')) reading.fail(causes.base64Unreadable({}), JSON_EXCEPTION);
  return scalar(BYTES, Buffer.from(text, 'base64').toString('hex'));
}

export function readConstant(node: Node, { described, constants: texts }: Bean, reading: Reading): JavaValue {
  const { name: type, constants } = described;
  for (const [constant, stored] of texts ?? []) {
    if (node.kind === 'scalar' && node.text === stored.text) return { kind: 'enum', type, constant };
  }
  const text = textOf(node);
  const isOrdinal = node.kind === 'scalar' && node.type === 'java.lang.Integer';
  if (text === '') return NULL;
  const hasCodes = [...(texts?.values() ?? [])].some((stored) => stored.type !== STRING);
  if ((text === undefined && (!isOrdinal || hasCodes)) || /^\d+$/.test(text ?? '')) {
    return reading.unconverted({ name: type, args: [] });
  }
  const found = isOrdinal
    ? constants[Number(node.text)]
    : (constants.find(({ name }) => name === text) ??
      constants.find(({ name }) => name.toLowerCase() === text!.toLowerCase()));
  if (found) return { kind: 'enum', type, constant: found.name };
  const why = causes.unknownConstant({ class: simpleName(described) });
  const place = { className: type, member: text };
  const { isV1, reads } = reading.settings;
  if (reads.has('ErrorOnEnumNotMatch') || (isOrdinal && (isV1 || reading.has('checksOrdinals')))) {
    reading.fail(why, JSON_EXCEPTION, place);
  }
  reading.lose(why, place);
  return NULL;
}
