import type { Operand } from '../evaluate/records';
import type { UseFacts } from '../facts/facts';
import { isNumber, isType, isVague } from '../project/known-types';
import { anyUse, partnersOf } from './key-families';
import { roundTripRule } from './round-trip';
import type { Rule, Workspace } from './rule';
import { writtenValues } from './stored-values';

export const longAsInteger: Rule = {
  ...roundTripRule('long-as-integer'),
  reconsider: (report, use, workspace) =>
    isType(use.expected?.type, 'Long') && holdsNoSmallNumber(use, workspace) ? undefined : report,
};

const mayBeSmall = ({ isLarge, type }: Operand): boolean =>
  !isLarge && (isVague(type) || isNumber(type) || isType(type, 'Number'));
const isLong = ({ type }: Operand): boolean => isType(type, 'Long');

const isCounted = anyUse(({ counts }) => !!counts);
const isWritten = anyUse((use) => writtenValues(use).length > 0);
const getsSmallNumber = anyUse((use) => writtenValues(use).some(mayBeSmall));
const getsLong = anyUse((use) => writtenValues(use).some(isLong));
const getsSmallLong = anyUse((use) => writtenValues(use).filter(isLong).some(mayBeSmall));

/** Whether all that is seen to write the value stores a timestamp, or no number at all. An unknown key may be any Long's. */
function holdsNoSmallNumber(reader: UseFacts, workspace: Workspace): boolean {
  if (reader.key.every((part) => part === null)) {
    const others = [workspace.usesOf(reader.source)];
    return getsLong(others) && !getsSmallLong(others);
  }
  const partners = partnersOf(reader, workspace);
  return !isCounted(partners) && isWritten(partners) && !getsSmallNumber(partners);
}
