// One definition for each place, with the formats of all the commands that it sends.
import { SLOT_NAMES, type Slot, type SlotName, type Slots } from '../../model/definitions';
import { groupBy } from '../../util/lists';
import type { Place } from '../evaluate/records';
import { locate } from '../syntax/locations';
import type { DefinitionFacts } from './facts';

/** A format that the code has chosen says more than the carrier of a command of which nothing else is known. */
function rankOf({ format }: Slot): number {
  return ['string', 'bytes', 'unknown'].indexOf(format);
}

function mergedSlot(name: SlotName, commands: Place['command'][]): Slot | undefined {
  const all = commands.flatMap(({ slots: { [name]: slot }, access }) =>
    slot ? [slot, ...(slot.alternatives ?? [])].map((one) => ({ slot: one, writes: access.endsWith('write') })) : [],
  );
  // What a plain read gets is for the writes to say.
  const isName = name === 'key' || name === 'hashKey';
  const telling = all.filter(({ slot, writes }) =>
    isName ? rankOf(slot) < 1 : rankOf(slot) < 0 || (writes && slot.format !== 'unknown'),
  );
  const ranked = (telling.length > 0 ? telling : all).map(({ slot }) => slot).sort((a, b) => rankOf(a) - rankOf(b));
  const [first, ...alternatives] = [...groupBy(ranked, ({ format }) => format).values()].map(([slot]) => {
    const copy = { ...slot! };
    delete copy.alternatives;
    return copy;
  });
  return first && (alternatives.length > 0 ? { ...first, alternatives } : first);
}

export function definitionsOfPlaces(places: Place[]): DefinitionFacts[] {
  return [...groupBy(places, ({ id }) => id).values()].map((same) => {
    const { id, name, kind, type, keyPattern, site } = same[0]!;
    const commands = same.map(({ command }) => command);
    const slots: Slots = {};
    for (const slot of SLOT_NAMES) {
      const merged = mergedSlot(slot, commands);
      if (merged) slots[slot] = merged;
    }
    return {
      definition: { id, name, kind, type, location: locate(site), slots, ...(keyPattern && { keyPattern }) },
      site,
      trail: new Set(),
      source: id,
      // The commands answer for their own faults.
      borrowsSlots: true,
      typeArguments: [],
    };
  });
}
