import type { Finding } from './findings';
import type { SourceLocation } from './source';

/** A line of the workspace that may have caused an exception, and why it is suspected. */
export interface Suspect {
  location: SourceLocation;
  message: string;
}

/** A serialization fault that a stack trace or log shows. `message` is its cause. */
export interface ExceptionFinding extends Finding {
  fix: string;
  /** The other causes for which today's code throws the same exception. */
  alternatives?: { rule: string; message: string; fix: string }[];
  /** What is at the key, as sentences, if a key was given. */
  stored?: string;
  /** The line of the trace that decided it, shortened where it is long. */
  excerpt: string;
  /** Where that line first occurs, counted from 1. */
  traceLine: number;
  /** How many traces show this same fault. */
  count: number;
  /** Best first. Empty without a workspace. */
  suspects: Suspect[];
}
