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

/** How a serializer spells a value of that type, where that is certain not to be bare digits. */
export function nonNumericSpelling(given: Slot | undefined, type: JavaType | undefined): string | undefined {
  const slot = certain(given);
  if (quoting(slot) && isType(type, 'String')) return 'a JSON string, with its quotes';
  if (!slot || slot.custom) return undefined;
  if (isBinary(slot)) return `${formatLabel(slot.format)} bytes`;
  if (slot.dialect === 'fastjson' && isType(type, 'Long')) return 'digits followed by L';
  return slot.json?.typing === 'EVERYTHING' && isType(type, 'Long') ? 'an array that holds its class name' : undefined;
}

function check(family: UseFacts[]): Report[] {
  const increment = family.find(
    ({ operation, structure }) =>
      /^(?:in|de)crement(?:AndGet)?$|^getAnd(?:In|De)crement$/.test(operation) &&
      (structure === 'value' || structure === 'hash'),
  );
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
    const misread = cannotRead
      ? `${formatLabel(slot!.format)} serialization cannot read, so this read throws SerializationException`
      : 'JSON reads as a number, so taking it as a String throws ClassCastException';
    return {
      site: use.site,
      fault: `${key} ${increment.source}`,
      definition: use.source,
      uses: [use, increment],
      message: spelling
        ? `This stores the counter ${key} as ${spelling}, so ${increment.operation}() then fails: Redis answers that the value is not an integer.`
        : `${increment.operation}() stores the counter ${key} as plain digits, which ${misread}.`,
      related: [
        { location: locate(increment.site), message: 'It is counted here.' },
        decidedAt(slot, 'The serializer is set here.'),
      ],
    };
  });
}
