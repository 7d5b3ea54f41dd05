// The effects that a deploy has on one store, each with the edit that causes it.
import { encodingId, type Mishap } from '../analyze/round-trip/outcomes';
import { locate } from '../analyze/syntax/locations';
import { DOUBTS, EFFECTS } from '../faults/deploy-messages';
import { fill } from '../language/messages';
import type { Slot } from '../model/definitions';
import type { JavaType } from '../model/java-types';
import { groupBy } from '../util/lists';
import { blameClasses, blameSerializer, blameUpgrade, editId, type Edit } from './blame';
import { changedLineNear, type Versions } from './changed-lines';
import { readAcross, type Break } from './direction';
import { flowsOf } from './flows';
import { hasOtherKeyForms, renamingEdit } from './names';
import type { Pair } from './pairs';
import { securityUid } from './security';
import { hasWords, type Store } from './store';

/** What one read does. */
export type Effect = Pick<Mishap, 'result' | 'reason'> & Partial<Mishap> & { exception?: string };

export interface Harm {
  edit: Edit;
  backward?: Effect;
  forward?: Effect;
  /** True if the two versions use different keys. */
  isCold?: boolean;
  type?: JavaType;
  /** The serializer of the new version. */
  slot?: Slot;
}

export interface Judgement {
  harms: Harm[];
  /** Why each direction could not be compared in full. */
  doubts: { backward?: string; forward?: string };
  /** True if what could not be compared has changed. */
  isChanged?: boolean;
}

export function judge({ before, after, how }: Pair, versions: Versions): Judgement {
  if (!after) return { harms: [], doubts: hasWords(before.pattern) ? {} : { backward: DOUBTS.noKey } };
  const type = flowsOf(before)[0]?.shape.type;
  if (how === 'retyped') return { harms: [{ ...wrongType(before, after, versions), type }], doubts: {} };
  const renaming = renamingEdit(before, after, how === 'renamed', versions);
  if (renaming) return { harms: [{ edit: renaming, isCold: true, type }], doubts: {} };

  const { changedFiles } = versions;
  const [old, now] = [
    { store: before, project: versions.before, isOld: true, changedFiles },
    { store: after, project: versions.after, isOld: false, changedFiles },
  ];
  const [backward, forward] = [readAcross(old, now), readAcross(now, old)];
  const blamed = [
    ...backward.breaks.map((one) => ({ ...harmOf(one, true, versions), backward: one.mishap })),
    ...forward.breaks.map((one) => ({ ...harmOf(one, false, versions), forward: one.mishap })),
  ];
  const harms = [...groupBy<Harm, string>(blamed, ({ edit }) => editId(edit)).values()].map((same) => ({
    ...same[0]!,
    backward: worst(same.map((one) => one.backward)),
    forward: worst(same.map((one) => one.forward)),
  }));
  const upgrade = before.securitySlot ? securityUpgrade(before, after, versions) : undefined;
  const unseen = obstacleOf(before) ?? (hasOtherKeyForms(before, after) ? DOUBTS.keyForm : undefined);
  return {
    harms: upgrade ? [upgrade, ...harms] : harms,
    doubts: { backward: backward.doubt ?? unseen, forward: forward.doubt ?? obstacleOf(after) },
    isChanged:
      backward.isChanged ??
      forward.isChanged ??
      (hasOtherKeyForms(before, after) || serializersOf(before) !== serializersOf(after)),
  };
}

function serializersOf({ writers, readers }: Store): string {
  return [...new Set([...writers, ...readers].flatMap(({ value }) => (value ? encodingId(value) : [])))].sort().join();
}

function harmOf({ mishap, flow, reader, isOfSerializer }: Break, isBackward: boolean, versions: Versions): Harm {
  const [old, now] = isBackward ? [flow, reader] : [reader, flow];
  const edit = isOfSerializer
    ? blameSerializer(old.value, now.value, now, versions)
    : blameClasses(mishap, { old, now }, versions);
  return { edit, type: old.shape?.type, slot: now.value };
}

function worst(effects: (Effect | undefined)[]): Effect | undefined {
  return effects.find((one) => one?.result === 'throws') ?? effects.find(Boolean);
}

function obstacleOf(store: Store): string | undefined {
  const ends = [...store.writers, ...store.readers];
  const obstacle = ends.find((end) => end.obstacle)?.obstacle;
  if (obstacle) return DOUBTS[obstacle];
  const isUntyped = store.writers.some(({ shape }) => !shape) && !store.readers.some(({ shape }) => shape);
  return isUntyped || (ends.length > 0 && flowsOf(store).length === 0) ? DOUBTS.noType : undefined;
}

function wrongType(before: Store, after: Store, versions: Versions): Harm {
  const location = changedLineNear(locate(after.site), versions) ?? locate(after.site);
  const effect: Effect = { result: 'throws', reason: EFFECTS.wrongType };
  const edit: Edit = { kind: 'redisTypeChanged', was: before.redisType, is: after.redisType, location };
  // SET replaces a key of any type, but the other version then fails on that.
  return { edit, backward: effect, forward: effect };
}

function securityUpgrade(before: Store, after: Store, versions: Versions): Harm | undefined {
  const [was, is] = [securityUid(before, versions.before), securityUid(after, versions.after)];
  if (!was || !is || was === is || ![before, after].every(({ securitySlot }) => securitySlot?.format === 'jdk')) {
    return undefined;
  }
  const effect: Effect = {
    result: 'throws',
    exception: 'InvalidClassException',
    fault: 'uid-mismatch',
    reason: fill(EFFECTS.securityUid, { was, is }),
  };
  const release = (uid: string): string => `${uid[0]}.${uid[1]}`;
  const edit = blameUpgrade(after, versions, 'boot') ?? {
    kind: 'upgraded',
    className: 'Spring Security',
    was: release(was),
    is: release(is),
    location: locate(after.site),
  };
  return { edit, backward: effect, forward: effect };
}
