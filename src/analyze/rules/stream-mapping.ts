import { PLACES, STREAMS } from '../../faults/round-trip-messages';
import { fill } from '../../language/messages';
import { typeLabel } from '../../model/java-types';
import { bytesType } from '../project/known-types';
import { tripOf } from '../round-trip/outcomes';
import { ruleFor, type Rule } from './rule';
import { decidedAt, modelled, serializerIdentity } from './slot-facts';

/** Spring's hash mapper makes bytes of each field, and those bytes then go through the hash serializers. */
export const streamMapping: Rule = {
  ...ruleFor('stream-mapping'),
  checkUse(use, project) {
    const { mappedType, site, source } = use;
    // A simple value is one field, which the mapper leaves as it is.
    if (!mappedType || (project.classes.of(mappedType)?.declaration.kind ?? 'enum') === 'enum') return [];
    const slot = modelled(use.slots.hashValue);
    // A stream passes bytes around a serializer that takes only a String.
    if (!slot || slot.stringsOnly) return [];
    const field = { use, site, slot: 'hashValue', shape: { type: bytesType() }, isStored: true } as const;
    const isLost = tripOf(field, slot, project).mishaps.some((one) => one.result === 'throws' && one.stage === 'cast');
    if (!isLost) return [];
    const message = fill(STREAMS.message, { type: typeLabel(mappedType), serializer: slot.serializer! });
    const related = [decidedAt(slot, PLACES.serializer)];
    return [{ site, message, fix: STREAMS.fix, fault: serializerIdentity(slot, source), definition: source, related }];
  },
};
