// What a deploy does to the data that one version of the code has stored.
import type { SourceFinding, SourceLocation } from './source';
import type { KeyPattern } from './uses';

export type OutcomeName = 'fine' | 'lossy' | 'misses' | 'throws' | 'unknown';

export type StoreKind = 'key' | 'cache' | 'session' | 'channel' | 'stream';

/** One edit, with its effect on one key pattern, cache, session attribute, channel or stream. */
export interface Change extends SourceFinding {
  /** What was changed in the code, as a sentence. One edit can cause several changes. */
  edit: string;
  key: string;
  kind: StoreKind;
  /** The names of the keys that hold the old data. */
  pattern: KeyPattern;
  /** The type that the old code stores, as Java spells it. */
  type?: string;
  /** When the new code reads old data. */
  backward: OutcomeName;
  /** When the old code reads new data. */
  forward: OutcomeName;
  /** The simple name of the exception, if that is sure. */
  exception?: string;
  /** How long old data lives, in milliseconds. */
  ttl?: number;
  /** The comment that accepts it. */
  acceptedBy?: SourceLocation;
}

export interface NotCompared {
  key: string;
  location: SourceLocation;
  reason: string;
  /** True if one of its classes or its serializer has changed. */
  isChanged: boolean;
}

export interface Comparison {
  /** The ref or folder of the old version, as the user named it. */
  against: string;
  changes: Change[];
  /** How many key patterns, caches, session attributes, channels and streams were compared in full. */
  compared: number;
  notCompared: NotCompared[];
}

/** A class whose objects go to Redis, by themselves or inside others. */
export interface StoredClassPlaces {
  location: SourceLocation;
  places: { key: string; location: SourceLocation }[];
  /** True if the deploy check cannot follow all of a value that holds the class. */
  isPartlyChecked: boolean;
}
