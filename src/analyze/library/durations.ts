// Times to live, if the code gives them as constants.
import type { Call } from '../evaluate/model';
import { amountOf, typeOf, unknown, type Value } from '../evaluate/values';
import { isType, knownType } from '../project/known-types';
import type { LibraryPart } from './part';

/** By the names of TimeUnit and ChronoUnit. */
const MILLISECONDS: Readonly<Record<string, number>> = {
  MILLIS: 1,
  MILLISECONDS: 1,
  SECONDS: 1000,
  MINUTES: 60_000,
  HOURS: 3_600_000,
  DAYS: 86_400_000,
};
const SETTING_UNITS: Readonly<Record<string, string>> = {
  ms: 'MILLIS',
  s: 'SECONDS',
  m: 'MINUTES',
  h: 'HOURS',
  d: 'DAYS',
};

function inMilliseconds(amount: number | undefined, unit: string): number | undefined {
  // Zero and less mean that there is no limit.
  return amount !== undefined && amount > 0 && Object.hasOwn(MILLISECONDS, unit)
    ? amount * MILLISECONDS[unit]!
    : undefined;
}

/** In milliseconds: a Duration among the arguments, or a number that a unit follows. */
export function timeAmong(args: readonly Value[]): number | undefined {
  const duration = args.findLast((one) => isType(typeOf(one), 'Duration'));
  if (duration) return amountOf(duration);
  const position = args.findIndex((one) => one.kind === 'symbol' && /(?:Time|Chrono)Unit$/.test(one.owner.name));
  const [amount, unit] = [args[position - 1], args[position]];
  return amount && unit?.kind === 'symbol' ? inMilliseconds(amountOf(amount), unit.name) : undefined;
}

/** In milliseconds, for a setting such as `10m` or `600000`. */
export function timeInSetting(text: string): number | undefined {
  const [, amount, unit = 'ms'] = /^(?:PT?)?(\d+)(ms|[smhd])?$/i.exec(text) ?? [];
  return amount ? inMilliseconds(Number(amount), SETTING_UNITS[unit.toLowerCase()]!) : undefined;
}

function duration({ name, args }: Call): Value {
  const amount =
    name === 'of' ? timeAmong(args) : args[0] && inMilliseconds(amountOf(args[0]), name.slice(2).toUpperCase());
  return { ...unknown(knownType('Duration')), amount };
}

export const DURATIONS: LibraryPart = {
  statics: {
    'Duration.ofMillis Duration.ofSeconds Duration.ofMinutes Duration.ofHours Duration.ofDays Duration.of': duration,
  },
};
