import { fill, t } from '../language/messages';

/** As `12,345`, in every locale. */
export function withCommas(count: number): string {
  // Messages are made while the program loads, and to start Intl would slow every run.
  return Number.isSafeInteger(count) ? String(count).replace(/\B(?=(?:\d{3})+$)/g, ',') : count.toLocaleString('en-US');
}

/** One of two translated messages, with its `{count}` filled. Other placeholders stay for a later `fill`. */
export function plural(count: number, one: string, many: string): string {
  return fill<string>(count === 1 ? one : many, { count: withCommas(count) });
}

const NOUNS = {
  byte: [t('{count} byte'), t('{count} bytes')],
  character: [t('{count} character'), t('{count} characters')],
  consumer: [t('{count} consumer'), t('{count} consumers')],
  definition: [t('{count} definition'), t('{count} definitions')],
  element: [t('{count} element'), t('{count} elements')],
  entry: [t('{count} entry'), t('{count} entries')],
  field: [t('{count} field'), t('{count} fields')],
  'field name': [t('{count} field name'), t('{count} field names')],
  file: [t('{count} file'), t('{count} files')],
  finding: [t('{count} finding'), t('{count} findings')],
  'function library': [t('{count} function library'), t('{count} function libraries')],
  hash: [t('{count} hash'), t('{count} hashes')],
  'hash field': [t('{count} hash field'), t('{count} hash fields')],
  item: [t('{count} item'), t('{count} items')],
  key: [t('{count} key'), t('{count} keys')],
  'key pattern': [t('{count} key pattern'), t('{count} key patterns')],
  'large collection': [t('{count} large collection'), t('{count} large collections')],
  'large key': [t('{count} large key'), t('{count} large keys')],
  match: [t('{count} match'), t('{count} matches')],
  member: [t('{count} member'), t('{count} members')],
  message: [t('{count} message'), t('{count} messages')],
  name: [t('{count} name'), t('{count} names')],
  'named cache': [t('{count} named cache'), t('{count} named caches')],
  path: [t('{count} path'), t('{count} paths')],
  place: [t('{count} place'), t('{count} places')],
  problem: [t('{count} problem'), t('{count} problems')],
  'sampled key': [t('{count} sampled key'), t('{count} sampled keys')],
  'selected row': [t('{count} selected row'), t('{count} selected rows')],
  'smaller pattern': [t('{count} smaller pattern'), t('{count} smaller patterns')],
  'source file': [t('{count} source file'), t('{count} source files')],
  time: [t('{count} time'), t('{count} times')],
  value: [t('{count} value'), t('{count} values')],
} as const;

export type Noun = keyof typeof NOUNS;

export function countOf(count: number, noun: Noun): string {
  const [one, many] = NOUNS[noun];
  return plural(count, one, many);
}

export function byteSize(bytes: number): string {
  if (bytes < 1024) return countOf(bytes, 'byte');
  const power = Math.min(3, Math.floor(Math.log2(bytes) / 10));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${['KiB', 'MiB', 'GiB'][power - 1]}`;
}

const TIME_UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['m', 60],
  ['s', 1],
] as const;

/** The two largest units, as `1h 59m`. */
export function duration(milliseconds: number): string {
  let seconds = Math.ceil(milliseconds / 1000);
  const amounts = TIME_UNITS.map(([unit, size]) => {
    const amount = Math.floor(seconds / size);
    seconds -= amount * size;
    return amount > 0 ? `${amount}${unit}` : '';
  });
  const first = amounts.findIndex(Boolean);
  if (first < 0) return '0s';
  const largest = amounts.slice(first, first + 2);
  return largest.join(' ').trim();
}
