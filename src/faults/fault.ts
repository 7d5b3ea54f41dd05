import type { Severity } from '../model/findings';
import { fill, type Values } from '../wording/messages';

/** `code`: the editor and `check`. `data`: the inspector, `audit`, `get` and `decode`. `exceptions`: `explain`. */
export type FoundIn = 'code' | 'data' | 'exceptions';

/** Whole sentences with named placeholders. Without a `fix` of its own, a message has that of its fault. */
export type Message = string | { readonly text: string; readonly fix: string };

/** One record of the catalogue. */
export interface Fault {
  readonly id: string;
  /** The default. A finding may be graded lower, and `explain` grades by its evidence. */
  readonly severity: Severity;
  readonly foundIn: readonly FoundIn[];
  readonly summary: string;
  /** What to do, for a finding that has no more exact advice. */
  readonly fix: string;
  /** The other ids under which `check` reports this fault. */
  readonly inCode?: {
    /** These report the call that fails, or its template. */
    readonly atCall?: readonly string[];
    /** These report the write that damages a value, wherever it is then read. */
    readonly atWrite?: readonly string[];
  };
  readonly messages?: Readonly<Record<string, Message>>;
}

/** What a finding says. */
export interface Statement<Id extends string = string> {
  rule: Id;
  message: string;
  fix: string;
}

export type MessageName<F extends Fault> = keyof F['messages'] & string;

type TextOf<M> = M extends { text: infer Text; fix: infer Fix } ? Text | Fix : M;
type ValuesOf<M> = Values<TextOf<M> & string>;
type Arguments<M> = keyof ValuesOf<M> extends never ? [] : [values: ValuesOf<M>];

/** One of a fault's messages, with its placeholders filled. */
export function say<F extends Fault, Name extends MessageName<F>>(
  fault: F,
  name: Name,
  ...[values]: Arguments<F['messages'][Name]>
): Statement<F['id']> {
  const message = fault.messages![name]!;
  const { text, fix } = typeof message === 'string' ? { text: message, fix: fault.fix } : message;
  return { rule: fault.id, message: fill<string>(text, values ?? {}), fix: fill<string>(fix, values ?? {}) };
}

/** The same, with the fault's default severity. */
export function findingOf<F extends Fault, Name extends MessageName<F>>(
  fault: F,
  name: Name,
  ...values: Arguments<F['messages'][Name]>
): Statement<F['id']> & { severity: Severity } {
  const { rule, message, fix } = say(fault, name, ...values);
  return { rule, severity: fault.severity, message, fix };
}
