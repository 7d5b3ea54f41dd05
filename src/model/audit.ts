import { sentences, t } from '../language/messages';
import type { DataFinding } from './diagnosis';
import { formatLabel, type Format } from './formats';

/** Counts of keys, by whether the workspace's code can read them. Together they are all the keys. */
export interface ReadCounts {
  readable: number;
  unreadable: number;
  unjudged: number;
}

export interface UnjudgedReason {
  /** A sentence. */
  reason: string;
  keys: number;
}

/** The keys that share a pattern. Formats and classes count values, of which a collection has many. */
export interface AuditGroup {
  /** The text before the pattern's first wildcard. */
  prefix: string;
  pattern: string;
  keys: number;
  /** Of the values; estimated from the entries that were read for a large collection. */
  bytes: number;
  /** Those of its keys whose type we cannot read, if any. They add nothing to `bytes`. */
  unreadKeys?: number;
  formats: Record<string, number>;
  classes: Record<string, number>;
  /** These two are absent with no workspace. */
  reads?: ReadCounts;
  /** Commonest first. */
  unjudgedReasons?: UnjudgedReason[];
}

export interface AuditFinding extends DataFinding {
  /** The same in every audit of the same data. */
  id: string;
  fix: string;
  /** The decoded name of the first example. */
  key: string;
  pattern: string;
  /** How many keys have this fault. */
  count: number;
  /** The keys' messages differ in detail, and `message` is that of the first example. */
  messagesVary?: boolean;
  examples: { name: string; format: Format; hex: string }[];
}

export function findingMessage({ message, messagesVary }: AuditFinding): string {
  return sentences(
    message,
    messagesVary && t('(This describes the first key. The details differ for the other keys.)'),
  );
}

/** Two keys can have one decoded name, so a serialized name says how it is spelt. */
export function exampleLabel({ name, format }: AuditFinding['examples'][number], maxLength = Infinity): string {
  return `${name.slice(0, maxLength)}${name.length > maxLength ? '…' : ''}${format === 'string' ? '' : ` (${formatLabel(format)})`}`;
}

/** What an audit met and did not judge. */
export interface NotChecked {
  /** The entries of large collections that were not read, and how many such collections there are. */
  entries: number;
  collections: number;
  /** The values that are too large. */
  values: number;
  /** The keys of each Redis type that we cannot read. */
  types: Record<string, number>;
  /** The source files that were skipped. */
  files: number;
  /** The names of a few of the keys that are too large. */
  examples: string[];
}

export interface AuditReport {
  scanned: number;
  /** The keys in the database, where the server says. */
  total?: number;
  /** Every key was looked at, and no limit left a part of one out. */
  complete: boolean;
  /** Why not, as a sentence. */
  partialBecause?: string;
  /** It could not do what was asked. A sample, or a stated limit, does not count. */
  endedEarly?: boolean;
  notChecked?: NotChecked;
  /** Absent with no workspace. */
  reads?: ReadCounts;
  groups: AuditGroup[];
  findings: AuditFinding[];
}
