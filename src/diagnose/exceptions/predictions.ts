// Runs the workspace's writes and reads through the model, to find those that throw what a trace shows.
import { dirname } from 'node:path';
import type { ClassLookup } from '../../model/class-description';
import type { Analysis } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import { patternLabel, valueSlotName, type Use } from '../../model/uses';
import { read, transferAll } from '../../serializers';
import { isEditable } from '../../serializers/classes';
import type { Side } from '../../serializers/library';
import { isFailure, type Failure, type Outcome, type OutcomeOf } from '../../serializers/outcome';
import { samplesOf } from '../../serializers/samples';
import type { StoredForm } from '../../serializers/stored-form';
import { fittingSlots, type Evidence } from './suspects';
import { fitsTrace, type TraceFacts } from './trace-facts';

const MAX_READERS = 40;
const MAX_WRITERS = 8;

export interface Code {
  analysis: Analysis;
  /** The classes as the code in a folder sees them. */
  classesIn(folder: string): ClassLookup;
}

export interface StoredValue {
  key: string;
  stored: StoredForm;
}

export interface Prediction {
  outcome: OutcomeOf<'throws'>;
  /** Absent if only a definition's serializer is known, as for a session. */
  reader?: Use;
  /** The call whose write fails to be read, if it has another serializer than the reader. */
  writer?: Use;
  /** Set if it is this value that fails. */
  key?: string;
  /** What else is wrong with the same value. */
  laterFaults: Failure[];
}

export interface Predictions {
  /** Those that throw what the trace shows, the best first. */
  fitting: Prediction[];
  /** True if the failing call is known, and reads back whole all that the code writes for it. */
  isHealthy: boolean;
  /** What the failing reader makes of each stored value. */
  storedOutcomes: Outcome[];
}

interface Reader extends Side {
  use?: Use;
  expected?: JavaType;
}

export function predict(
  evidence: Evidence,
  facts: TraceFacts,
  code: Code,
  values: readonly StoredValue[],
): Predictions {
  const readers = readersOf(evidence, facts, code).slice(0, MAX_READERS);
  const fitting: Prediction[] = [];
  const storedOutcomes: Outcome[] = [];
  const fits = (outcome: Outcome): outcome is OutcomeOf<'throws'> =>
    outcome.result === 'throws' && fitsTrace(outcome, facts);
  for (const reader of facts.stage === 'write' ? [] : readers) {
    for (const { key, stored } of values) {
      const outcome = read(stored, reader, reader.expected);
      storedOutcomes.push(outcome);
      if (fits(outcome)) fitting.push({ outcome, reader: reader.use, key, laterFaults: [] });
    }
  }

  const trips = readers.flatMap((reader) =>
    writesFor(reader, facts, code).flatMap(({ type, writer, use }) =>
      samplesOf(type, writer.classes).map((value) => ({
        reader,
        use,
        outcomes: transferAll(value, writer, reader, reader.expected),
      })),
    ),
  );
  for (const { reader, use, outcomes } of trips) {
    const outcome = outcomes.find(fits);
    const laterFaults = outcomes
      .filter(isFailure)
      .filter((one) => one.reason !== outcome?.reason && one.fault !== outcome?.fault);
    if (outcome) fitting.push({ outcome, reader: reader.use, writer: use, laterFaults });
  }
  const isKnownCall = evidence.calls.length > 0 && evidence.calls.every(({ exact }) => exact);
  const isHealthy =
    isKnownCall && trips.length > 0 && trips.every(({ outcomes }) => outcomes.every(({ result }) => result === 'fine'));
  return { fitting, isHealthy, storedOutcomes };
}

function sidesOf(use: Use, code: Code): Side[] {
  const slot = use.slots[valueSlotName(use)];
  const classes = code.classesIn(dirname(use.location.file));
  return (slot ? [slot, ...(slot.alternatives ?? [])] : []).map((encoding) => ({ encoding, classes }));
}

/** The calls that the frames point to. If there are none: the calls and the definitions that could have thrown. */
function readersOf(evidence: Evidence, facts: TraceFacts, code: Code): Reader[] {
  const ofUse = (use: Use): Reader[] =>
    sidesOf(use, code).map((side) => ({
      ...side,
      use,
      expected: use.expectedType,
    }));
  if (evidence.calls.length > 0) {
    return evidence.calls.flatMap(({ use, slotName }) => (slotName === valueSlotName(use) ? ofUse(use) : []));
  }
  const slots = fittingSlots(evidence, code.analysis);
  const isFitting = (use: Use): boolean =>
    slots.some(({ owner, slotName }) => owner.id === use.source && slotName === valueSlotName(use));
  const holdsNamedClass = (use: Use): boolean =>
    reaches(use.valueType, facts.classNames, code.classesIn(dirname(use.location.file)));
  const uses = code.analysis.uses.filter((use) => use.valueType && isFitting(use) && holdsNamedClass(use));
  if (uses.length > 0) return uses.flatMap(ofUse);
  return slots.map(({ owner, slot }) => ({
    encoding: slot,
    classes: code.classesIn('location' in owner ? dirname(owner.location.file) : owner.application),
  }));
}

/** Whether a value of this type can hold one of the code's own classes among those named. */
function reaches(root: JavaType | undefined, names: readonly string[], classes: ClassLookup): boolean {
  const types = root ? [root] : [];
  const seen = new Set<string>();
  for (const { name, args } of types) {
    types.push(...args);
    const described = seen.has(name) ? undefined : classes.find(name);
    if (described && names.includes(name)) return true;
    seen.add(name);
    if (described) {
      types.push(
        ...described.fields.flatMap(({ type }) => type ?? []),
        ...(described.superclass ? [described.superclass] : []),
      );
    }
  }
  return false;
}

/** What may have been stored for a reader: by the calls that write its key, and by its own serializer. */
function writesFor(reader: Reader, facts: TraceFacts, code: Code): { type: JavaType; writer: Side; use?: Use }[] {
  const { use: own, encoding, classes } = reader;
  const key = own?.key.some(Boolean) && facts.stage !== 'write' ? patternLabel(own.key) : undefined;
  const others = code.analysis.uses
    .filter((use) => key !== undefined && use.writtenType && patternLabel(use.key) === key)
    .slice(0, MAX_WRITERS)
    .flatMap((use) => {
      const isOther = use.source !== own!.source;
      return sidesOf(use, code).map((writer) => ({ type: use.writtenType!, writer, use: isOther ? use : undefined }));
    });
  const named =
    facts.classNames.find((name) => isEditable(name, classes)) ?? facts.classNames.find((name) => classes.find(name));
  const stated = samplesOf(own?.valueType ?? { name: '?', args: [], variable: true }, classes).some(
    ({ kind }) => kind !== 'unknown',
  );
  const type = stated ? own!.valueType : named === undefined ? undefined : { name: named, args: [] };
  const hasOwnWrite = others.length > 0 && stated && own!.access === 'read';
  return type && !hasOwnWrite ? [...others, { type, writer: { encoding, classes } }] : others;
}
