import type { Rule } from './rule';
import { quoting } from './slot-facts';
import { blamingSerializer, valueSlotOf, writtenValues } from './stored-values';

export const doubleEncoding: Rule = {
  id: 'double-encoding',
  summary: 'Text that is already JSON goes through a JSON serializer, and is stored as one quoted string.',
  severity: 'warning',
  checkUse(use) {
    const slot = quoting(valueSlotOf(use));
    if (!slot) return [];
    const message =
      `This text is already JSON, and ${slot.serializer} encodes it again. It is stored as one quoted string with escaped quotes, ` +
      'which every reader must decode twice. Pass the object itself, or use a string template.';
    return writtenValues(use)
      .filter((operand) => operand.isJson)
      .map(({ site }) => ({ ...blamingSerializer(use, site.unit.file), site, message }));
  },
};
