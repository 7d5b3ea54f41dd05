import { t } from '../language/messages';

/** As `A, B and C`. */
export function allOf(names: readonly string[]): string {
  if (names.length < 2) return names.join();
  const first = names.slice(0, -1).reduce((one, other) => t('{list}, {name}', { list: one, name: other }));
  return t('{list} and {name}', { list: first, name: names.at(-1)! });
}

/** As `A or B`. There must be at least one name. */
export function eitherOf(names: readonly string[]): string {
  return names.reduce((one, other) => t('{one} or {other}', { one, other }));
}
