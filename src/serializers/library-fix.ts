// The usual fix for these faults edits the class, and nobody can edit a class in a jar.
import { fill, t } from '../language/messages';
import { simpleName } from '../model/java-types';
import type { Side } from './library';
import type { ModelFault, Outcome } from './outcome';

const MENDED_IN_CLASS: readonly ModelFault[] = ['unreadable-property', 'lost-value'];
const FIX = {
  jackson: t('{class} belongs to a library. Store a class of your own in its place, or register a mix-in for it.'),
  other: t('{class} belongs to a library. Store a class of your own in its place.'),
} as const;

/** Gives the fix in the terms of the client library, or of the library that has the class. */
export function withLibraryFix<Some extends Outcome>(outcome: Some, { encoding, classes }: Side): Some {
  if (outcome.result !== 'throws' && outcome.result !== 'lossy') return outcome;
  const ofClient = encoding.terms?.fixes?.[outcome.fault];
  if (ofClient) return { ...outcome, fix: fill<string>(ofClient, { fix: outcome.fix }) };
  const name = outcome.className ?? outcome.holder?.className;
  if (name === undefined || !MENDED_IN_CLASS.includes(outcome.fault) || !classes.find(name)?.library) return outcome;
  const fix = encoding.json?.library.startsWith('jackson') ? FIX.jackson : FIX.other;
  return { ...outcome, fix: fill(fix, { class: simpleName({ name }) }) };
}
