// Dates and times, with and without the JavaTimeModule.
import { simpleName } from '../../model/java-types';
import { scalar, type JavaValue } from '../../model/java-value';
import { jsonArray, jsonNumber, jsonString, type JsonNode } from '../json/tree';
import type { Declared } from './declared';
import { BAD_FORMAT, MISMATCH, type Misfit } from './scalars';
import {
  isInRange,
  millisOf,
  momentAt,
  padded,
  parseIso,
  parseOffset,
  printOffset,
  TimePattern,
  type Moment,
  type Part,
} from './time-patterns';

const DAY: Part[] = ['year', 'month', 'day'];
const CLOCK: Part[] = ['hour', 'minute'];
const INSTANT: Part[] = [...DAY, ...CLOCK, 'offset'];
/** The parts that each class must have. Those with a clock may have seconds too. */
const PARTS: Readonly<Record<string, Part[] | undefined>> = {
  LocalDate: DAY,
  LocalTime: CLOCK,
  LocalDateTime: [...DAY, ...CLOCK],
  OffsetTime: [...CLOCK, 'offset'],
  Instant: INSTANT,
  OffsetDateTime: INSTANT,
  ZonedDateTime: INSTANT,
  Year: ['year'],
  YearMonth: ['year', 'month'],
  MonthDay: ['month', 'day'],
};
const UNPARSED: Misfit = { kind: 'misfit', exception: 'DateTimeParseException' };
/** The text fits the pattern, and the pattern has too few parts for the class. */
export const TOO_FEW_PARTS: Misfit = { kind: 'misfit', exception: 'DateTimeException' };

export function lacksTimeModule({ type, handler, mapper }: Declared): boolean {
  return type.name.startsWith('java.time.') && !handler && !mapper.has('JavaTimeModule');
}

function isDate({ type }: Declared): boolean {
  return !type.name.startsWith('java.time.');
}

/** `iso` for ISO 8601, and undefined if the pattern is not followed. */
function patternOf(declared: Declared): TimePattern | 'iso' | 'none' | undefined {
  const { format, mapper } = declared;
  const pattern = format.pattern === undefined && isDate(declared) ? mapper.facts.dateFormat : format.pattern;
  if (pattern === undefined) return 'none';
  if (pattern === null) return undefined;
  return /^ISO_(?:LOCAL_)?(?:DATE|TIME|DATE_TIME)$/.test(pattern)
    ? 'iso'
    : mapper.remember(patternOf, pattern, () => TimePattern.of(pattern));
}

/** Any offset will do for a zone that is not followed, since the reader has the same zone. */
function offsetOf({ format, mapper }: Declared): number | undefined {
  const zone = format.zone ?? mapper.facts.timeZone;
  return zone === undefined ? undefined : (parseOffset(zone ?? '') ?? 0);
}

/** As `toString()` prints it. Jackson's text differs: it always has seconds, and no zeros at the end of their fraction. */
function printIso(name: string, moment: Moment, isJacksons = false): string {
  const parts = PARTS[name]!;
  const { second = 0, nano = 0 } = moment;
  const date = parts
    .filter((part) => DAY.includes(part))
    .map((part) => padded(moment[part], part === 'year' ? 4 : 2))
    .join('-');
  if (!parts.includes('hour')) return name === 'MonthDay' ? `--${date}` : date;
  const fraction = nano
    ? `.${padded(nano, 9).replace(isJacksons && name !== 'Instant' ? /0+$/ : /(?:000)+$/, '')}`
    : '';
  const seconds = second || nano || isJacksons || name === 'Instant' ? `:${padded(second)}${fraction}` : '';
  return `${date}${date && 'T'}${padded(moment.hour)}:${padded(moment.minute)}${seconds}${parts.includes('offset') ? printOffset(moment.offset) : ''}`;
}

/** As `[Europe/Paris]`, or empty. */
function regionIn(text: string): string {
  return /\[[\w/+:-]+\]$/.exec(text)?.[0] ?? '';
}

function isNumeric(
  declared: Declared,
  feature: 'WRITE_DATES_AS_TIMESTAMPS' | 'WRITE_DURATIONS_AS_TIMESTAMPS',
): boolean {
  const { format, mapper } = declared;
  if (format.shape && format.shape !== 'ANY') return format.shape !== 'STRING';
  if (format.zone && isDate(declared)) return false;
  const isSwitchedOff =
    feature === 'WRITE_DATES_AS_TIMESTAMPS' && mapper.facts.dateFormat !== undefined && !mapper.facts.features[feature];
  return !isSwitchedOff && mapper.isOn(feature);
}

/** Undefined if the form is not followed. A misfit if the pattern asks for more than the value has. */
export function writeTime(text: string, declared: Declared): JsonNode | Misfit | undefined {
  const name = simpleName(declared.type);
  const pattern = patternOf(declared);
  if (!pattern || /^NUMBER_/.test(declared.format.shape ?? '')) return undefined;
  if (isDate(declared)) return writeDate(Number(text), pattern, declared);
  if (name === 'Duration' && isNumeric(declared, 'WRITE_DURATIONS_AS_TIMESTAMPS')) return writeDuration(text);
  const parts = PARTS[name];
  if (!parts) return jsonString(text);
  const given = parseIso(text);
  if (!given) return undefined;
  const offset = parts === INSTANT ? offsetOf(declared) : undefined;
  const moment = offset === undefined ? given : momentAt(millisOf(given), offset, given.nano);
  if (pattern instanceof TimePattern) {
    const printed = pattern.print(name === 'Instant' && offset === undefined ? {} : moment);
    return printed === undefined
      ? { kind: 'misfit', exception: 'UnsupportedTemporalTypeException' }
      : jsonString(printed);
  }
  const isText = pattern === 'iso' || name === 'MonthDay' || !isNumeric(declared, 'WRITE_DATES_AS_TIMESTAMPS');
  if (name === 'Year' && (!isText || declared.mapper.isJackson3)) return jsonNumber(text);
  if (isText && name === 'ZonedDateTime' && declared.mapper.isOn('WRITE_DATES_WITH_ZONE_ID')) {
    return offset === undefined ? jsonString(printIso(name, given, true) + regionIn(text)) : undefined;
  }
  if (isText) return jsonString(printIso(name, name === 'Instant' ? given : moment, true));
  if (parts === INSTANT) return jsonNumber(`${Math.floor(millisOf(moment) / 1000)}.${padded(moment.nano, 9)}`);
  const { second = 0, nano = 0 } = moment;
  const numbers = [
    ...parts.filter((part) => part !== 'offset').map((part) => moment[part]!),
    ...(nano ? [second, nano] : second ? [second] : []),
  ];
  const zone = parts.includes('offset') ? [jsonString(printOffset(moment.offset))] : [];
  return jsonArray([...numbers.map((number) => jsonNumber(String(number))), ...zone]);
}

function writeDate(millis: number, pattern: TimePattern | 'iso' | 'none', declared: Declared): JsonNode {
  const { mapper, format } = declared;
  if ((pattern === 'none' || format.shape === 'NUMBER') && isNumeric(declared, 'WRITE_DATES_AS_TIMESTAMPS')) {
    return jsonNumber(String(millis));
  }
  const moment = momentAt(millis, offsetOf(declared));
  if (pattern instanceof TimePattern) return jsonString(pattern.print(moment)!);
  const offset = printOffset(moment.offset, mapper.isJackson3 ? 'Z' : '');
  return jsonString(
    `${printIso('LocalDateTime', { ...moment, nano: 0 }, true)}.${padded(moment.nano, 9).slice(0, 3)}${offset}`,
  );
}

function writeDuration(text: string): JsonNode | undefined {
  const match = /^PT(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?$/.exec(text);
  if (!match) return undefined;
  const [, hours = 0, minutes = 0, seconds = 0, fraction = ''] = match;
  return jsonNumber(`${Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)}.${fraction.padEnd(9, '0')}`);
}

/** Undefined if the form is not followed. */
export function readTime(node: JsonNode, declared: Declared): JavaValue | Misfit | undefined {
  const { name: type } = declared.type;
  const name = simpleName(declared.type);
  if (node.kind === 'object' || node.kind === 'boolean') return MISMATCH;
  if (isDate(declared)) return readDate(node, declared);
  const parts = PARTS[name];
  if (!parts) return readAmount(node, type);
  const moment =
    node.kind === 'string' ? momentIn(node.text.trim(), parts, declared) : momentFromNumbers(node, name, parts);
  if (!moment || 'kind' in moment) return moment;
  if (!isInRange(moment)) return { kind: 'misfit' };
  const isAdjusted =
    parts === INSTANT &&
    (name === 'Instant' || node.kind !== 'string' || declared.mapper.isOn('ADJUST_DATES_TO_CONTEXT_TIME_ZONE'));
  const region = name === 'ZonedDateTime' && node.kind === 'string' ? regionIn(node.text) : '';
  if (!isAdjusted) return scalar(type, printIso(name, moment) + region);
  const { mapper } = declared;
  const { timeZone } = mapper.facts;
  if (name !== 'Instant' && timeZone !== undefined) return { kind: 'unknown', type };
  const zone = name === 'ZonedDateTime' && mapper.isBefore(2, 16) ? '[UTC]' : '';
  return scalar(type, printIso(name, momentAt(millisOf(moment), 0, moment.nano)) + zone);
}

function momentIn(text: string, parts: Part[], declared: Declared): Moment | Misfit | undefined {
  const pattern = patternOf(declared);
  if (!pattern || !text || /^[+-]\d/.test(text)) return undefined;
  const isOwn = pattern instanceof TimePattern;
  if (!isOwn && parts === INSTANT && /^\d+(?:\.\d+)?$/.test(text)) return undefined;
  const moment = isOwn ? pattern.parse(text, false) : parseIso(text);
  if (!moment) return UNPARSED;
  if (isOwn && moment.offset === undefined && parts === INSTANT) {
    if (!declared.format.zone && declared.mapper.facts.timeZone !== undefined) return undefined;
    moment.offset = offsetOf(declared);
  }
  if (isOwn && moment.hour !== undefined) moment.minute ??= 0;
  if (parts.some((part) => moment[part] === undefined)) return isOwn ? TOO_FEW_PARTS : UNPARSED;
  // Whether text with more parts than the class has is cut or refused depends on the class and the version.
  const hasMore = INSTANT.some((part) => moment[part] !== undefined && !parts.includes(part));
  return hasMore && !isOwn ? undefined : moment;
}

function momentFromNumbers(node: JsonNode, name: string, parts: Part[]): Moment | Misfit | undefined {
  if (node.kind === 'integer' || node.kind === 'decimal') {
    if (name === 'Year') return { year: Number(node.text) };
    if (parts !== INSTANT) return name === 'LocalDate' ? undefined : MISMATCH;
    const [, seconds, fraction = ''] = /^(\d{1,11})(?:\.(\d{1,9}))?$/.exec(node.text) ?? [];
    return seconds ? momentAt(Number(seconds) * 1000, 0, Number(fraction.padEnd(9, '0'))) : undefined;
  }
  if (node.kind !== 'array' || node.values.length === 0) return undefined;
  const numbers = node.values.flatMap((value) => (value.kind === 'integer' ? Number(value.text) : []));
  const last = node.values.at(-1)!;
  const offset = parts.includes('offset') && last.kind === 'string' ? parseOffset(last.text) : undefined;
  const needed = parts.filter((part) => part !== 'offset');
  const order: Part[] = parts.includes('hour') ? [...needed, 'second', 'nano'] : needed;
  if (parts === INSTANT || node.values[0]!.kind !== 'integer') return MISMATCH;
  if (numbers.length < needed.length || numbers.length > order.length) return { kind: 'misfit' };
  return { ...Object.fromEntries(numbers.map((number, index) => [order[index]!, number])), offset };
}

function readDate(node: JsonNode, declared: Declared): JavaValue | Misfit | undefined {
  const { name } = declared.type;
  if (node.kind === 'integer') return scalar(name, node.text);
  if (node.kind !== 'string') return MISMATCH;
  const text = node.text.trim();
  const pattern = patternOf(declared);
  if (!pattern || !text || text.includes(',')) return undefined;
  const isOwn = pattern instanceof TimePattern;
  if (!isOwn && /^-?\d+$/.test(text)) return scalar(name, text);
  const moment = isOwn ? pattern.parse(text, true) : parseIso(text);
  if (!moment || (!isOwn && (moment.year === undefined || moment.day === undefined))) return BAD_FORMAT;
  return scalar(name, String(millisOf({ ...moment, offset: moment.offset ?? offsetOf(declared) })));
}

/** A Duration, a Period or a zone. */
function readAmount(node: JsonNode, type: string): JavaValue | Misfit | undefined {
  const isAmount = /Duration|Period/.test(type);
  if (node.kind === 'string') return !isAmount || /^[+-]?P/i.test(node.text) ? scalar(type, node.text) : UNPARSED;
  if (!type.endsWith('Duration') || !('text' in node)) return MISMATCH;
  const [, digits, fraction] = /^(\d{1,15})(?:\.(\d*?)0*)?$/.exec(node.text.slice(0, 30)) ?? [];
  if (!digits) return undefined;
  const total = Number(digits);
  const [hours, minutes, seconds] = [Math.floor(total / 3600), Math.floor(total / 60) % 60, total % 60];
  const rest = seconds || fraction || total === 0 ? `${seconds}${fraction ? `.${fraction}` : ''}S` : '';
  return scalar(type, `PT${hours ? `${hours}H` : ''}${minutes ? `${minutes}M` : ''}${rest}`);
}
