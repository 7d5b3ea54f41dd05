// A probe runs a method of the project's own serializer or listener on a marked input that is neither null nor empty.
import type { Encoding } from '../../model/definitions';
import { isType } from '../project/known-types';
import type { Call } from './model';
import type { UseRecord } from './records';
import { isOnlyLogged, type Scope } from './scope';
import { optionsOf, typeOf, type Value } from './values';

/** What the method was seen to do. */
export interface Probe {
  input: Value;
  encodings: Encoding[];
  /** The JSON parsers and the like that it hands the input to. */
  parsed: Encoding[];
  wrapped: boolean;
  /** The first class or method that is given the input, and that cannot be followed. */
  lostIn?: string;
  /** True if it changes the value or its bytes in place, or swallows a library's exception. */
  interferes?: boolean;
  parsesJson?: UseRecord['parsesJson'];
}

/** The encodings that the input has gone through to become this value. Undefined if it is not made of the input. */
export function passageOf(value: Value | undefined): Encoding[] | undefined {
  return value?.kind === 'unknown' ? value.fromInput : undefined;
}

export function isInput(value: Value | undefined): boolean {
  return passageOf(value)?.length === 0;
}

export function noteInterference({ frame: { root } }: Scope): void {
  if (root.probe) root.probe.interferes = true;
}

/** How often a library has written or read so far. */
export function libraryCallsIn({ frame: { root } }: Scope): number {
  return root.probe ? root.probe.encodings.length + root.probe.parsed.length : 0;
}

/** Notes a call that changes the input, or what was made of it. */
export function noteChangeBy({ name, self, scope }: Call): void {
  if (!scope.frame.root.probe || !optionsOf(self).some(passageOf)) return;
  if (/^(?:set|add|put|remove|clear|reverse|fill|trim|strip)/.test(name)) noteInterference(scope);
}

/** Code that cannot be followed may change the bytes that it is given, unless it is a check. */
export function noteBytesPassedTo({ name, args, scope, site }: Call): void {
  if (!scope.frame.root.probe || scope.statement !== site.span || /^(?:not|check|require|assert)/.test(name)) return;
  if (args.some((one) => passageOf(one) && isType(typeOf(one), '[]'))) noteInterference(scope);
}

/** Notes that the input goes into code that cannot be followed. */
export function noteLoss({ args, scope }: Call, receiver: string): void {
  const { probe } = scope.frame.root;
  if (probe && args.some(isInput) && !isOnlyLogged(scope)) probe.lostIn ??= receiver;
}
