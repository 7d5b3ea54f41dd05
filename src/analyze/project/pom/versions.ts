// Maven's order of versions, and its ranges.
import type { Artifact } from '../binaries';

/** Any other word comes after these, and before a number. */
const QUALIFIERS = [['alpha', 'a'], ['beta', 'b'], ['milestone', 'm'], ['rc', 'cr'], ['snapshot'], [''], ['sp']];
const RANGE = /([[(])([^[\](),]*)(?:,([^[\](),]*))?([\])])/g;

export function compareVersions(a: string, b: string): number {
  const [left, right] = [itemsOf(a), itemsOf(b)];
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const padding = typeof (left[index] ?? right[index]) === 'number' ? 0 : '';
    const order = compareItems(left[index] ?? padding, right[index] ?? padding);
    if (order !== 0) return order;
  }
  return 0;
}

export function isRange(version: string): boolean {
  return /^[[(]/.test(version);
}

/** A range is such as `[1.2]`, `[1.0,2.0)` or `(,1.0],[1.2,)`. */
export function isInRange(version: string, range: string): boolean {
  return [...range.replaceAll(' ', '').matchAll(RANGE)].some(([, opening, lower = '', upper = lower, closing]) => {
    const fromLower = lower ? compareVersions(version, lower) : 1;
    const toUpper = upper ? compareVersions(upper, version) : 1;
    return (opening === '[' ? fromLower >= 0 : fromLower > 0) && (closing === ']' ? toUpper >= 0 : toUpper > 0);
  });
}

/** False if it is absent, or names a property that nothing defines. */
export function isSettled(version: string): boolean {
  return version !== '' && !version.includes('${');
}

/** Such as `org.redisson:redisson:3.52.0`. */
export function coordinatesText({ group, artifact, version, classifier }: Artifact): string {
  return [group, artifact, version, classifier].filter(Boolean).join(':');
}

/** Zeros before a word do not count, so `1.0.0-rc1` is `1-rc1`. */
function itemsOf(version: string): (number | string)[] {
  const items: (number | string)[] = [];
  for (const token of version.toLowerCase().match(/\d+|[a-z]+/g) ?? []) {
    if (/^\d/.test(token)) {
      items.push(Number(token));
      continue;
    }
    while (items.length > 1 && items.at(-1) === 0) items.pop();
    items.push(['ga', 'final', 'release'].includes(token) ? '' : token);
  }
  return items;
}

function compareItems(a: number | string, b: number | string): number {
  if (typeof a === 'number') return typeof b === 'number' ? a - b : 1;
  if (typeof b === 'number') return -1;
  const [left, right] = [rankOf(a), rankOf(b)];
  return left === QUALIFIERS.length && right === left ? a.localeCompare(b, 'en') : left - right;
}

function rankOf(word: string): number {
  const rank = QUALIFIERS.findIndex((names) => names.includes(word));
  return rank < 0 ? QUALIFIERS.length : rank;
}
