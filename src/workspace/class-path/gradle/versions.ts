// Gradle's order of versions, which is not Maven's, and its choice among those that are asked for.
import type { Request } from '../../../analyze/project/gradle/model';

/** Any other word comes between `dev` and `rc`. */
const SPECIAL_WORDS = new Map(Object.entries({ dev: -1, rc: 1, snapshot: 2, final: 3, ga: 4, release: 5, sp: 6 }));
const RANGE = /^([[\](])([^,]*)(?:,([^,]*))?([[\])])$/;

export function compareVersions(a: string, b: string): number {
  if (a === b) return 0;
  const [left, right] = [partsOf(a), partsOf(b)];
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const order = compareParts(left[index], right[index]);
    if (order !== 0) return order;
  }
  return 0;
}

/** Such as `3.+`, `[1.0,2.0)` or `latest.release`. */
export function isDynamic(version: string): boolean {
  return version.endsWith('+') || version.startsWith('latest.') || (RANGE.test(version) && version.includes(','));
}

/** The version that a library gets. It is empty if none is asked for, and dynamic if no listed one fits. */
export function chooseVersion(requests: readonly Request[], listed: () => string[]): string {
  const strict = requests.find(({ strictly }) => strictly)?.strictly;
  const rejects = requests.flatMap((request) => request.rejects ?? []);
  const isAllowed = (version: string): boolean =>
    (!strict || matches(version, strict)) && !rejects.some((rejected) => matches(version, rejected));
  const asked = [...new Set([strict ?? '', ...requests.map(({ version }) => version)])]
    .filter(Boolean)
    .map(withoutBrackets);
  const ranges = asked.filter(isDynamic);
  const fixed = highestOf(asked.filter((version) => !isDynamic(version) && isAllowed(version)));
  const fitsAll = (version: string): boolean => isAllowed(version) && ranges.every((range) => matches(version, range));
  // A range is content with a version that another asks for. `3.+` is not, and goes on to the newest.
  if (fixed && ((strict && !isDynamic(strict)) || (fitsAll(fixed) && ranges.every((range) => RANGE.test(range))))) {
    return fixed;
  }
  const preferred = highestOf(requests.flatMap(({ prefer }) => prefer || []).filter(fitsAll));
  if (ranges.length === 0 || (preferred && !fixed)) return preferred ?? '';
  const allowed = listed().filter(isAllowed);
  const common = highestOf(allowed.filter(fitsAll));
  const newest = common ? [common] : ranges.flatMap((range) => allowed.filter((version) => matches(version, range)));
  return highestOf([...newest, ...(fixed ? [fixed] : [])]) ?? ranges[0]!;
}

function matches(version: string, wanted: string): boolean {
  if (wanted.endsWith('+')) return version.startsWith(wanted.slice(0, -1));
  if (wanted.startsWith('latest.')) return wanted === 'latest.integration' || !version.endsWith('-SNAPSHOT');
  const [, opening, lower = '', upper = lower, closing] = RANGE.exec(wanted.replaceAll(' ', '')) ?? [];
  if (!opening) return version === wanted;
  const fromLower = lower ? compareVersions(version, lower) : 1;
  // An upper bound that is left out also leaves out its own previews, such as `2.0-rc1`.
  const toUpper = !upper ? 1 : closing !== ']' && version.startsWith(upper) ? 0 : compareVersions(upper, version);
  return (opening === '[' ? fromLower >= 0 : fromLower > 0) && (closing === ']' ? toUpper >= 0 : toUpper > 0);
}

/** Gradle takes Maven's `[1.2]` for plain `1.2`. */
function withoutBrackets(version: string): string {
  return /^\[[^,]+\]$/.test(version) ? version.slice(1, -1) : version;
}

function highestOf(versions: string[]): string | undefined {
  return versions.toSorted(compareVersions).at(-1);
}

function partsOf(version: string): (number | string)[] {
  return (version.match(/\d+|[^\d._+-]+/g) ?? []).map((part) => (/^\d/.test(part) ? Number(part) : part));
}

/** One more number makes a version higher, and one more word makes it lower. */
function compareParts(a: number | string | undefined, b: number | string | undefined): number {
  const rankOf = (part: typeof a): number => (typeof part === 'number' ? 2 : part === undefined ? 1 : 0);
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  if (typeof a !== 'string' || typeof b !== 'string') return rankOf(a) - rankOf(b);
  const [left = 0, right = 0] = [a, b].map((word) => SPECIAL_WORDS.get(word.toLowerCase()));
  return left !== 0 || right !== 0 ? left - right : Number(a > b) - Number(a < b);
}
