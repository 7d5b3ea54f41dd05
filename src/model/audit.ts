import type { DataFinding } from './diagnosis';
import { formatLabel, type Format } from './formats';
import { byteSize, countOf } from './quantities';
import type { SourceLocation } from './source';
import { STRING_PREVIEW_BYTES } from './stored-keys';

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
}

export function groupSize({ bytes, keys, unreadKeys }: Pick<AuditGroup, 'bytes' | 'keys' | 'unreadKeys'>): string {
  return unreadKeys === keys ? 'not read' : byteSize(bytes);
}

export interface AuditFinding extends DataFinding {
  /** The same in every audit of the same data. */
  id: string;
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
  return messagesVary ? `${message} (That is the first key. The others differ in detail.)` : message;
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
  groups: AuditGroup[];
  findings: AuditFinding[];
}

/** As sentences. None if all that the audit met was judged. */
export function notCheckedSentences({ notChecked }: Pick<AuditReport, 'notChecked'>): string[] {
  if (!notChecked) return [];
  const { entries, collections, values, types, files, examples } = notChecked;
  const limit = byteSize(STRING_PREVIEW_BYTES);
  return [
    entries > 0 &&
      `Not checked: ${countOf(entries, 'entry', 'entries')} of ${countOf(collections, 'large collection')}.`,
    values > 0 && `Not checked: ${countOf(values, 'value')} over ${limit}, or too large when unpacked.`,
    examples.length > 0 && `For example: ${examples.join(', ')}.`,
    ...Object.entries(types).map(([type, keys]) => `Not read: ${countOf(keys, 'key')} of the type ${type}.`),
    files > 0 && `Not read: ${countOf(files, 'source file')}. redis-lens check says why.`,
  ].filter((sentence) => sentence !== false);
}

// The report page.

export interface AuditState {
  connection: string;
  /** Absent until the first batch is in. */
  report?: AuditReport;
  running: boolean;
  withWorkspace: boolean;
  /** Its keys cannot be renamed or deleted. */
  isSnapshot?: boolean;
  failure?: string;
  /** Reading resets the keys' idle times. */
  touchesKeys?: boolean;
  /** Why the report no longer shows what is stored, as a sentence. */
  outOfDate?: string;
}

export interface AuditApi {
  cancel(): void;
  auditAgain(): Promise<void>;
  inspectKey(hex: string): Promise<void>;
  showKeys(pattern: string): Promise<void>;
  openSource(location: SourceLocation): Promise<void>;
  openRule(rule: string): Promise<void>;
  applyFix(finding: string): Promise<void>;
  repair(finding: string, action: 'rename' | 'delete'): Promise<void>;
  exportReport(format: 'json' | 'markdown'): Promise<void>;
}
