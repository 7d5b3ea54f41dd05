// A field that is never written leaves no trace in the data. Only a write and a read of the class show the loss.
import type { ClassLookup } from '../../model/class-description';
import type { Slot } from '../../model/definitions';
import type { JavaValue } from '../../model/java-value';
import { transferAll } from '../../serializers';
import { isEditable } from '../../serializers/classes';
import type { OutcomeOf } from '../../serializers/outcome';
import { samplesOf } from '../../serializers/samples';

export interface RoundTrip {
  className: string;
  losses: OutcomeOf<'lossy'>[];
  /** Every sample came back whole. */
  isWhole: boolean;
}

const KNOWN = new WeakMap<ClassLookup, WeakMap<Slot, Map<string, RoundTrip>>>();

/** What a serializer does to the class of a value that it has read, or to that of its first element. */
export function roundTripOf(value: JavaValue, slot: Slot, classes: ClassLookup): RoundTrip | undefined {
  const className = objectIn(value)?.type;
  if (className === undefined || !isEditable(className, classes)) return undefined;
  let bySlot = KNOWN.get(classes);
  if (!bySlot) KNOWN.set(classes, (bySlot = new WeakMap()));
  let byClass = bySlot.get(slot);
  if (!byClass) bySlot.set(slot, (byClass = new Map<string, RoundTrip>()));
  let trip = byClass.get(className);
  if (!trip) {
    const side = { encoding: slot, classes };
    const samples = samplesOf({ name: className, args: [] }, classes);
    const outcomes = samples.flatMap((sample) => transferAll(sample, side, side));
    const losses = outcomes.filter((outcome) => outcome.result === 'lossy');
    trip = { className, losses, isWhole: outcomes.every(({ result }) => result === 'fine') };
    byClass.set(className, trip);
  }
  return trip;
}

function objectIn(value: JavaValue): (JavaValue & { kind: 'object' }) | undefined {
  const first = value.kind === 'collection' || value.kind === 'array' ? value.items[0] : value;
  const held = first?.kind === 'map' ? first.entries[0]?.[1] : first;
  return held?.kind === 'object' ? held : undefined;
}
