// What changed between the versions of fastjson. The ranges come from real runs of 1.2.47 to 1.2.83 and
// of 2.0.20 to 2.0.66. A version that lies between two runs is given the milder behaviour.
import { isBefore, type Version } from '../../model/serializer-facts';

/** From the first version that behaves so, up to the first that no longer does. */
const TRAITS = {
  /** Before this, fastjson 1 makes any class that `@type` names. */
  checksTypes: [[1, 2, 25]],
  allowsSecurityClasses: [
    [1, 2, 48],
    [1, 2, 83],
  ],
  writesIsoLocalDateTime: [[1, 2, 48]],
  makesUnmodifiableMap: [[1, 2, 55]],
  makesQueues: [[1, 2, 63]],
  marksEveryHashSet: [[1, 2, 69]],
  setsFieldOfGetter: [[1, 2, 71]],
  skipsHintOfTypedMap: [[1, 2, 77]],
  keepsSetInCollection: [[1, 2, 79]],

  readsEveryMapClass: [[2, 0, 29]],
  knowsOffsetDateTime: [[2, 0, 31]],
  knowsDuration: [[2, 0, 33]],
  marksEveryLong: [[2, 0, 33]],
  filtersSubclasses: [[2, 0, 33]],
  checksOrdinals: [[2, 0, 38]],
  allowsSpringClasses: [[2, 0, 39]],
  findsFluentGetters: [[2, 0, 39]],
  writesEnumNames: [[2, 0, 43]],
  limitsDepth: [[2, 0, 43]],
  knowsOffsetTime: [[2, 0, 46]],
  readsDateInMap: [[2, 0, 46]],
  hintsArrays: [[2, 0, 46]],
  keepsKotlinIs: [[2, 0, 47]],
  filterSkipsMapHint: [[2, 0, 48]],
  makesEnumMap: [[2, 0, 48]],
  knowsPeriod: [[2, 0, 50]],
  readsTypedNewDate: [[2, 0, 50]],
  takesHintForEnumKey: [
    [2, 0, 28],
    [2, 0, 50],
  ],
  failsOnRecordFlag: [
    [2, 0, 52],
    [2, 0, 54],
  ],
  findsFlagOfGetter: [[2, 0, 52]],

  refusesSetArgument: [[2, 0, 57]],
  findsFlagOfSetter: [[2, 0, 59]],
  readsSetInList: [[2, 0, 59]],
  knowsMapValueType: [[2, 0, 61]],
  knowsYears: [[2, 0, 61]],
  convertsArgumentsTwice: [[2, 0, 61]],
  readsHex: [[2, 0, 66]],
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
