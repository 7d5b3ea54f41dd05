// Questions about the values of a use that several rules ask.
import { t } from '../../language/messages';
import type { JsonSettings, Slot } from '../../model/definitions';
import { valueSlotName } from '../../model/uses';
import type { Operand } from '../evaluate/records';
import type { UseFacts } from '../facts/facts';
import type { Report } from './rule';
import { decidedAt, isJson, modelled, serializerIdentity } from './slot-facts';

export function valueSlotOf(use: UseFacts): Slot | undefined {
  return use.slots[valueSlotName(use)];
}

export function writtenValues(use: UseFacts): Operand[] {
  return use.access.endsWith('write') ? use.operands.filter(({ slot }) => slot === valueSlotName(use)) : [];
}

/** The value slot, where it is one of Spring's Jackson serializers and all of its settings are known. */
export function jacksonSlotOf(use: UseFacts): (Slot & { json: JsonSettings }) | undefined {
  const slot = modelled(valueSlotOf(use));
  const json = isJson(slot) ? slot?.json : undefined;
  return slot && json?.library.startsWith('jackson') && !json.ownReader && !slot.byHand ? { ...slot, json } : undefined;
}

/** The fields of a report whose fault lies in the value serializer, so that all its uses give one finding. */
export function blamingSerializer(use: UseFacts, detail = ''): Pick<Report, 'fault' | 'definition' | 'related'> {
  const slot = valueSlotOf(use)!;
  return {
    fault: `${serializerIdentity(slot, use.source)} ${detail}`,
    definition: use.source,
    related: [decidedAt(slot, t('The serializer is set here.'))],
  };
}
