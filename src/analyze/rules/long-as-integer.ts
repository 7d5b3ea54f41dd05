import type { Fix } from '../../model/source';
import { replacement } from '../fixes/edits';
import { isType } from '../project/known-types';
import { textAt, type Site } from '../syntax/locations';
import type { Rule } from './rule';
import { blamingSerializer, jacksonSlotOf } from './stored-values';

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
    )
      return [];
    if (slot.format === 'json-typed' && (!slot.json.typing || slot.json.typing === 'EVERYTHING')) return [];
    const { site } = use.expected;
    const message = `${slot.serializer} reads a number that fits 32 bits as an Integer, so taking this value as a Long throws ClassCastException for any such number.`;
    return [{ ...blamingSerializer(use), fault: undefined, site, message, fixes: [numberFix(site)] }];
  },
};

/** Only for a cast to the primitive, where a missing key throws already. A cast to Long lets null through. */
function numberFix(site: Site): Fix | undefined {
  const operand = /^\(\s*long\s*\)\s*([^]+)/.exec(textAt(site))?.[1];
  if (operand) return { title: 'Read it as a Number', edits: [replacement(site, `((Number) ${operand}).longValue()`)] };
  const kotlin = /^([^]+\sas\s+)Long(\??)$/.exec(textAt(site));
  if (kotlin)
    return {
      title: 'Read it as a Number',
      edits: [replacement(site, `(${kotlin[1]}Number${kotlin[2]})${kotlin[2]}.toLong()`)],
    };
  return undefined;
}
