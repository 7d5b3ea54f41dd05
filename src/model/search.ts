/** What to look for inside values. Every part that is given must hold. docs/search.md has the rules. */
export interface SearchQuery {
  text?: string;
  field?: string;
  className?: string;
}

/** A node of a decoded value. */
export interface NodeAddress {
  /** As JSONPath into the value's JSON: `$.lines[0].sku`. */
  path: string;
  /** The index of each child on the way from the root. */
  route: number[];
}

/** Where in a key a match lies. */
export interface MatchPlace extends NodeAddress {
  /** Set in a collection. `identity` is what `entryIdentity` gives. */
  entry?: { identity: string; index?: number };
}

export interface Match extends MatchPlace {
  /** The decoded name of a hash's or a stream's field. */
  field?: string;
  score?: string;
  /** Of a stream's message. */
  id?: string;
  /** The node as JSON, or the beginning of that if `isCut`. */
  json: string;
  isCut: boolean;
}

/** Why a key was not searched in full. */
export type SearchGap =
  | 'denied'
  | 'other-type'
  | 'value-too-large'
  | 'entries-left'
  | 'too-large-to-decode'
  | 'damaged'
  | 'class-needed'
  | 'not-decoded'
  | 'own-data'
  | 'numbered-fields'
  | 'guessed'
  | 'many-matches';

/** One value gives no more matches than this. */
export const MAX_MATCHES_IN_VALUE = 1000;

/** A key with matches, or with gaps. A large key can give several of these. */
export interface KeyResult {
  key: Uint8Array;
  redisType: string;
  matches: Match[];
  gaps: SearchGap[];
}

export interface SearchReport {
  /** The keys that were read, those with gaps too. */
  scanned: number;
  matches: number;
  matchingKeys: number;
  /** Those with a gap. */
  incompleteKeys: number;
  /** For each reason: how many keys, and the first of them. */
  gaps: Map<SearchGap, { count: number; keys: Uint8Array[] }>;
  ending: 'running' | 'finished' | 'sampled' | 'limit' | 'cancelled' | 'failed';
  /** With `failed`. */
  failure?: string;
}
