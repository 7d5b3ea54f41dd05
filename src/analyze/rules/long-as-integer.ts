import { numberFix } from '../fixes/conversions';
import { isType } from '../project/known-types';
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
    ) {
      return [];
    }
    if (slot.format === 'json-typed' && (!slot.json.typing || slot.json.typing === 'EVERYTHING')) return [];
    const { site } = use.expected;
    const message = `${slot.serializer} reads a number that fits 32 bits as an Integer, so taking this value as a Long throws ClassCastException for any such number.`;
    return [{ ...blamingSerializer(use), fault: undefined, site, message, fixes: [numberFix(site)] }];
  },
};
