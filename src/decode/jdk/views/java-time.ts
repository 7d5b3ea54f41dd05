import type { Cursor } from '../../cursor';
import * as time from '../../java/time';
import { textOf } from '../../nodes';
import { blockOf, shownAs, type Stored, type View, type Views } from './view';

const ZONE_REGION = 7;

const readInt = (data: Cursor): number => data.i32();

function date(data: Cursor): string {
  return time.dateText(data.i32(), data.i8(), data.i8());
}

function clock(data: Cursor): string {
  return time.readClock(data, readInt);
}

function dateTime(data: Cursor): string {
  return `${date(data)}T${clock(data)}`;
}

function offset(data: Cursor): string {
  return time.readOffset(data, readInt);
}

function utf(data: Cursor): string {
  // JBoss Marshalling writes the length in four bytes. No id is empty.
  const length = data.u16() || data.u16();
  return data.bytes.toString('utf8', data.take(length), data.position);
}

function zoned(data: Cursor): string {
  return time.zonedText(dateTime(data), offset(data), data.u8() === ZONE_REGION ? utf(data) : offset(data));
}

type Kinds = Readonly<Record<number, [type: string, read: (data: Cursor, stored: Stored) => string | undefined]>>;

/** By the first byte that `java.time.Ser` writes. */
const TIME_KINDS: Kinds = {
  1: ['java.time.Duration', (data) => time.durationText(data.i64(), data.i32())],
  2: ['java.time.Instant', (data) => time.instantText(data.i64(), data.i32())],
  3: ['java.time.LocalDate', date],
  4: ['java.time.LocalTime', clock],
  5: ['java.time.LocalDateTime', dateTime],
  6: ['java.time.ZonedDateTime', zoned],
  [ZONE_REGION]: ['java.time.ZoneRegion', utf],
  8: ['java.time.ZoneOffset', offset],
  9: ['java.time.OffsetTime', (data) => clock(data) + offset(data)],
  10: ['java.time.OffsetDateTime', (data) => dateTime(data) + offset(data)],
  11: ['java.time.Year', (data) => `${data.i32()}`],
  12: ['java.time.YearMonth', (data) => time.yearMonthText(data.i32(), data.i8())],
  13: ['java.time.MonthDay', (data) => time.monthDayText(data.i8(), data.i8())],
  14: ['java.time.Period', (data) => time.periodText(data.i32(), data.i32(), data.i32())],
};

/** Each era's first day, as yyyymmdd, newest first. */
const JAPANESE_ERAS = [
  ['Reiwa', 2019_05_01],
  ['Heisei', 1989_01_08],
  ['Showa', 1926_12_25],
  ['Taisho', 1912_07_30],
  ['Meiji', 1868_01_01],
] as const;

function eraDate(prefix: string, year: number, month: number, day: number): string {
  return `${prefix} ${year}${time.monthDayText(month, day).slice(1)}`;
}

function japaneseDate(data: Cursor): string | undefined {
  const [year, month, day] = [data.i32(), data.i8(), data.i8()];
  const era = JAPANESE_ERAS.find(([, first]) => year * 10_000 + month * 100 + day >= first);
  return era && eraDate(`Japanese ${era[0]}`, year - Math.floor(era[1] / 10_000) + 1, month, day);
}

function twoEraDate(chronology: string, era: string): (data: Cursor) => string {
  return (data) => {
    const year = data.i32();
    return eraDate(
      `${chronology} ${year < 1 ? 'BEFORE_' : ''}${era}`,
      year < 1 ? 1 - year : year,
      data.i8(),
      data.i8(),
    );
  };
}

function hijrahDate(_: Cursor, stored: Stored): string {
  const data = blockOf({ ...stored, items: stored.items.slice(2) });
  return eraDate(`${textOf(stored.items[1])} AH`, data.i32(), data.i8(), data.i8());
}

function chronoPeriod(data: Cursor): string {
  return `${utf(data)} ${time.periodText(data.i32(), data.i32(), data.i32())}`;
}

function fromParts(join: (...parts: string[]) => string): (data: Cursor, stored: Stored) => string {
  return (_, { items }) => join(...items.slice(1, 4).map((item) => textOf(item) ?? '?'));
}

/** By the first byte that `java.time.chrono.Ser` writes. */
const CHRONO_KINDS: Kinds = {
  1: ['java.time.chrono.Chronology', utf],
  2: ['java.time.chrono.ChronoLocalDateTime', fromParts((day, clockTime) => `${day}T${clockTime}`)],
  3: ['java.time.chrono.ChronoZonedDateTime', fromParts(time.zonedText)],
  4: ['java.time.chrono.JapaneseDate', japaneseDate],
  5: ['java.time.chrono.JapaneseEra', (data) => JAPANESE_ERAS[3 - data.i8()]?.[0]],
  6: ['java.time.chrono.HijrahDate', hijrahDate],
  7: ['java.time.chrono.MinguoDate', twoEraDate('Minguo', 'ROC')],
  8: ['java.time.chrono.ThaiBuddhistDate', twoEraDate('ThaiBuddhist', 'BE')],
  9: ['java.time.chrono.ChronoPeriod', chronoPeriod],
};

function byKind(kinds: Kinds): View {
  return (stored) => {
    const data = blockOf(stored);
    const kind = stored.whole ? kinds[data.u8()] : undefined;
    const text = kind?.[1](data, stored);
    return text === undefined ? undefined : shownAs(stored, 'text', text, kind?.[0]);
  };
}

export const JAVA_TIME_VIEWS: Views = {
  'java.time.Ser': byKind(TIME_KINDS),
  'java.time.chrono.Ser': byKind(CHRONO_KINDS),
};
