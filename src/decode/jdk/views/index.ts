import { COLLECTION_VIEWS } from './collections';
import { DATE_VIEWS } from './dates';
import { JAVA_TIME_VIEWS } from './java-time';
import { SUB_MAP_VIEWS } from './sub-maps';
import { SUMMARY_VIEWS } from './summaries';
import { VALUE_VIEWS } from './values';
import type { View } from './view';

const VIEWS: ReadonlyMap<string, View> = new Map(
  [COLLECTION_VIEWS, DATE_VIEWS, JAVA_TIME_VIEWS, SUB_MAP_VIEWS, SUMMARY_VIEWS, VALUE_VIEWS].flatMap((views) =>
    Object.entries(views),
  ),
);

/** A name from a stream has no hash yet, and most can be ruled out without one. */
const SKETCHES = new Set(Array.from(VIEWS.keys(), sketch));

function sketch(name: string): number {
  return (name.length << 16) | (name.charCodeAt(0) << 8) | name.charCodeAt(name.length - 1);
}

export function viewOf(className: string): View | undefined {
  return SKETCHES.has(sketch(className)) ? VIEWS.get(className) : undefined;
}
