// Dates and times as their parts, and the patterns that print and parse them.

export interface TimeFormat {
  /** Null if it is decided at run time. */
  pattern?: string | null;
  zone?: string;
  /** The constant of `JsonFormat.Shape`. */
  shape?: string;
}

/** `offset` is in minutes. */
export type Part = 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'nano' | 'offset';
export type Moment = Partial<Record<Part, number>>;

const ISO =
  /^(?:(\d{4})(?:-(\d\d)(?:-(\d\d))?)?|--(\d\d)-(\d\d))?(?:(?:^|T)(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(Z|[+-]\d\d(?::?\d\d)?)?(?:\[[\w/+:-]+\])?)?$/;
const LETTERS: Readonly<Record<string, Part | 'hour12'>> = {
  yyyy: 'year',
  uuuu: 'year',
  MM: 'month',
  dd: 'day',
  HH: 'hour',
  hh: 'hour12',
  mm: 'minute',
  ss: 'second',
  SSS: 'nano',
  SSSSSS: 'nano',
  SSSSSSSSS: 'nano',
  XXX: 'offset',
  Z: 'offset',
};
const LIMITS: readonly [Part, number, number][] = [
  ['month', 1, 12],
  ['day', 1, 31],
  ['hour', 0, 23],
  ['minute', 0, 59],
  ['second', 0, 59],
];

export function padded(value: number | undefined, width = 2): string {
  return String(value ?? 0).padStart(width, '0');
}

export function isInRange(moment: Moment): boolean {
  return LIMITS.every(
    ([part, least, most]) => moment[part] === undefined || (moment[part] >= least && moment[part] <= most),
  );
}

export function parseIso(text: string): Moment | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  const [, year, month = match[4], day = match[5], , , hour, minute, second, fraction, offset] = match;
  const number = (digits: string | undefined): number | undefined =>
    digits === undefined ? undefined : Number(digits);
  return {
    year: number(year),
    month: number(month),
    day: number(day),
    hour: number(hour),
    minute: number(minute),
    second: number(second),
    nano: number(fraction?.padEnd(9, '0')),
    offset: offset === undefined ? undefined : parseOffset(offset),
  };
}

/** For `Z`, `+08:00`, `GMT+8` and the like. Undefined for a zone whose offset may change. */
export function parseOffset(zone: string): number | undefined {
  if (/^Asia\/(?:Shanghai|Singapore|Taipei|Hong_Kong)$/.test(zone)) return 480;
  if (/^Asia\/(?:Seoul|Tokyo)$/.test(zone)) return 540;
  const match = /^(?:Z|UTC|GMT)?(?:([+-])(\d\d?)(?::?(\d\d))?)?$/.exec(zone);
  return match ? (match[1] === '-' ? -1 : 1) * (Number(match[2] ?? 0) * 60 + Number(match[3] ?? 0)) : undefined;
}

export function printOffset(minutes = 0, zero = 'Z'): string {
  const size = Math.abs(minutes);
  return minutes === 0 && zero
    ? zero
    : `${minutes < 0 ? '-' : '+'}${padded(Math.floor(size / 60))}:${padded(size % 60)}`;
}

export function millisOf({
  year = 1970,
  month = 1,
  day = 1,
  hour = 0,
  minute = 0,
  second = 0,
  nano = 0,
  offset = 0,
}: Moment): number {
  return Date.UTC(year, month - 1, day, hour, minute - offset, second, Math.floor(nano / 1e6));
}

export function momentAt(millis: number, offset = 0, nano = (((millis % 1000) + 1000) % 1000) * 1e6): Moment {
  const date = new Date(millis + offset * 60_000);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    nano,
    offset,
  };
}

interface Piece {
  text: string;
  part?: Part | 'hour12';
}

/** A pattern of DateTimeFormatter or SimpleDateFormat that has only numbers and fixed text. */
export class TimePattern {
  private readonly strict: RegExp;
  private readonly lenient: RegExp;

  private constructor(private readonly pieces: Piece[]) {
    const source = (digits: (piece: Piece, next?: Piece) => string): string =>
      pieces
        .map((piece, index) => {
          if (!piece.part) return piece.text.replace(/[^\w]/g, '\\$&');
          return piece.part === 'offset' ? '(Z|[+-]\\d\\d:?\\d\\d)' : `(${digits(piece, pieces[index + 1])})`;
        })
        .join('');
    this.strict = new RegExp(`^${source(({ text }) => `\\d{${text.length}}`)}$`);
    this.lenient = new RegExp(`^${source(({ text }, next) => (next?.part ? `\\d{${text.length}}` : '\\d{1,9}'))}`);
  }

  /** Undefined if it has other letters. */
  static of(pattern: string): TimePattern | undefined {
    const texts = pattern.match(/'[^']*'|([A-Za-z[\]])\1*|[^'A-Za-z[\]]+/g) ?? [];
    if (texts.some((text) => /^[A-Za-z[\]]/.test(text) && !Object.hasOwn(LETTERS, text))) return undefined;
    return new TimePattern(texts.map((text) => ({ text: text.replaceAll("'", ''), part: LETTERS[text] })));
  }

  /** Undefined if the pattern asks for a part that the moment does not have. */
  print(moment: Moment): string | undefined {
    const whole =
      moment.hour === undefined ? moment : { ...moment, second: moment.second ?? 0, nano: moment.nano ?? 0 };
    const texts = this.pieces.map(({ text, part }) => {
      const value = part && whole[part === 'hour12' ? 'hour' : part];
      if (value === undefined) return part ? undefined : text;
      if (part === 'offset') return text === 'Z' ? printOffset(value, '').replace(':', '') : printOffset(value);
      return part === 'nano'
        ? padded(value, 9).slice(0, text.length)
        : padded(part === 'hour12' ? value % 12 || 12 : value, text.length);
    });
    return texts.includes(undefined) ? undefined : texts.join('');
  }

  /** SimpleDateFormat is lenient: it stops at the end of the pattern, and takes `hh` for an hour before noon. */
  parse(text: string, isLenient: boolean): Moment | undefined {
    const match = (isLenient ? this.lenient : this.strict).exec(text);
    if (!match) return undefined;
    const moment: Moment = {};
    for (const [index, { part }] of this.pieces.filter((piece) => piece.part).entries()) {
      const found = match[index + 1]!;
      if (part === 'offset') moment.offset = parseOffset(found);
      else if (part === 'nano') moment.nano = Number(found.padEnd(9, '0'));
      else if (part !== 'hour12') moment[part!] = Number(found);
      else if (isLenient) moment.hour = Number(found) % 12;
    }
    return moment;
  }
}
