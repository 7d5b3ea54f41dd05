// The `toString()` of each java.time class. JavaScript's Date has neither their range nor their precision.

import type { Cursor } from '../cursor';

type Long = number | bigint;

const SECONDS_PER_DAY = 86_400;
const DAYS_PER_400_YEARS = 146_097;
const DAYS_FROM_MARCH_OF_YEAR_0_TO_EPOCH = 719_468;
const NANOS_PER_SECOND = 1_000_000_000;
const OFFSET_IN_SECONDS = 127;
const QUARTER_HOUR = 900;

const TWO_DIGITS = Array.from({ length: 100 }, (_, value) => String(value).padStart(2, '0'));

function two(value: number): string {
  return TWO_DIGITS[value] ?? String(value);
}

function floorDivide(value: Long, divisor: number): [quotient: number, remainder: number] {
  const remainder = (Number(typeof value === 'number' ? value % divisor : value % BigInt(divisor)) + divisor) % divisor;
  const quotient =
    typeof value === 'number' ? (value - remainder) / divisor : Number((value - BigInt(remainder)) / BigInt(divisor));
  return [quotient, remainder];
}

function paddedYear(year: number): string {
  return year >= 1000 ? String(year) : `${year < 0 ? '-' : ''}${String(Math.abs(year)).padStart(4, '0')}`;
}

function fractionText(nanos: number): string {
  if (nanos === 0) return '';
  const [unit, width] = nanos % 1_000_000 === 0 ? [1_000_000, 3] : nanos % 1000 === 0 ? [1000, 6] : [1, 9];
  return `.${`${nanos / unit}`.padStart(width, '0')}`;
}

export function dateText(year: number, month: number, day: number): string {
  return `${year > 9999 ? '+' : ''}${paddedYear(year)}-${two(month)}-${two(day)}`;
}

export function yearMonthText(year: number, month: number): string {
  return `${paddedYear(year)}-${two(month)}`;
}

export function monthDayText(month: number, day: number): string {
  return `--${two(month)}-${two(day)}`;
}

export function timeText(hour: number, minute: number, second: number, nanos: number): string {
  const seconds = second === 0 && nanos === 0 ? '' : `:${two(second)}${fractionText(nanos)}`;
  return `${two(hour)}:${two(minute)}${seconds}`;
}

export function offsetText(totalSeconds: number): string {
  if (totalSeconds === 0) return 'Z';
  const seconds = Math.abs(totalSeconds);
  const clock = timeText(Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60, 0);
  return `${totalSeconds < 0 ? '-' : '+'}${clock}`;
}

export function zonedText(dateTime: string, offset: string, zone: string): string {
  return zone === offset ? dateTime + offset : `${dateTime}${offset}[${zone}]`;
}

function epochDayText(epochDay: number): string {
  // Years are counted from March, which puts the leap day last.
  const [era, dayOfEra] = floorDivide(epochDay + DAYS_FROM_MARCH_OF_YEAR_0_TO_EPOCH, DAYS_PER_400_YEARS);
  const leapDays = Math.floor(dayOfEra / 1460) - Math.floor(dayOfEra / 36_524) + Math.floor(dayOfEra / 146_096);
  const yearOfEra = Math.floor((dayOfEra - leapDays) / 365);
  const dayOfYear = dayOfEra - (365 * yearOfEra + Math.floor(yearOfEra / 4) - Math.floor(yearOfEra / 100));
  const monthFromMarch = Math.floor((5 * dayOfYear + 2) / 153);
  const day = dayOfYear - Math.floor((153 * monthFromMarch + 2) / 5) + 1;
  const month = ((monthFromMarch + 2) % 12) + 1;
  return dateText(era * 400 + yearOfEra + (month <= 2 ? 1 : 0), month, day);
}

export function instantText(epochSecond: Long, nanos: number): string {
  const [day, second] = floorDivide(epochSecond, SECONDS_PER_DAY);
  const clock = `${two(Math.floor(second / 3600))}:${two(Math.floor(second / 60) % 60)}:${two(second % 60)}`;
  // Joined, it is one string in memory rather than a tree of its parts.
  return [epochDayText(day), 'T', clock, fractionText(nanos), 'Z'].join('');
}

/** A `Date`. A `java.sql.Timestamp` keeps its fraction of a second in `nanos` instead. */
export function epochMillisText(epochMillis: Long, nanos?: number): string {
  const [second, millis] = floorDivide(epochMillis, 1000);
  // Past 2^53 seconds the quotient above has been rounded.
  const exactSecond = Number.isSafeInteger(second) ? second : (BigInt(epochMillis) - BigInt(millis)) / 1000n;
  return instantText(exactSecond, nanos ?? millis * 1_000_000);
}

export function durationText(seconds: Long, nanos: number): string {
  const total = BigInt(seconds) * BigInt(NANOS_PER_SECOND) + BigInt(nanos);
  if (total === 0n) return 'PT0S';
  const sign = total < 0n ? '-' : '';
  const magnitude = total < 0n ? -total : total;
  const whole = magnitude / BigInt(NANOS_PER_SECOND);
  const fraction = fractionText(Number(magnitude % BigInt(NANOS_PER_SECOND))).replace(/0+$/, '');
  const part = (amount: bigint, unit: string): string => (amount === 0n ? '' : `${sign}${amount}${unit}`);
  const last = fraction ? `${sign}${whole % 60n}${fraction}S` : part(whole % 60n, 'S');
  return `PT${part(whole / 3600n, 'H')}${part((whole / 60n) % 60n, 'M')}${last}`;
}

export function periodText(years: number, months: number, days: number): string {
  const parts = `${years ? `${years}Y` : ''}${months ? `${months}M` : ''}${days ? `${days}D` : ''}`;
  return `P${parts || '0D'}`;
}

/** The JDK's form of a time, which Kryo copies: the last part that is not zero is inverted, and the rest left out. */
export function readClock(data: Cursor, readNanos: (data: Cursor) => number): string {
  const hour = data.i8();
  if (hour < 0) return timeText(~hour, 0, 0, 0);
  const minute = data.i8();
  if (minute < 0) return timeText(hour, ~minute, 0, 0);
  const second = data.i8();
  return second < 0 ? timeText(hour, minute, ~second, 0) : timeText(hour, minute, second, readNanos(data));
}

export function readOffset(data: Cursor, readSeconds: (data: Cursor) => number): string {
  const quarters = data.i8();
  return offsetText(quarters === OFFSET_IN_SECONDS ? readSeconds(data) : quarters * QUARTER_HOUR);
}
