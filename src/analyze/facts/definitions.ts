import { isDeepStrictEqual } from 'node:util';
import { SLOT_NAMES, type Slot, type Slots } from '../../model/definitions';
import { simpleName } from '../../model/java-types';
import { declarationsIn, isComponent } from '../beans/declarations';
import { definitionId } from '../evaluate/machine';
import type { Root } from '../evaluate/scope';
import { typeOf } from '../evaluate/values';
import { CacheConfigurationModel } from '../library/cache-configurations';
import { RedisCacheManagerModel } from '../library/cache-managers';
import { TemplateModel } from '../library/templates';
import { isInJar } from '../project/binaries';
import type { Project } from '../project/project';
import { locate } from '../syntax/locations';
import type { DefinitionFacts } from './facts';

export function definitionsOf(root: Root, project: Project): DefinitionFacts[] {
  const byId = new Map<string, DefinitionFacts>();
  for (const [index, value] of root.defined.entries()) {
    const { model, type, class: owner } = value.instance;
    const description = model?.describe?.(value);
    if (!model || !description) continue;
    const id = definitionId(root, index);
    const { borrowsSlots = false, madeAt, ...described } = description;
    const site = root.defined.length > 1 && madeAt?.unit === root.site.unit ? madeAt : root.site;
    const isRepeat = ({ definition }: DefinitionFacts): boolean =>
      definition.kind === described.kind && areAlike(definition.slots, described.slots);
    // Several clients with one set-up would get the same lens several times over.
    if (model.isOneOfMany && [...byId.values()].some(isRepeat)) continue;
    // A constructor that hands its arguments to `super` decides nothing.
    const isBlank = Object.values(described.slots).every(({ format }) => format === 'unknown');
    if (isBlank && root.name === simpleName(type) && owner && !isComponent(owner.declaration)) continue;
    const first = byId.get(id)?.definition;
    if (first) {
      first.slots = withAlternatives(first.slots, described.slots);
      continue;
    }
    const declaration = declarationsIn(root.site.unit.file, project).beans.find((one) => one.id === id);
    const bean = declaration?.names[0];
    const template = model instanceof TemplateModel ? model : undefined;
    const cacheStart =
      model instanceof CacheConfigurationModel
        ? model.state.startedAt
        : model instanceof RedisCacheManagerModel
          ? model.startedAt
          : undefined;
    const createdAt = template?.createdAt ?? cacheStart;
    byId.set(id, {
      definition: {
        id,
        name: root.name,
        type: simpleName(type),
        location: locate(site),
        ...described,
        ...(bean && { bean }),
      },
      site,
      trail: model.trail,
      source: model.source ?? id,
      borrowsSlots,
      typeArguments: [typeOf(value), declaration?.types[0]].find((one) => one?.args.length)?.args ?? [],
      ...(!isInJar(createdAt?.unit.file) && { createdAt, anchor: template?.anchor }),
    });
  }
  return [...byId.values()];
}

function isAlike(a: Slot | undefined, b: Slot | undefined): boolean {
  return isDeepStrictEqual([a?.format, a?.dialect, a?.serializer], [b?.format, b?.dialect, b?.serializer]);
}

function areAlike(a: Slots, b: Slots): boolean {
  return SLOT_NAMES.every((name) => isAlike(a[name], b[name]));
}

function withAlternatives(slots: Slots, others: Slots): Slots {
  const merged = { ...slots };
  for (const name of SLOT_NAMES) {
    const [slot, other] = [slots[name], others[name]];
    if (slot && other && !isAlike(slot, other)) {
      merged[name] = { ...slot, alternatives: [...(slot.alternatives ?? []), other] };
    }
  }
  return merged;
}

/**
 * A helper that beans call is evaluated on its own as well. It keeps its lens only where that tells the truth about
 * every caller, and its faults are reported on the callers.
 */
export function withoutMisleadingHelpers(all: DefinitionFacts[]): DefinitionFacts[] {
  const callersOf = new Map<string, DefinitionFacts[]>();
  for (const facts of all) {
    for (const id of facts.trail) {
      if (id !== facts.definition.id) callersOf.set(id, [...(callersOf.get(id) ?? []), facts]);
    }
  }
  return all.flatMap((facts) => {
    const { id, bean, slots } = facts.definition;
    // Members that set up one object in turn are on each other's trail. The one that creates it comes first.
    const order = [...facts.trail];
    const callers = (callersOf.get(id) ?? []).filter(
      ({ definition }) =>
        rootOf(definition.id) !== rootOf(id) && !order.slice(0, order.indexOf(id)).includes(definition.id),
    );
    if (bean || callers.length === 0) return [facts];
    const isTrue = callers.every(({ definition }) => areAlike(slots, definition.slots));
    // What a method sets on a shared template is true of that method, whichever runs after it.
    return isTrue || facts.source !== id ? [{ ...facts, borrowsSlots: true }] : [];
  });
}

/** The id of the member that makes a definition, which may make several. */
function rootOf(id: string): string {
  return id.replace(/#\d+$/, '');
}
