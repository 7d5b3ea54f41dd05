import type { ValueNote } from '../model/decoded';
import type { Diagnosis } from '../model/diagnosis';
import type { ByteFinding } from '../model/findings';
import type { Format } from '../model/formats';
import type { NodeAddress } from '../model/search';
import type { SourceLocation } from '../model/source';
import type { Span } from '../model/value';

// What the inspector page shows, and what it asks of its host.

export type CellPart = 'key' | 'field' | 'value';

/** A cell is one run of bytes that is decoded by itself. `entry` is the id of a collection's row. */
export interface CellId {
  part: CellPart;
  entry?: number;
}

export interface CellSummary {
  format: Format;
  preview: string;
  /** Incomplete, or with a warning. */
  damaged: boolean;
  note?: string;
}

export interface EntryRow {
  /** It stays with its entry through a refresh, wherever the entry moves. */
  id: number;
  /** A list index, a score or a stream id. */
  position?: string;
  field?: CellSummary;
  value: CellSummary;
}

export interface EntryBatch {
  rows: EntryRow[];
  /** Changes with the search or the order, after which the ids mean other entries. */
  series: number;
  /** How many entries have been looked at so far. */
  scanned: number;
  /** `full`: as many entries are held as the inspector allows. */
  status: 'more' | 'done' | 'full';
  /** The id of the entry that a search found, in the batch that was read for it. */
  sought?: number;
}

export interface CellDetails {
  format: Format;
  /** Layers, then the format, as shown. */
  chain: string[];
  evidence: string;
  writers: string[];
  /** What a client in another language gets, and what it must strip. */
  otherClients: string[];
  classes: { name: string; serialVersionUid?: string }[];
  /** How many classes there are; `classes` holds the first of them. */
  classCount: number;
  storedBytes: number;
  /** The size under the layers, which the hex view shows. */
  innerBytes: number;
  stop?: { offset: number; reason: string };
  findings: ByteFinding[];
  notes: ValueNote[];
  hasRawView: boolean;
  /** Why it was compared with no code, and why damage in it may have gone unseen. */
  notChecked?: string;
  note?: string;
}

export interface OpenedCell extends CellDetails {
  /** The format that replaced detection, chosen now or remembered. */
  chosenFormat?: Format;
  /** The key pattern that a choice is, or would be, remembered for. */
  pattern?: { text: string; remembered?: Format };
}

export interface CellDiagnosis extends Diagnosis {
  declaredClasses: { name: string; location: SourceLocation }[];
  /** The cell anew, where the workspace's classes let more of it be read. */
  improved?: CellDetails;
}

export type OutlineName = 'value' | 'raw';

export interface OutlineRow extends Span {
  depth: number;
  label: string;
  kind: string;
  type?: string;
  text: string;
  /** Set if the text is inferred from the source, and only this position is stored. */
  ordinal?: number;
  /** The names of its children are inferred from the source. */
  isPositional?: boolean;
  /** The text is cut short or has several lines: `rowText` gives more. */
  hasMoreText: boolean;
  /** Absent for a row with no children. */
  expanded?: boolean;
  parentRow: number;
}

/** A place to show, and the outline's size now that the place is unfolded. */
export interface Revealed {
  row: number;
  rowCount: number;
  span: Span;
}

export interface SearchResult {
  total: number;
  /** There are more matches than `total`. */
  capped: boolean;
  index: number;
  match?: Revealed;
}

/** Questions about the open cell. The worker answers them, since it holds the decoded value. */
export interface CellViewer {
  rowCount(outline: OutlineName): number;
  rows(outline: OutlineName, start: number, count: number): OutlineRow[];
  rowText(outline: OutlineName, row: number): string;
  /** Returns the new row count. */
  setExpanded(outline: OutlineName, row: number, expanded: boolean): number;
  revealOffset(outline: OutlineName, offset: number): Revealed;
  /** Undefined if the value has no such node any more. */
  revealNode(address: NodeAddress): Revealed | undefined;
  /** `index` wraps around, so -1 is the last match. */
  search(outline: OutlineName, query: string, index: number): SearchResult;
  bytes(start: number, count: number): number[];
  json(maxLength: number): { text: string; truncated: boolean };
}

export interface KeyHeader {
  connection: string;
  escapedName: string;
  format: Format;
  writers: string[];
  redisType: string;
  length: number | null;
  memoryBytes?: number;
  ttlMs: number | null;
  /** For a snapshot, whose TTLs do not run down. */
  takenAt?: number;
  layout?: { id: string; label: string; description: string };
  /** The other spellings of the name that exist too. */
  twins: Format[];
  /** The key exists too as another version of Spring spells it. */
  hasRespelledTwin?: boolean;
  /** The server tells us of changes at this moment, so the page follows them. */
  live: boolean;
  groups: { name: string; consumers: number; pending: number; lastDeliveredId: string }[];
}

export type Contents =
  | { kind: 'value'; /** Present where only the beginning was read. */ shownBytes?: number }
  | { kind: 'entries' }
  | { kind: 'unsupported' };

export type InspectorStatus =
  | { status: 'loading' }
  /** Restored after a reload: nothing connects until the user asks. */
  | { status: 'waiting' }
  | { status: 'missing' }
  | { status: 'failed'; message: string }
  | { status: 'ready'; key?: KeyHeader; contents: Contents };

export type InspectorState = InspectorStatus & {
  title: string;
  /** The match of a search, on which it opens. */
  target?: NodeAddress;
  /** Changes with the subject; `revision` changes with each read of it. */
  subject: number;
  revision: number;
  /** Changes with the source code. */
  codeRevision: number;
  /** Set if what is shown may no longer be what is stored. `readAt` is on the host's clock. */
  outOfDate?: { reason: string; readAt: number; needsConnection: boolean };
  /** What a cell can be decoded as. */
  formats: readonly Format[];
};

/** A stream is shown from its newest message. */
export function opensReversed(redisType: string): boolean {
  return redisType === 'stream';
}

/** A key in a file cannot be changed. */
export function isOnServer(key: KeyHeader | undefined): boolean {
  return key !== undefined && key.takenAt === undefined;
}

type Eventually<Api> = {
  [Method in keyof Api]: Api[Method] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Result>
    : never;
};

export interface InspectorApi extends Eventually<CellViewer> {
  refresh(): Promise<void>;
  loadWholeValue(): Promise<void>;
  /** Lists the entries that hold `query`. Asked the same again, it refreshes those that it has listed. */
  findEntries(query: string, reversed: boolean): Promise<EntryBatch>;
  moreEntries(): Promise<EntryBatch>;
  /** `auto` ignores a remembered format. */
  openCell(cell: CellId, format: Format | 'auto' | 'remembered'): Promise<OpenedCell>;
  /** Undefined in a workspace with no source code. */
  diagnoseCell(): Promise<CellDiagnosis | undefined>;
  openSource(location: SourceLocation): Promise<void>;
  openRule(rule: string): Promise<void>;
  applyFix(rule: string, subject: string | undefined): Promise<void>;
  cancel(): void;
  rememberFormat(pattern: string, format: Format | 'auto'): Promise<void>;
  copyJson(): Promise<void>;
  openAsDocument(): Promise<void>;
  /** These two take a whole collection, whatever has been loaded or searched for. */
  copyAllJson(): Promise<void>;
  openAllAsDocument(): Promise<void>;
  copyText(text: string): Promise<void>;
  saveRawBytes(): Promise<void>;
  /** These ask what is wanted, and then open a preview. `row` is of the open value's tree. */
  editRow(row: number): Promise<void>;
  removeEntry(): Promise<void>;
  setTtl(): Promise<void>;
  renameKey(): Promise<void>;
  compare(): Promise<void>;
}
