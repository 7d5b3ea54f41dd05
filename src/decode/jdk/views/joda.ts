// Joda-Time's classes, as their toString() prints them. Only the ISO calendar is worked out.
import type { ValueNode } from '../../../model/value';
import { readModifiedUtf8 } from '../../java/modified-utf8';
import { epochMillisText, monthDayText, offsetText, yearMonthText } from '../../java/time';
import { Zones } from '../../java/zones';
import { fieldOf, resolved, textOf } from '../../nodes';
import { OwnData } from './own-data';
import { blockOf, requiredInteger, sameView, shownAs, type Stored, type View, type Views } from './view';

const JODA = 'org.joda.time.';
const ISO = `${JODA}chrono.ISOChronology`;
const zones = new Zones();

/** Always with milliseconds, and with no zone. */
function localText(millis: bigint): string {
  return epochMillisText(millis)
    .replace(/^\+|Z$/g, '')
    .replace(/:\d\d$/, '$&.000');
}

function isoZoneOf({ node }: Stored): string | undefined {
  const chronology = fieldOf(node, 'iChronology');
  return chronology && resolved(chronology).type === ISO ? textOf(chronology) : undefined;
}

function zonedText(stored: Stored, field: string): string | undefined {
  const zone = isoZoneOf(stored);
  const millis = BigInt(requiredInteger(stored, field));
  const offset = zone === undefined ? undefined : zones.offsetAt(zone, Number(millis));
  return offset === undefined ? undefined : localText(millis + BigInt(offset * 1000)) + offsetText(offset);
}

function text(of: (stored: Stored) => string | undefined, type?: string): View {
  return (stored) => {
    const shown = of(stored);
    return shown === undefined ? undefined : shownAs(stored, 'text', shown, type);
  };
}

function local(part: (dateTime: string) => string | undefined): View {
  return text((stored) => isoZoneOf(stored) && part(localText(BigInt(requiredInteger(stored, 'iLocalMillis')))));
}

function interval(stored: Stored): string | undefined {
  const [from, to] = [zonedText(stored, 'iStartMillis'), zonedText(stored, 'iEndMillis')];
  return from && to && `${from}/${to}`;
}

function secondsText(millis: bigint): string {
  const magnitude = millis < 0n ? -millis : millis;
  const fraction = magnitude % 1000n === 0n ? '' : `.${`${magnitude % 1000n}`.padStart(3, '0')}`;
  return `${millis < 0n ? '-' : ''}${magnitude / 1000n}${fraction}S`;
}

const PERIOD_PARTS = 8;

function integersIn(array: ValueNode | undefined): number[] {
  const shown = array && resolved(array);
  if (shown?.kind !== 'packed' || shown.type !== 'int[]' || shown.length > PERIOD_PARTS) return [];
  return Array.from({ length: shown.length }, (_, index) => Number(shown.elementAt(index).text));
}

/** Its type says where each part, from years to milliseconds, is among its values. */
function period({ node }: Stored): string | undefined {
  const type = resolved(fieldOf(node, 'iType') ?? node);
  const values = integersIn(fieldOf(node, 'iValues'));
  const parts = integersIn(type.kind === 'object' ? fieldOf(type, 'iIndices') : undefined).map((at) => values[at] ?? 0);
  if (parts.length !== PERIOD_PARTS) return undefined;
  const units = (letters: string, first: number): string =>
    Array.from(letters, (letter, at) => (parts[first + at] ? `${parts[first + at]}${letter}` : '')).join('');
  const millis = BigInt(parts[6]! * 1000 + parts[7]!);
  const [days, clock] = [units('YMWD', 0), units('HM', 4) + (millis === 0n ? '' : secondsText(millis))];
  return days || clock ? `P${days}${clock && `T${clock}`}` : 'PT0S';
}

function partial(print: (first: number, second: number) => string): View {
  return text((stored) => {
    const [first, second] = integersIn(fieldOf(stored.node, 'iValues'));
    return isoZoneOf(stored) && first !== undefined && second !== undefined ? print(first, second) : undefined;
  });
}

function zoneId(stored: Stored): string {
  const block = blockOf(stored);
  return readModifiedUtf8(block, block.u16());
}

const SINGLE_UNITS = {
  Years: 'P#Y',
  Months: 'P#M',
  Weeks: 'P#W',
  Days: 'P#D',
  Hours: 'PT#H',
  Minutes: 'PT#M',
  Seconds: 'PT#S',
};

const VIEWS: Views = {
  DateTimeZone$Stub: text(zoneId, `${JODA}DateTimeZone`),
  'chrono.ISOChronology$Stub': text((stored) => textOf(new OwnData(stored).object()), ISO),
  ...sameView(
    '',
    ['DateTime', 'MutableDateTime', 'DateMidnight'],
    text((stored) => zonedText(stored, 'iMillis')),
  ),
  Instant: text((stored) => `${localText(BigInt(requiredInteger(stored, 'iMillis')))}Z`),
  LocalDateTime: local((dateTime) => dateTime),
  LocalDate: local((dateTime) => dateTime.split('T')[0]),
  LocalTime: local((dateTime) => dateTime.split('T')[1]),
  YearMonth: partial(yearMonthText),
  MonthDay: partial(monthDayText),
  Interval: text(interval),
  Duration: text((stored) => `PT${secondsText(BigInt(requiredInteger(stored, 'iMillis')))}`),
  Period: text(period),
  ...Object.fromEntries(
    Object.entries(SINGLE_UNITS).map(([name, form]) => [
      name,
      text((stored) => form.replace('#', requiredInteger(stored, 'iPeriod'))),
    ]),
  ),
};

export const JODA_VIEWS: Views = Object.fromEntries(Object.entries(VIEWS).map(([name, view]) => [JODA + name, view]));
