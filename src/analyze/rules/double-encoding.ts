import { DOUBLE_ENCODING } from '../../faults/double-encoding';
import { say } from '../../faults/fault';
import { valueSlotName } from '../../model/uses';
import { slotLabel } from '../../wording/slot-labels';
import { ruleFor, type Rule } from './rule';
import { quoting } from './slot-facts';
import { blamingSerializer, valueSlotOf } from './stored-values';

export const doubleEncoding: Rule = {
  ...ruleFor('double-encoding'),
  checkUse(use) {
    const slot = quoting(valueSlotOf(use));
    if (!slot) return [];
    const effect = !use.access.endsWith('write') ? 'member' : use.structure === 'channel' ? 'sent' : 'stored';
    const statement = say(DOUBLE_ENCODING, effect, { serializer: slot.serializer ?? slotLabel(slot) });
    return use.operands
      .filter(({ slot, isJson }) => isJson && slot === valueSlotName(use) && !use.script)
      .map(({ site }) => ({
        ...blamingSerializer(use),
        site,
        ...statement,
        isLatent: use.access === 'other',
      }));
  },
};
