// Whether a stored class has the serialVersionUID of the reader's.
import { basename } from 'node:path';
import { fill, t } from '../../language/messages';
import type { ClassDescription } from '../../model/class-description';
import { simpleName } from '../../model/java-types';
import type { Cause } from '../outcome';
import * as causes from './causes';
import type { FieldChanges } from './drift';
import type { SerialClass } from './serial-class';
import { changedMembers, isHandWritten } from './uid';
import type { WrittenClass } from './write';

export interface UidMismatch extends Cause {
  member?: string;
  /** Present if declaring this UID makes the value readable. */
  storedUid?: string;
  /** What the class declares in place of `storedUid`. */
  declaredUid?: string;
}

const DOUBTS = {
  unbuilt: t(
    '{class} declares no serialVersionUID, and has no class file to compute it from. Build the project first.',
  ),
  stale: t('{class} declares no serialVersionUID, and its class file {file} is stale. Build the project again.'),
  compiler: t(
    "{class} declares no serialVersionUID. The one computed from {file} differs from the stored one. But Eclipse's compiler built that file, and javac gives a different number. Build the project with Maven or Gradle.",
  ),
  enhancer: t(
    '{class} declares no serialVersionUID. The one computed from {file} differs from the stored one. But the bytecode enhancer has not run on that file. Build the project with Maven or Gradle.',
  ),
  hidden: t('The source does not show whether the serialVersionUID of {class} has changed.'),
} as const;

/** The computed UID, if the deployed class can be expected to have it too. */
export function trustedUid(described: ClassDescription | undefined): string | undefined {
  return described?.buildMayDiffer ? undefined : described?.computedUid;
}

export function uidMismatch(stored: WrittenClass, local: SerialClass, changes: FieldChanges): UidMismatch | undefined {
  const { described, uid } = local;
  const { described: before } = stored;
  const was = stored.serialVersionUid ?? trustedUid(before);
  if (before === described || (was !== undefined && was === (uid ? uid.value : described.computedUid))) {
    return undefined;
  }
  const is = uid ? uid.value : trustedUid(described);
  if (uid && is === undefined) return undefined;
  if (described.library !== undefined) {
    if (was === undefined || is === undefined) return undefined;
    return causes.libraryUidChanged({ class: simpleName(stored), was, is, jar: basename(described.library) });
  }
  if (!uid) return computedMismatch(stored, was, described, changes);
  const names = { class: simpleName(stored), is: is! };
  if (was === undefined) {
    return before && !before.serialVersionUID && isHandWritten(names.is) ? causes.uidAdded(names) : undefined;
  }
  const [retyped] = changes.retyped;
  return retyped
    ? causes.uidAndTypeChanged({ ...names, was, field: retyped.name })
    : { ...causes.uidChanged({ ...names, was }), storedUid: was, declaredUid: is };
}

function computedMismatch(
  { described: before }: WrittenClass,
  was: string | undefined,
  described: ClassDescription,
  { dropped, gained, retyped }: FieldChanges,
): UidMismatch | undefined {
  const names = { class: simpleName(described) };
  const fields = [...dropped, ...gained, ...retyped.map(({ name }) => name)];
  if (fields.length > 0) {
    const changed = { ...names, members: fields.join(', ') };
    return was !== undefined && retyped.length === 0
      ? { ...causes.fieldsChangedKnownUid({ ...changed, was }), member: fields[0], storedUid: was }
      : { ...causes.fieldsChangedUid(changed), member: fields[0] };
  }
  if (was !== undefined) {
    if (isHandWritten(was)) return { ...causes.uidRemoved({ ...names, was }), storedUid: was };
    const [is, file = ''] = [trustedUid(described), described.classFile];
    if (is !== undefined) return { ...causes.computedUidChanged({ ...names, was, is, file }), storedUid: was };
  }
  const members = before && !before.serialVersionUID ? changedMembers(before, described) : [];
  return members.length > 0 ? causes.membersChangedUid({ ...names, members: members.join(', ') }) : undefined;
}

/** Why the two UIDs may differ although no failure is sure. */
export function uidDoubt(stored: WrittenClass, { uid, described }: SerialClass): string | undefined {
  const { described: before } = stored;
  if ((!stored.fields && !before) || before === described || !['class', 'object'].includes(described.kind)) {
    return undefined;
  }
  const was = stored.serialVersionUid ?? trustedUid(before);
  if (was !== undefined && was === (uid ? uid.value : described.computedUid)) return undefined;
  // The sources of two classes that declare none have been compared.
  if (!uid && before && !before.serialVersionUID) return undefined;
  return knownDoubt(described, uid || was === undefined ? 'hidden' : whyUncomputed(described));
}

function whyUncomputed({ buildMayDiffer, isBuildStale }: ClassDescription): keyof typeof DOUBTS {
  return buildMayDiffer ?? (isBuildStale ? 'stale' : 'unbuilt');
}

/** An audit meets one class in a million keys. */
const WORDED = new WeakMap<ClassDescription, Partial<Record<keyof typeof DOUBTS, string>>>();

function knownDoubt(described: ClassDescription, why: keyof typeof DOUBTS): string {
  let worded = WORDED.get(described);
  if (!worded) WORDED.set(described, (worded = {}));
  return (worded[why] ??= fill(DOUBTS[why], { class: simpleName(described), file: described.classFile ?? '' }));
}
