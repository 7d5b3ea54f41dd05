import type { Operand } from '../evaluate/records';
import type { UseFacts } from '../facts/facts';
import { numberFix } from '../fixes/conversions';
import { isNumber, isType, isVague } from '../project/known-types';
import { anyUse, partnersOf } from './key-families';
import type { Rule, Workspace } from './rule';
import { blamingSerializer, jacksonSlotOf, writtenValues } from './stored-values';

export const longAsInteger: Rule = {
  id: 'long-as-integer',
  summary: 'A small Long is stored as a bare JSON number, and comes back as an Integer.',
  severity: 'warning',
  checkUse(use) {
    const slot = jacksonSlotOf(use);
    if (
      !slot ||
      !use.expected ||
      !isType(use.expected.type, 'Long') ||
      !isType(slot.json.target, 'Object') ||
      slot.json.longIntegers
    ) {
      return [];
    }
    if (slot.format === 'json-typed' && (!slot.json.typing || slot.json.typing === 'EVERYTHING')) return [];
    const { site } = use.expected;
    const message = `${slot.serializer} reads a number that fits 32 bits as an Integer, so taking this value as a Long throws ClassCastException whenever it is that small.`;
    return [{ ...blamingSerializer(use), fault: undefined, site, message, fixes: [numberFix(site)] }];
  },
  reconsider: (report, use, workspace) => (holdsNoSmallNumber(use, workspace) ? undefined : report),
};

const mayBeSmall = ({ isLarge, type }: Operand): boolean =>
  !isLarge && (isVague(type) || isNumber(type) || isType(type, 'Number'));
const isLong = ({ type }: Operand): boolean => isType(type, 'Long');

const isCounted = anyUse(({ operation }) => operation.endsWith('crement'));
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
