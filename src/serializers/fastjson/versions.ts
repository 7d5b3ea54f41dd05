// What changed between the versions of fastjson. Each range comes from real runs.
import { isBefore, type Version } from '../../model/serializer-facts';

/** From the first version that behaves so, up to the first that no longer does. */
const TRAITS = {
  /** Before this, fastjson 1 makes any class that `@type` names. */
  checksTypes: [[1, 2, 25]],
  allowsSecurityClasses: [
    [1, 2, 25],
    [1, 2, 83],
  ],
  skipsHintOfTypedMap: [[1, 2, 83]],
  makesUnmodifiableMap: [[1, 2, 60]],
  marksEveryHashSet: [[1, 2, 60]],
  makesQueues: [[1, 2, 60]],
  setsFieldOfGetter: [[1, 2, 60]],
  writesIsoLocalDateTime: [[1, 2, 60]],
  bindsNestedVariables: [[1, 2, 83]],

  marksEveryLong: [[2, 0, 43]],
  writesEnumNames: [[2, 0, 43]],
  findsFluentGetters: [[2, 0, 43]],
  readsSetInList: [[2, 0, 66]],
  readsDateInMap: [[2, 0, 53]],
  readsEveryMapClass: [[2, 0, 43]],
  hintsArrays: [[2, 0, 53]],
  knowsMapValueType: [[2, 0, 66]],
  filterSkipsMapHint: [[2, 0, 53]],
  makesEnumMap: [[2, 0, 53]],
  refusesSetArgument: [[2, 0, 66]],
  allowsSpringClasses: [[2, 0, 43]],
  limitsDepth: [[2, 0, 43]],
  knowsOffsetDateTime: [[2, 0, 43]],
  knowsOffsetTime: [[2, 0, 53]],
  knowsDuration: [[2, 0, 43]],
  knowsPeriod: [[2, 0, 53]],
  knowsYears: [[2, 0, 66]],
  checksOrdinals: [[2, 0, 43]],
  asksForBase64: [[2, 0, 0]],
} as const satisfies Record<string, readonly [from: Version, until?: Version]>;

export type Trait = keyof typeof TRAITS;

/** The traits of a version. One that is not known is taken to be the newest. */
export function traitsOf(version: Version | undefined): ReadonlySet<Trait> {
  const ranges = Object.entries(TRAITS) as [Trait, readonly [Version, Version?]][];
  const holding = ranges.filter(
    ([, [from, until]]) => !isBefore(version, ...from) && (!until || isBefore(version, ...until)),
  );
  return new Set(holding.map(([trait]) => trait));
}
