// Jackson checks a class, and each class that its properties declare, before it reads any of them.
import { isConcrete } from '../../model/class-description';
import { simpleName, typeLabel } from '../../model/java-types';
import type { Cause, Place } from '../outcome';
import type { ClassView } from './class-view';
import type { Declared } from './declared';
import { isUnreadableKey } from './map-keys';
import * as causes from './read-causes';
import { readPlanOf, type ReadProperty } from './read-plan';
import { BAD_DEFINITION } from './trail';
import { conflict } from './write-causes';

export interface BadDefinition {
  exception?: string;
  cause: Cause;
  place: Place;
}

const MAX_CLASSES = 100;
const checked = new WeakMap<ClassView | Declared, BadDefinition | null>();

/** No field is named as its holder, since the fault stays when the field is null. */
export function badDefinitionIn(declared: Declared): BadDefinition | null {
  const key = declared.view ?? declared;
  let found = checked.get(key);
  if (found === undefined) checked.set(key, (found = search(declared, new Set()) ?? null));
  return found;
}

function search(declared: Declared, seen: Set<string>): BadDefinition | undefined {
  const { view, kind, mapper } = declared;
  if (declared.opaque) return undefined;
  if (kind === 'map' && isUnreadableKey(declared.key)) {
    const { type } = declared.key;
    return {
      exception: BAD_DEFINITION,
      cause: causes.unreadableKey({ type: typeLabel(type) }),
      place: { className: type.name },
    };
  }
  if (declared.isContainer) {
    return kind === 'optional' && !mapper.has('Jdk8Module') ? undefined : search(declared.content, seen);
  }
  if (kind !== 'bean' || !isConcrete(view!.described) || seen.has(view!.type.name) || seen.size > MAX_CLASSES) {
    return undefined;
  }
  const className = view!.type.name;
  seen.add(className);
  const plan = readPlanOf(view!, mapper);
  const name = simpleName(view!.type);
  if (plan.opaque || view!.described.isValueClass) return undefined;
  if (plan.creators.isInvalid) {
    return { exception: BAD_DEFINITION, cause: causes.badCreator({ class: name }), place: { className } };
  }
  if (plan.conflict) {
    return { cause: conflict({ class: name, property: plan.conflict }), place: { className, member: plan.conflict } };
  }
  for (const property of plan.byName.values()) {
    const found = search(property.declared, seen);
    if (found) return found;
    if (!lacksBackReference(property)) continue;
    return {
      exception: BAD_DEFINITION,
      cause: causes.noBackReference({ class: name, property: property.name }),
      place: { className, member: property.name },
    };
  }
  return undefined;
}

function lacksBackReference({ manages, declared }: ReadProperty): boolean {
  if (manages === undefined) return false;
  const { view, opaque, mapper } = declared.isContainer ? declared.content : declared;
  return !!view && !opaque && !view.unknownParent && !readPlanOf(view, mapper).backReferences.has(manages);
}
