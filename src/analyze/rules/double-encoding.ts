import { valueSlotName } from '../../model/uses';
import { ruleFor, type Rule } from './rule';
import { quoting } from './slot-facts';
import { blamingSerializer, valueSlotOf } from './stored-values';

export const doubleEncoding: Rule = {
  ...ruleFor('double-encoding'),
  checkUse(use) {
    const slot = quoting(valueSlotOf(use));
    if (!slot) return [];
    const effect = use.access.endsWith('write')
      ? `It is ${use.structure === 'channel' ? 'sent' : 'stored'} as one quoted string with escaped quotes, which every reader must decode twice.`
      : 'It becomes one quoted string, and matches no member that was stored as a JSON object.';
    const message = `This text is already JSON, and ${slot.serializer} encodes it again. ${effect} Pass the object itself, or use a string template.`;
    return use.operands
      .filter(({ slot, isJson }) => isJson && slot === valueSlotName(use) && !use.script)
      .map(({ site }) => ({
        ...blamingSerializer(use, site.unit.file),
        site,
        message,
        isLatent: use.access === 'other',
      }));
  },
};
