import type { AuditReport } from '../model/audit';
import type { SourceLocation } from '../model/source';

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
