// Which store of the new version takes the place of each store of the old one.
import { patternLabel, patternMatches } from '../model/uses';
import { groupBy } from '../util/lists';
import { hasWords, type Store } from './store';

export interface Pair {
  before: Store;
  /** Absent if the new version no longer uses these keys. */
  after?: Store;
  /** `renamed`: the new code uses other keys. `retyped`: it keeps another Redis type under the same keys. */
  how: 'same' | 'renamed' | 'retyped';
}

export function pairsOf(before: readonly Store[], after: readonly Store[]): Pair[] {
  const byId = new Map(after.map((store) => [store.id, store]));
  const oldIds = new Set(before.map(({ id }) => id));
  const fresh = after.filter(({ id }) => !oldIds.has(id));
  const byKey = groupBy(fresh, ({ key }) => key);
  return before.map((old): Pair => {
    const same = byId.get(old.id);
    if (same) return { before: old, after: same, how: 'same' };
    const isKey = (store: Store): boolean => store.kind !== 'channel' && hasWords(store.pattern);
    const retyped = isKey(old)
      ? byKey.get(old.key)?.find((one) => isKey(one) && one.redisType !== old.redisType)
      : undefined;
    if (retyped) return { before: old, after: retyped, how: 'retyped' };
    const successor = successorOf(old, fresh);
    return { before: old, after: successor, how: successor && !mayBeSameKeys(old, successor) ? 'renamed' : 'same' };
  });
}

/** A new store that one of the same methods uses. If the key is not known, the method may have been renamed or moved. */
function successorOf(old: Store, fresh: readonly Store[]): Store | undefined {
  const alike = fresh.filter(({ kind, redisType }) => kind === old.kind && redisType === old.redisType);
  const holdsTheSame = (store: Store): boolean => typesIn(store).some((name) => typesIn(old).includes(name));
  const inSameMethod = alike.filter(({ callers }) => [...callers].some((caller) => old.callers.has(caller)));
  return (
    inSameMethod.find(holdsTheSame) ??
    inSameMethod[0] ??
    (hasWords(old.pattern) ? undefined : alike.find((one) => one.key === old.key && holdsTheSame(one)))
  );
}

function typesIn({ writers, readers }: Store): string[] {
  return [...writers, ...readers].flatMap(({ shape }) => shape?.type.name ?? []);
}

/** A prefix that has moved from the code to a setting may well have the same text. */
function mayBeSameKeys(before: Store, after: Store): boolean {
  const words = ({ pattern }: Store): number => pattern.join('').length;
  if (!hasWords(before.pattern)) return true;
  return words(after) < words(before) && patternMatches(after.pattern, patternLabel(before.pattern));
}
