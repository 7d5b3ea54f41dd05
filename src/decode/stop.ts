import { ABORTED_WRITE } from '../faults/aborted-write';
import { CLASS_NEEDED } from '../faults/class-needed';
import type { Statement } from '../faults/fault';
import { LIMIT_EXCEEDED } from '../faults/limit-exceeded';
import { MALFORMED } from '../faults/malformed';
import { MANGLED_BYTES } from '../faults/mangled-bytes';
import { NOT_DECODED } from '../faults/not-decoded';
import { TRUNCATED } from '../faults/truncated';
import type { ByteFinding } from '../model/findings';

const FAULTS = {
  truncated: TRUNCATED,
  malformed: MALFORMED,
  'aborted-write': ABORTED_WRITE,
  'mangled-bytes': MANGLED_BYTES,
  'limit-exceeded': LIMIT_EXCEEDED,
  'class-needed': CLASS_NEEDED,
  'not-decoded': NOT_DECODED,
};

export type StopRule = keyof typeof FAULTS;

/** Where and why reading cannot go on. Readers throw it, and `descend` turns it into a partial result. */
export class Stop extends Error {
  constructor(
    readonly rule: StopRule,
    readonly offset: number,
    /** Detection discards most stops unread, so the common ones put their words together only if asked. */
    private readonly reason: string | (() => string),
    readonly fix: string = FAULTS[rule].fix,
  ) {
    // Detection makes several of these for each value, and a stack trace would be most of their cost.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super();
    Error.stackTraceLimit = stackTraceLimit;
  }

  override get message(): string {
    return typeof this.reason === 'string' ? this.reason : this.reason();
  }

  static at(offset: number, { rule, message, fix }: Statement<StopRule>): Stop {
    return new Stop(rule, offset, message, fix);
  }

  toFinding(): ByteFinding {
    const { rule, message, fix, offset } = this;
    return { rule, severity: FAULTS[rule].severity, message, fix, offset };
  }
}

export function hexByte(byte: number): string {
  return `0x${byte.toString(16).padStart(2, '0').toUpperCase()}`;
}

/** The result of a trial, or undefined if reading stops. */
export function unlessStopped<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Stop) return undefined;
    throw error;
  }
}
