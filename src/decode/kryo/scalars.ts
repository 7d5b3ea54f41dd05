import type { ScalarNode } from '../../model/value';
import { localeText } from '../java/names';
import { decimalText, doubleText, floatText, readTwosComplement, uuidText } from '../java/numbers';
import * as time from '../java/time';
import type { Zones } from '../java/zones';
import {
  readBoolean,
  type KryoInput,
  readString,
  readVarInt,
  readVarLong,
  readZigZagInt,
  readZigZagLong,
} from './input';

interface ScalarSerializer {
  kind: ScalarNode['kind'];
  /** Returns undefined for null. */
  read(cursor: KryoInput, zones: Zones): string | undefined;
  /** Whether it has its own way to write null, and so needs no marker before it. */
  acceptsNull?: boolean;
}

type Read = ScalarSerializer['read'];

const number = (read: Read): ScalarSerializer => ({ kind: 'number', read });
const text = (read: Read): ScalarSerializer => ({ kind: 'text', read });
const nullable = (serializer: ScalarSerializer): ScalarSerializer => ({ ...serializer, acceptsNull: true });
const string = (cursor: KryoInput): string => readString(cursor) ?? '';

const boolean: ScalarSerializer = { kind: 'boolean', read: (cursor) => `${readBoolean(cursor)}` };
const double = number((cursor) => doubleText(cursor.double()));
const fixedInt = number((cursor) => `${cursor.fixedInt()}`);
const fixedLong = number((cursor) => `${cursor.fixedLong()}`);

export const PRIMITIVES: readonly [primitive: string, box: string, ScalarSerializer][] = [
  ['boolean', 'java.lang.Boolean', boolean],
  ['byte', 'java.lang.Byte', number((cursor) => `${cursor.i8()}`)],
  ['char', 'java.lang.Character', text((cursor) => String.fromCharCode(cursor.fixedChar()))],
  ['short', 'java.lang.Short', number((cursor) => `${(cursor.fixedChar() << 16) >> 16}`)],
  ['int', 'java.lang.Integer', number((cursor) => `${readZigZagInt(cursor)}`)],
  ['long', 'java.lang.Long', number((cursor) => `${readZigZagLong(cursor)}`)],
  ['float', 'java.lang.Float', number((cursor) => floatText(cursor.float()))],
  ['double', 'java.lang.Double', double],
];

function bigInteger(cursor: KryoInput): string | undefined {
  const length = cursor.varint();
  return length === 0 ? undefined : readTwosComplement(cursor, length - 1);
}

function bigDecimal(cursor: KryoInput): string | undefined {
  const unscaled = bigInteger(cursor);
  return unscaled && decimalText(unscaled, readZigZagInt(cursor));
}

function date(cursor: KryoInput): string {
  return time.dateText(readVarInt(cursor), cursor.u8(), cursor.u8());
}

function clock(cursor: KryoInput): string {
  return time.readClock(cursor, readVarInt);
}

function dateTime(cursor: KryoInput): string {
  return `${date(cursor)}T${clock(cursor)}`;
}

function offset(cursor: KryoInput): string {
  return time.readOffset(cursor, () => cursor.fixedInt());
}

function calendar(cursor: KryoInput): string {
  const zone = string(cursor);
  const instant = time.epochMillisText(readVarLong(cursor));
  // Leniency, the two rules for weeks, and the Gregorian cutover.
  readBoolean(cursor);
  cursor.varint();
  cursor.varint();
  readVarLong(cursor);
  return `${instant}[${zone}]`;
}

function uuid(cursor: KryoInput): string {
  if (!cursor.setup.uuidByFields) return uuidText(cursor.fixedLong(), cursor.fixedLong());
  const leastSignificant = readZigZagLong(cursor);
  return uuidText(readZigZagLong(cursor), leastSignificant);
}

function pattern(cursor: KryoInput): string {
  const source = string(cursor);
  cursor.varint();
  return source;
}

function optional(present: ScalarSerializer): ScalarSerializer {
  return number((cursor, zones) => (readBoolean(cursor) ? present.read(cursor, zones) : undefined));
}

function each(names: string[], serializer: ScalarSerializer): [string, ScalarSerializer][] {
  return names.map((name) => [name, serializer]);
}

const ATOMIC = 'java.util.concurrent.atomic.Atomic';

/** Kryo's default serializers and those that Redisson adds, for the classes that are shown as one value. */
export const SCALARS: ReadonlyMap<string, ScalarSerializer> = new Map([
  ...PRIMITIVES.flatMap(([primitive, box, serializer]) => each([primitive, box], serializer)),
  ['java.lang.String', nullable({ kind: 'string', read: readString })],
  ...each(['java.lang.StringBuilder', 'java.lang.StringBuffer', 'java.util.Currency'], nullable(text(readString))),
  ...each(['java.net.URI', 'java.net.URL', 'java.time.ZoneId', 'java.time.ZoneRegion'], text(string)),
  ...each(['java.util.TimeZone', 'java.util.SimpleTimeZone', 'sun.util.calendar.ZoneInfo'], text(string)),
  ...each(['sun.nio.cs.UTF_8', 'sun.nio.cs.ISO_8859_1', 'sun.nio.cs.US_ASCII', 'sun.nio.cs.GBK'], text(string)),
  ['java.math.BigInteger', nullable(number(bigInteger))],
  ['java.math.BigDecimal', nullable(number(bigDecimal))],
  ['java.util.UUID', text(uuid)],
  ['java.util.Locale', text((cursor) => localeText(string(cursor), string(cursor), string(cursor)))],
  ['java.util.regex.Pattern', text(pattern)],
  ['java.util.OptionalInt', optional(fixedInt)],
  ['java.util.OptionalLong', optional(fixedLong)],
  ['java.util.OptionalDouble', optional(double)],
  [`${ATOMIC}Boolean`, boolean],
  [`${ATOMIC}Integer`, fixedInt],
  [`${ATOMIC}Long`, fixedLong],

  ...each(
    ['java.util.Date', 'java.sql.Date', 'java.sql.Time', 'java.sql.Timestamp'],
    text((cursor) => time.epochMillisText(readVarLong(cursor))),
  ),
  ['java.util.GregorianCalendar', text(calendar)],
  ['java.time.Duration', text((cursor) => time.durationText(cursor.fixedLong(), readVarInt(cursor)))],
  ['java.time.Instant', text((cursor) => time.instantText(readVarLong(cursor), readVarInt(cursor)))],
  ['java.time.LocalDate', text(date)],
  ['java.time.LocalTime', text(clock)],
  ['java.time.LocalDateTime', text(dateTime)],
  ['java.time.ZoneOffset', text(offset)],
  ['java.time.OffsetTime', text((cursor) => clock(cursor) + offset(cursor))],
  ['java.time.OffsetDateTime', text((cursor) => dateTime(cursor) + offset(cursor))],
  ['java.time.ZonedDateTime', text((cursor, zones) => zones.zonedText(dateTime(cursor), string(cursor)))],
  ['java.time.Year', text((cursor) => `${readVarInt(cursor)}`)],
  ['java.time.YearMonth', text((cursor) => time.yearMonthText(readVarInt(cursor), cursor.u8()))],
  ['java.time.MonthDay', text((cursor) => time.monthDayText(cursor.u8(), cursor.u8()))],
  ['java.time.Period', text((cursor) => time.periodText(readVarInt(cursor), readVarInt(cursor), readVarInt(cursor)))],
]);
