// Questions about slots that several rules ask.
import { SLOT_NAMES, type Slot } from '../../model/definitions';
import type { SourceFinding } from '../../model/source';
import type { DefinitionFacts } from '../facts/facts';
import { locationKey } from '../syntax/locations';

/** The slot, where every branch gives it one known format. No warning rests on anything less. */
export function certain(slot: Slot | undefined): Slot | undefined {
  if (!slot || slot.format === 'unknown') return undefined;
  const isSame = (other: Slot): boolean => other.format === slot.format && other.dialect === slot.dialect;
  return (slot.alternatives ?? []).every(isSame) ? slot : undefined;
}

/** The slot, where it has just one serializer and that is a library's, so that its way of reading is known too. */
export function modelled(slot: Slot | undefined): Slot | undefined {
  return slot && slot.format !== 'unknown' && !slot.alternatives && !slot.custom && !slot.wrapped ? slot : undefined;
}

/** The slot, where it is certain to write a String as JSON, with quotes. */
export function quoting(slot: Slot | undefined): Slot | undefined {
  const quotes = (one: Slot): boolean => isJson(one) && !one.wrapped && (!one.custom || !!one.quotesStrings);
  return slot && [slot, ...(slot.alternatives ?? [])].every(quotes) ? slot : undefined;
}

export function isForgotten(slot: Slot | undefined): boolean {
  return (
    certain(slot)?.format === 'jdk' &&
    [slot!, ...(slot!.alternatives ?? [])].every(({ origin }) => origin === 'default')
  );
}

export function isJson(slot: Slot | undefined): boolean {
  return slot?.format === 'json' || slot?.format === 'json-typed';
}

export function decidedAt(slot: Slot | undefined, message: string): SourceFinding['related'][number] | undefined {
  return slot?.location && { location: slot.location, message };
}

/** Equal for all the uses that go through one serializer. */
export function serializerIdentity(slot: Slot, source: string | undefined): string | undefined {
  return slot.location ? locationKey(slot.location) : source;
}

/** Equal for definitions that one piece of code sets up. */
export function setUpIdentity({ definition, createdAt, source }: DefinitionFacts): string {
  const places = SLOT_NAMES.map((name) => definition.slots[name]).map((slot) =>
    slot?.location ? locationKey(slot.location) : '',
  );
  return [createdAt ? `${createdAt.unit.file}:${createdAt.span.start}` : source, ...places].join();
}
