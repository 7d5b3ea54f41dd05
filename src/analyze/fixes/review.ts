// The last word on a quick fix: it is offered only if it harms no value that goes through what it changes.
import { NOTES, WITHHELD } from '../../faults/round-trip-messages';
import { fill, sentences } from '../../language/messages';
import { SLOT_NAMES, type Slot, type SlotName } from '../../model/definitions';
import type { Fix } from '../../model/source';
import { valueSlotName } from '../../model/uses';
import type { UseFacts } from '../facts/facts';
import { leftoversOf } from '../leftovers';
import { oncePer } from '../once-per';
import type { Project } from '../project/project';
import { encodingId, isSameMishap, tripOf } from '../round-trip/outcomes';
import { shapeId, storesUnknownType, valuesOf, type UsedValue } from '../round-trip/used-values';
import type { Workspace } from '../rules/rule';
import { isForgotten } from '../rules/slot-facts';
import { locationKey } from '../syntax/locations';
import { usesAfter } from './edited-project';
import { obstacleToSwitch, withheld, type Obstacle } from './harm';
import type { PlannedFix, Withheld } from './planned-fix';

/** Each of these evaluates a part of the project again. */
const MAX_EDITED_PROJECTS = 50;

/** Each use that a fix changes, before and after. */
type Changes = [UseFacts, UseFacts][];

const editedProjects = oncePer<Workspace, { count: number }>(() => ({ count: 0 }));

export function reviewed(planned: PlannedFix, workspace: Workspace): Fix | Withheld {
  const { sets, amends, changesSerializers, ...fix } = planned;
  if (!sets && !amends && !changesSerializers) return fix;
  if (changesSerializers && ++editedProjects(workspace).count > MAX_EDITED_PROJECTS) {
    return { withheld: fill(WITHHELD.tooMany, { title: fix.title }) };
  }
  const changes = changesOf(planned, workspace);
  const obstacle = harmIn(changes, workspace);
  if (obstacle) return withheld(fix.title, obstacle);
  const { note, brokenAt } = leftoversOf(new Map(changes), workspace);
  if (brokenAt) return { withheld: fill(WITHHELD.conflict, { title: fix.title, place: brokenAt }) };
  // What it leaves comes first, as a notification shows only the start of a long note.
  const notes = sentences(note, fix.note, uncheckedNote(changes, planned));
  return notes ? { ...fix, note: notes } : fix;
}

function changesOf({ sets, amends, edits }: PlannedFix, { uses, project }: Workspace): Changes {
  const changed = (use: UseFacts, change: (slot: Slot, name: SlotName) => Slot): UseFacts => {
    const slots = { ...use.slots };
    for (const name of SLOT_NAMES) slots[name] &&= change(slots[name], name);
    return { ...use, slots, source: sets?.source ?? use.source };
  };
  if (sets) {
    return sets.uses.map((use) => [use, changed(use, (slot, name) => (isForgotten(slot) && sets.slots[name]) || slot)]);
  }
  if (amends) {
    const place = locationKey(amends.createdAt);
    const isAmended = ({ createdAt }: Slot): boolean => !!createdAt && locationKey(createdAt) === place;
    return uses
      .filter(({ slots }) => Object.values(slots).some(isAmended))
      .map((use) => [use, changed(use, (slot) => (isAmended(slot) ? amends.change(slot) : slot))]);
  }
  const differs = (a: Slot | undefined, b: Slot | undefined): boolean => (a && encodingId(a)) !== (b && encodingId(b));
  return usesAfter(edits, uses, project).filter(([before, after]) =>
    SLOT_NAMES.some((name) => differs(before.slots[name], after.slots[name])),
  );
}

/** With another format, each value must come back whole. With the same format, none may get a new fault. */
function harmIn(changes: Changes, { project }: Workspace): Obstacle | undefined {
  const seen = new Set<string>();
  let doubtful: Obstacle | undefined;
  for (const [before, after] of changes) {
    for (const value of valuesOf(before)) {
      const [old, next] = [before.slots[value.slot], after.slots[value.slot]];
      if (!old || !next || old === next) continue;
      const id = `${value.isStored} ${shapeId(value.shape)} ${encodingId(next)}`;
      if (seen.has(id)) continue;
      seen.add(id);
      const obstacle =
        old.format === next.format ? newMishap(value, old, next, project) : obstacleToSwitch([value], next, project);
      if (obstacle && !obstacle.doubt) return obstacle;
      if (value.isStored) doubtful ??= obstacle;
    }
  }
  return doubtful;
}

function newMishap(value: UsedValue, old: Slot, next: Slot, project: Project): Obstacle | undefined {
  const known = tripOf(value, old, project).mishaps;
  const mishap = tripOf(value, next, project).mishaps.find((one) => !known.some((other) => isSameMishap(one, other)));
  return mishap && { value, mishap };
}

function uncheckedNote(changes: Changes, { sets }: PlannedFix): string | undefined {
  const isSwitched = ([before, after]: Changes[number]): boolean =>
    before.slots[valueSlotName(before)]?.format !== after.slots[valueSlotName(before)]?.format;
  const switched = changes.filter(isSwitched).map(([use]) => use);
  const setsJson = !!(sets?.slots.value?.json ?? sets?.slots.hashValue?.json);
  if (setsJson && !switched.some((use) => valuesOf(use).some(({ isStored }) => isStored))) return NOTES.noTypes;
  return setsJson && switched.some(storesUnknownType) ? NOTES.unknownTypes : undefined;
}
