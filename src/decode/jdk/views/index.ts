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

export function viewOf(className: string): View | undefined {
  return VIEWS.get(className);
}
