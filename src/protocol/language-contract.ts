import type { SourceLocation } from '../model/source';

// What the language client and server say to each other beyond the standard protocol.

/** Request, answered with the current `Analysis`. */
export const ANALYSIS_REQUEST = 'redisLens/analysis';

/** Request with `{ names }`, answered with a `ClassReport`. */
export const CLASSES_REQUEST = 'redisLens/classes';

/** Notification: the source or the settings have changed, so earlier answers are out of date. */
export const ANALYSIS_CHANGED = 'redisLens/analysisChanged';

/** Client command, run by a lens with an `ExplainTarget`. */
export const EXPLAIN_COMMAND = 'redisLens.explainSerializers';

/** Client command, run after a quick fix with its note. */
export const FIX_NOTE_COMMAND = 'redisLens.showFixNote';

/** Client command, run by the lens of a stored class with its `StoredClassPlaces`. */
export const STORED_PLACES_COMMAND = 'redisLens.showStoredPlaces';

/** Notification to the server, if it was started with the option `isTrusted: false`. */
export const TRUST_GRANTED = 'redisLens/trustGranted';

export interface InjectionTarget {
  injection: SourceLocation;
  /** The names of its file's injections, and which one it is. They find it again after its line has moved. */
  among?: { names: string[]; index: number };
}

export type ExplainTarget = { definition: string } | InjectionTarget;
