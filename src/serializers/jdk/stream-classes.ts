// The classes of one stream, each matched with the reader's.
import { t } from '../../language/messages';
import { isConcrete, type ClassLookup } from '../../model/class-description';
import { simpleName } from '../../model/java-types';
import type { StoredForm } from '../stored-form';
import * as causes from './causes';
import {
  absenceOf,
  descriptorFailure,
  driftOf,
  fieldChanges,
  fieldLoss,
  instanceFailure,
  type Drift,
  type FieldChanges,
} from './drift';
import { isStable } from './known-classes';
import { serialClassOf, type SerialClass } from './serial-class';
import { uidDoubt } from './uid-drift';
import type { WrittenClass } from './write';

const MAX_SUPERCLASSES = 64;

export interface Match {
  stored: WrittenClass;
  /** Absent if the reader's class is not at hand, or is missing. */
  local?: SerialClass;
  changes?: FieldChanges;
  /** It fails whatever the value holds. */
  failure?: Drift;
  /** It fails for an object of this very class. That does no harm to a subclass. */
  instanceFailure?: Drift;
  /** It fails for an object of this very class that a field or the caller gets. */
  absence?: Drift;
  loss?: Drift;
}

/** It leaves out the JDK's own classes. */
export function matchClasses(stored: StoredForm, classes: ClassLookup): Match[] {
  const matches: Match[] = [];
  for (const one of stored.classes) {
    if (isStable(one.name)) continue;
    // A stream that breaks off may have listed only some of a class's fields.
    matches.push(matchClass(stored.state === 'whole' ? one : { ...one, fields: undefined }, stored, classes));
  }
  return matches;
}

function matchClass(stored: WrittenClass, form: StoredForm, classes: ClassLookup): Match {
  const own = classes.find(stored.name);
  const absence = own ? undefined : absenceOf(stored, classes);
  if (absence) return { stored, absence };
  // Both sides are taken to have the same version of a library.
  const described = own ?? (stored.described?.location ? undefined : stored.described);
  if (!described) return { stored };
  const local = serialClassOf(described, classes);
  const changes = fieldChanges(stored, local, classes);
  const failure = descriptorFailure(stored, local, changes);
  if (failure || described.kind === 'enum' || (!stored.fields && !stored.described)) {
    return { stored, local, changes, failure };
  }
  return {
    stored,
    local,
    changes,
    instanceFailure: isAbstractParent(local, form) ? undefined : instanceFailure(local, classes),
    loss: lossOf(stored, local, changes, form),
  };
}

function isAbstractParent({ described }: SerialClass, { classes }: StoredForm): boolean {
  return !isConcrete(described) && classes.some(({ superclass }) => superclass === described.name);
}

function lossOf(stored: WrittenClass, local: SerialClass, changes: FieldChanges, form: StoredForm): Drift | undefined {
  if (local.described.library !== undefined) return undefined;
  const own = fieldLoss(local, changes);
  if (own?.severity === 'warning' || local.ownRead || local.isSerializable === false) return own;
  if (!stored.superclass && local.levels.length === 1) return own;
  const names = { class: simpleName(stored) };
  const chain = storedChain(stored, form.classes);
  const lost = chain.find((parent) => parent.fields?.length && isLeftOut(parent.name, local));
  if (lost) {
    const fields = lost.fields!.map(({ name }) => name);
    const why = causes.parentDropped({ ...names, parent: simpleName(lost), fields: fields.join(', ') });
    return driftOf(local, why, undefined, fields[0]);
  }
  const [unstored] = local.unstored;
  if (unstored) {
    const why = causes.parentNotStored({ ...names, parent: simpleName(unstored.owner), field: unstored.field.name });
    return driftOf(local, why, undefined, unstored.field.name);
  }
  const added = local.levels.filter(
    (level) => level.isSerializable && !chain.some(({ name }) => name === level.described.name),
  );
  const gained = added.flatMap(({ fields }) => [...fields.keys()]);
  return (
    own ??
    fieldLoss(local, { dropped: [], retyped: [], gained: form.state === 'whole' && local.listsFields ? gained : [] })
  );
}

/** Whether a stored superclass is surely none of the reader's Serializable ones. */
export function isLeftOut(name: string, { levels, unknownParent }: SerialClass): boolean {
  const level = levels.find(({ described }) => described.name === name);
  return level ? level.isSerializable === false : !unknownParent;
}

/** A stored class, and then its stored superclasses. */
export function storedChain(stored: WrittenClass, all: readonly WrittenClass[]): WrittenClass[] {
  const chain = [stored];
  for (const { superclass } of chain) {
    const parent = superclass && chain.length < MAX_SUPERCLASSES && all.find(({ name }) => name === superclass);
    if (parent && !chain.includes(parent)) chain.push(parent);
  }
  return chain;
}

/** Why a read of the class may fail although no fault was found. */
export function doubtAbout({ stored, local, absence }: Match, form: StoredForm): string | undefined {
  if (absence || (form.contents && stored.constants)) return undefined;
  if (!local) {
    return t('The source of {class} is not available, so it cannot be compared with the stored class.', {
      class: stored.name,
    });
  }
  if (local.ownRead) {
    return t('{class} reads itself with its own {method}().', { class: simpleName(stored), method: local.ownRead });
  }
  return uidDoubt(stored, local);
}
