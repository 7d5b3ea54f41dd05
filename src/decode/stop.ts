import type { ByteFinding, Severity } from '../model/findings';

const SEVERITIES = {
  truncated: 'error',
  malformed: 'error',
  'aborted-write': 'error',
  'mangled-bytes': 'error',
  'limit-exceeded': 'warning',
  // The bytes are healthy in these two cases.
  'class-needed': 'info',
  'not-decoded': 'info',
} as const satisfies Record<string, Severity>;

type StopRule = keyof typeof SEVERITIES;

/** Where and why reading cannot go on. Readers throw it, and `descend` turns it into a partial result. */
export class Stop extends Error {
  constructor(
    readonly rule: StopRule,
    readonly offset: number,
    reason: string,
  ) {
    // Detection makes several of these for each value, and a stack trace would be most of their cost.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(reason);
    Error.stackTraceLimit = stackTraceLimit;
  }

  toFinding(): ByteFinding {
    return { rule: this.rule, severity: SEVERITIES[this.rule], message: this.message, offset: this.offset };
  }
}

export function hexByte(byte: number): string {
  return `0x${byte.toString(16).padStart(2, '0').toUpperCase()}`;
}
