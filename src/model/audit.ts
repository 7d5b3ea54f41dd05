import type { DataFinding } from './diagnosis';
import type { Format } from './formats';
import type { SourceLocation } from './source';

/** The keys that share a pattern. Formats and classes count values, of which a collection has many. */
export interface AuditGroup {
  /** The text before the pattern's first wildcard. */
  prefix: string;
  pattern: string;
  keys: number;
  /** Of the values; estimated from the first page for a large collection. */
  bytes: number;
  formats: Record<string, number>;
  classes: Record<string, number>;
}

export interface AuditFinding extends DataFinding {
  /** The same in every audit of the same data. */
  id: string;
  /** The decoded name of the first example. */
  key: string;
  pattern: string;
  /** How many keys have this fault. */
  count: number;
  examples: { name: string; format: Format; hex: string }[];
}

export interface AuditReport {
  scanned: number;
  /** The keys in the database, where the server says. */
  total?: number;
  /** Every key was looked at. */
  complete: boolean;
  /** Why not, as a sentence. */
  partialBecause?: string;
  groups: AuditGroup[];
  findings: AuditFinding[];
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
