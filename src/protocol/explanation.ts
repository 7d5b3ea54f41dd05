import type { Slot, SlotName } from '../model/definitions';
import type { Fix, SilencedFinding, SourceFinding, SourceLocation } from '../model/source';

// What the page behind a lens shows, and what it asks of its host.

export interface Sample {
  /** The Java expression that was serialized. */
  input: string;
  /** The result, with `\xNN` for what is not text. */
  escaped: string;
  length: number;
}

export type Grade = 'error' | 'warning' | 'silenced' | 'unknown' | 'unchecked' | 'pass';

export interface Verdict {
  grade: Grade;
  /** Worst first. */
  findings: SourceFinding[];
  silenced: SilencedFinding[];
}

export interface Explanation extends Verdict {
  title: string;
  subtitle: string;
  location: SourceLocation;
  /** For an injected template: how Spring chose the bean. */
  arrival?: string;
  /** For an injected template, if the applications that run the code differ. */
  applications?: { name: string; bean?: string; location?: SourceLocation; summary: string; reason: string }[];
  slots: { name: SlotName; slot: Slot; sample?: Sample }[];
  /** The caches that a manager configures by name, grouped by how their values are set up. */
  caches?: { names: string[]; value: Slot }[];
  /** How many files of the workspace were not read. */
  skippedFiles: number;
}

/** Undefined once the definition is gone from the source. */
export interface ExplanationState {
  explanation?: Explanation;
}

export interface ExplanationApi {
  openSource(location: SourceLocation): Promise<void>;
  openRule(rule: string): Promise<void>;
  /** Fails if the source has changed, and no longer has exactly this fix. */
  applyFix(fix: Fix): Promise<void>;
}
