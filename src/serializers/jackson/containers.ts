// Which collection or map Jackson makes when it is asked for one of the JDK's.
import { containerOf } from '../jdk-types';
import type { Mapper } from './mapper';

const UTIL = 'java.util.';
const FINAL = /ImmutableCollections\$|HashMap\$|^kotlin\.collections\.Empty|RegularEnumSet$/;
/** Jackson's choice for an interface, if it is not the class that code usually puts there. */
const FOR_INTERFACES: Readonly<Record<string, string>> = {
  [`${UTIL}Map`]: `${UTIL}LinkedHashMap`,
  [`${UTIL}Queue`]: `${UTIL}LinkedList`,
  [`${UTIL}Deque`]: `${UTIL}LinkedList`,
};

/** Classes with no constructor for Jackson. It reads a plain container and converts that, since the given version. */
const CONVERTED: readonly [classes: RegExp, since: number, result?: string][] = [
  [/^java\.util\.Collections\$Singleton/, 9],
  [/^java\.util\.Collections\$Unmodifiable\w*List$/, 9, 'Collections$UnmodifiableRandomAccessList'],
  [/^java\.util\.Collections\$Unmodifiable(?:Set|Map)$/, 9],
  [/^java\.util\.Arrays\$/, 9, 'ArrayList'],
  [/^java\.util\.Collections\$Synchronized/, 13],
  [/^java\.util\.ImmutableCollections\$List/, 13, 'ArrayList'],
  [/^java\.util\.ImmutableCollections\$Set/, 13, 'Collections$UnmodifiableSet'],
  [/^java\.util\.ImmutableCollections\$Map/, 13, 'Collections$UnmodifiableMap'],
];

export interface Made {
  type: string;
  isConverted: boolean;
}

export function isFinalContainer(name: string): boolean {
  return FINAL.test(name);
}

/** Undefined if Jackson has no way to make the class. */
export function containerFor(name: string, mapper: Mapper): Made | undefined {
  return mapper.remember(containerFor, name, () => {
    const converted = CONVERTED.find(([classes]) => classes.test(name));
    if (converted) {
      const [, since, result] = converted;
      return mapper.isBefore(2, since) ? undefined : { type: result ? UTIL + result : name, isConverted: true };
    }
    if (name.includes('$') && !name.includes('$Empty')) return undefined;
    return { type: FOR_INTERFACES[name] ?? containerOf(name)?.usually ?? name, isConverted: false };
  });
}
