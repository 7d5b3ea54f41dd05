// Dates and times as text. The writer and the reader are taken to be in one time zone, for which UTC stands.
import type { Trait } from './versions';
import type { Settings } from './settings';

export const DATE = 'java.util.Date';
export const TIMESTAMP = 'java.sql.Timestamp';
export const SECONDS_FORMAT = 'yyyy-MM-dd HH:mm:ss';

/** A time on the clock. */
export interface Moment {
  date: string;
  time: string;
  /** The digits after the seconds, without zeros at the end. */
  fraction: string;
  /** Such as `Z`, `+08:00` or `+08:00[Asia/Shanghai]`. Empty for the zone of the JVM. */
  zone: string;
}

const MOMENT =
  /^(\d{4}-\d\d-\d\d)?[T ]?(?:(\d\d:\d\d)(:\d\d)?(?:\.(\d{1,9}))?)?((?:Z|[+-]\d\d:\d\d)?(?:\[[\w/+-]+\])?)$/;
const MOMENT_CLASS =
  /^java\.(?:util\.Date|sql\.Timestamp|time\.(?:Instant|Local(?:Date|Time|DateTime)|(?:Offset|Zoned)DateTime))$/;

/** The classes that fastjson 2 once wrote as beans, and could not make. */
const LEARNED: ReadonlyMap<string, Trait> = new Map([
  ['java.time.OffsetDateTime', 'knowsOffsetDateTime'],
  ['java.time.OffsetTime', 'knowsOffsetTime'],
  ['java.time.Duration', 'knowsDuration'],
  ['java.time.Period', 'knowsPeriod'],
  ['java.time.Year', 'knowsYears'],
  ['java.time.YearMonth', 'knowsYears'],
  ['java.time.MonthDay', 'knowsYears'],
]);

export function isUnknownTime(name: string, { isV1, traits }: Settings): boolean {
  const trait = LEARNED.get(name);
  return !!trait && (isV1 ? trait === 'knowsYears' : !traits.has(trait));
}

export function isMomentClass(name: string): boolean {
  return MOMENT_CLASS.test(name);
}

/** Takes milliseconds, or the ISO form with a space or a T. */
export function momentOf(text: string): Moment | undefined {
  const isMillis = /^-?\d{1,14}$/.test(text);
  const match = MOMENT.exec(isMillis ? new Date(Number(text)).toISOString().slice(0, -1) : text);
  if (!match?.[1] && !match?.[2]) return undefined;
  const [, date = '1970-01-01', minutes = '00:00', seconds = ':00', fraction = '', zone = ''] = match;
  return { date, time: minutes + seconds, fraction: fraction.replace(/0+$/, ''), zone };
}

export function millisOf({ date, time, fraction, zone }: Moment): number {
  return Date.parse(`${date}T${time}.${fraction.padEnd(3, '0').slice(0, 3)}${zone.replace(/\[.*/, '') || 'Z'}`);
}

/** The time with its seconds, and its fraction in groups of three digits. */
export function clockOf({ time, fraction }: Moment): string {
  return fraction ? `${time}.${fraction.padEnd(Math.ceil(fraction.length / 3) * 3, '0')}` : time;
}

/** The text of a JavaValue of that class. */
export function valueText(moment: Moment, name: string): string {
  const clock = clockOf(moment).replace(/^(\d\d:\d\d):00$/, '$1');
  const { date, zone } = moment;
  if (name === DATE || name === TIMESTAMP) return String(millisOf(moment));
  if (name === 'java.time.LocalDate') return date;
  if (name === 'java.time.LocalTime') return clock;
  if (name === 'java.time.LocalDateTime') return `${date}T${clock}`;
  if (name === 'java.time.Instant') return `${date}T${clockOf(moment)}Z`;
  return `${date}T${clock}${zone || (name === 'java.time.ZonedDateTime' ? 'Z[UTC]' : 'Z')}`;
}

/** Undefined for a pattern whose text `momentOf` would not take. */
export function formatted({ date, time, fraction }: Moment, pattern: string): string | undefined {
  const match = /^(yyyy-MM-dd)?( |'T')?(HH:mm(?::ss)?)?(\.SSS)?$/.exec(pattern);
  if (!match) return undefined;
  const [, day, gap = '', clock = '', millis] = match;
  const parts = [day ? date : '', gap.replaceAll("'", ''), time.slice(0, clock.length)];
  return parts.join('') + (millis ? `.${fraction.padEnd(3, '0').slice(0, 3)}` : '');
}
