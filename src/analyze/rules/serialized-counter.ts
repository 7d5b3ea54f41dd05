import { followedBy, say } from '../../faults/fault';
import { SERIALIZED_COUNTER } from '../../faults/serialized-counter';
import { t } from '../../language/messages';
import type { Slot } from '../../model/definitions';
import { formatLabel } from '../../model/formats';
import type { JavaType } from '../../model/java-types';
import { patternLabel } from '../../model/uses';
import type { UseFacts } from '../facts/facts';
import { isType } from '../project/known-types';
import { locate } from '../syntax/locations';
import { shareValues } from './key-families';
import { ruleFor, type Report, type Rule } from './rule';
import { certain, decidedAt, quoting } from './slot-facts';
import { jacksonSlotOf, valueSlotOf, writtenValues } from './stored-values';

export const serializedCounter: Rule = {
  ...ruleFor('serialized-counter'),
  check: ({ keyFamilies }) => keyFamilies.flatMap(check),
};

function isBinary(slot: Slot | undefined): boolean {
  return (
    ['jdk', 'kryo', 'hessian', 'fst', 'protostuff'].includes(slot?.format ?? '') &&
    (!slot!.custom || slot!.format !== 'jdk')
  );
}

/** `"1"`, bytes, `1L` or `["java.lang.Long",1]`. */
type Spelling = 'Quoted' | 'Binary' | 'Suffixed' | 'Array';

/** How a serializer spells a value of that type, where that is certain not to be bare digits. */
export function nonNumericSpelling(given: Slot | undefined, type: JavaType | undefined): Spelling | undefined {
  const slot = certain(given);
  if (quoting(slot) && isType(type, 'String')) return 'Quoted';
  if (!slot || slot.custom) return undefined;
  if (isBinary(slot)) return 'Binary';
  if (slot.dialect === 'fastjson' && isType(type, 'Long')) return 'Suffixed';
  return slot.json?.typing === 'EVERYTHING' && isType(type, 'Long') ? 'Array' : undefined;
}

function check(family: UseFacts[]): Report[] {
  const increment = family.find(({ counts }) => counts);
  if (!increment) return [];
  const key = patternLabel(increment.key);
  const isSameCounter = (use: UseFacts): boolean =>
    shareValues(use, increment) &&
    use.hashField === increment.hashField &&
    !!certain(use.slots.key) &&
    use.slots.key?.format === increment.slots.key?.format;
  return family.filter(isSameCounter).flatMap((use) => {
    const slot = certain(valueSlotOf(use));
    const [value] = writtenValues(use);
    const spelling = value && nonNumericSpelling(slot, value.type);
    const cannotRead = use.access === 'read' && isBinary(slot) && !slot!.custom;
    const isTakenAsText =
      use.access === 'read' &&
      isType(use.expected?.type, 'String') &&
      isType(jacksonSlotOf(use)?.json.target, 'Object');
    if (!spelling && !cannotRead && !isTakenAsText) return [];
    const values = { key, operation: increment.operation, format: formatLabel(valueSlotOf(use)!.format) };
    const statement = spelling
      ? followedBy(
          say(SERIALIZED_COUNTER, `setAs${spelling}`, values),
          say(SERIALIZED_COUNTER, 'incrementFails', values),
        )
      : say(SERIALIZED_COUNTER, cannotRead ? 'binaryRead' : 'readAsText', values);
    return {
      site: use.site,
      fault: `${key} ${increment.source}`,
      definition: use.source,
      uses: [use, increment],
      ...statement,
      related: [
        { location: locate(increment.site), message: t('The key is used as a counter here.') },
        decidedAt(slot, t('The serializer is set here.')),
      ],
    };
  });
}
