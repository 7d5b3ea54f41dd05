import { COLLECTION_VIEWS } from './collections';
import { DATE_VIEWS } from './dates';
import { GUAVA_VIEWS } from './guava';
import { HIBERNATE_VIEWS } from './hibernate';
import { JAVA_TIME_VIEWS } from './java-time';
import { JODA_VIEWS } from './joda';
import { SHIRO_VIEWS } from './shiro';
import { SUB_MAP_VIEWS } from './sub-maps';
import { SUMMARY_VIEWS } from './summaries';
import { VALUE_VIEWS } from './values';
import type { View } from './view';

const JDK_VIEWS = [COLLECTION_VIEWS, DATE_VIEWS, JAVA_TIME_VIEWS, SUB_MAP_VIEWS, SUMMARY_VIEWS, VALUE_VIEWS];
const LIBRARY_VIEWS = [GUAVA_VIEWS, HIBERNATE_VIEWS, JODA_VIEWS, SHIRO_VIEWS];

const VIEWS: ReadonlyMap<string, View> = new Map(
  [...JDK_VIEWS, ...LIBRARY_VIEWS].flatMap((views) => Object.entries(views)),
);

/** A name from a stream has no hash yet, and most can be ruled out without one. */
const SKETCHES = new Set(Array.from(VIEWS.keys(), sketch));

function sketch(name: string): number {
  return (name.length << 16) | (name.charCodeAt(0) << 8) | name.charCodeAt(name.length - 1);
}

export function viewOf(className: string): View | undefined {
  return SKETCHES.has(sketch(className)) ? VIEWS.get(className) : undefined;
}
