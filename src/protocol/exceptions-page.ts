import type { ExceptionFinding } from '../model/exception-finding';
import type { SourceLocation } from '../model/source';

// The page that explains a stack trace, and what it asks of its host.

export type LogOrigin = 'editor' | 'terminal' | 'clipboard';

export interface ExceptionsState {
  /** The beginning of what was explained, for the page's text box. */
  text: string;
  /** The length of all that was explained, if `text` is only a part of it. */
  fullLength?: number;
  /** Absent for text from the page's own box. */
  origin?: LogOrigin;
  /** Absent until there is something to explain. */
  findings?: TitledFinding[];
}

/** A tab that an older version saved has no titles. */
export type TitledFinding = ExceptionFinding & { title?: string };

export interface ExceptionsApi {
  explain(text: string): Promise<void>;
  openSource(location: SourceLocation): Promise<void>;
  openRule(rule: string): Promise<void>;
}
