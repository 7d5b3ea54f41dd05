import { fill, sentences, type Values } from '../language/messages';
import type { Severity } from '../model/findings';

/**
 * `code`: the editor and `check`. `deploy`: the editor and `check --against`. `data`: the inspector, `audit`, `get` and
 * `decode`. `exceptions`: `explain`.
 */
export type FoundIn = 'code' | 'deploy' | 'data' | 'exceptions';

/** Whole sentences with named placeholders. Without a `fix` of its own, a message has that of its fault. */
export type Message = string | { readonly text: string; readonly fix: string };

/** A fault's section of docs/rules.md, which `npm run docs` writes. */
export interface Page {
  /** What the user sees in a log. Each is a row of the table in docs/troubleshooting.md. */
  readonly signs?: readonly string[];
  /** Markdown. Each is a paragraph, an item of a list or a row of a table. */
  readonly text: readonly string[];
  /** Of the example, if that is not Java. */
  readonly language?: 'sh';
  /** A diff: only the faulty code has the lines with `-`, and only the corrected code has those with `+`. */
  readonly example: string;
}

/** One record of the catalogue. */
export interface Fault {
  readonly id: string;
  /** The default. A finding may be graded lower, and `explain` grades by its evidence. */
  readonly severity: Severity;
  readonly foundIn: readonly FoundIn[];
  /** The problem in a few words, for a lens. It is true of every finding of this fault. */
  readonly title: string;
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
  readonly page: Page;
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

/** Adds whole sentences to a statement, which keeps its rule and its fix. */
export function followedBy<S extends Statement>(first: S, ...more: (Statement | string | false | undefined)[]): S {
  const texts = [first, ...more].map((one) => (typeof one === 'object' ? one.message : one));
  return { ...first, message: sentences(...texts) };
}

/** Puts whole sentences before a statement, which keeps its rule and its fix. */
export function precededBy<S extends Statement>(last: S, first: Statement): S {
  return { ...last, message: sentences(first.message, last.message) };
}

/** As `say`, with the fault's default severity. */
export function findingOf<F extends Fault, Name extends MessageName<F>>(
  fault: F,
  name: Name,
  ...values: Arguments<F['messages'][Name]>
): Statement<F['id']> & { severity: Severity } {
  const { rule, message, fix } = say(fault, name, ...values);
  return { rule, severity: fault.severity, message, fix };
}
