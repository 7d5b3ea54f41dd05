// Which serializer suits each slot that a template left to JDK.
import { isBefore } from '../../model/serializer-facts';
import { SLOT_NAMES, type Slot, type SlotName, type Slots } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import { valueSlotName } from '../../model/uses';
import type { DefinitionFacts, UseFacts } from '../facts/facts';
import { isNumber, isType, isVague } from '../project/known-types';
import type { Project } from '../project/project';
import type { Workspace } from '../rules/rule';
import { certain, isForgotten } from '../rules/slot-facts';
import { compareLocations, locate } from '../syntax/locations';
import { canConfigureMapper } from './jackson-modules';
import { jsonChoiceFor, jsonSlot, type JsonChoice } from './json-serializer';

/** A serializer to create, or the one that the template's values have. */
export type Choice = 'string' | 'to-string' | 'jdk' | 'like-values' | JsonChoice;
export type Choices = [SlotName, Choice][];

const PLAIN_ENCODINGS = {
  string: { format: 'string', serializer: 'StringRedisSerializer', stringsOnly: true },
  'to-string': { format: 'string', serializer: 'GenericToStringSerializer' },
  jdk: { format: 'jdk', serializer: 'JdkSerializationRedisSerializer' },
} as const;

/** Empty where nothing is safe for the keys or values that the workspace passes. */
export function choicesFor(facts: DefinitionFacts, workspace: Workspace, values: 'readable' | 'jdk'): Choices {
  const { slots } = facts.definition;
  const uses = usesThrough(facts, workspace);
  const passed = (slot: SlotName): (JavaType | undefined)[] =>
    uses
      .filter(({ slots }) => slots[slot])
      .flatMap(({ operands }) => operands.filter((one) => one.slot === slot).map(({ type }) => type));
  const json = (slot: SlotName): Choice | undefined =>
    jsonChoiceFor(
      uses.filter((use) => valueSlotName(use) === slot),
      facts.site.unit,
      workspace.project,
    );
  const holdsStrings = isType(facts.typeArguments[1], 'String');

  const forValues = (): Choice | undefined => {
    if (values === 'jdk') return 'jdk';
    const onlyStrings = holdsStrings && passed('value').every((type) => isVague(type) || isType(type, 'String'));
    return onlyStrings ? 'string' : json('value');
  };
  const forHashValues = (): Choice => {
    const value = isForgotten(slots.value) ? undefined : certain(slots.value);
    if (!value && values === 'jdk') return 'jdk';
    const types = passed('hashValue');
    if (value && canShare(value, types, facts)) return 'like-values';
    const isText = value ? value.format === 'string' : holdsStrings;
    return isText && types.every((type) => isType(type, 'String')) ? 'string' : (json('hashValue') ?? 'jdk');
  };
  const wanted: Record<SlotName, () => Choice | undefined> = {
    key: () => forKeys([facts.typeArguments[0], ...passed('key')]),
    value: forValues,
    hashKey: () => forKeys(passed('hashKey')),
    hashValue: forHashValues,
  };

  // A fix that leaves keys or values as they are would not mend the fault.
  if (certain(slots.key)?.format === 'jdk' && !isForgotten(slots.key)) return [];
  const choices = SLOT_NAMES.filter((name) => isForgotten(slots[name])).map((name) => [name, wanted[name]()] as const);
  if (choices.some(([name, choice]) => !choice && name !== 'hashKey')) return [];
  // What is stored as a value today may go into a hash tomorrow, so both get the same modules.
  const { unit } = facts.site;
  const hasModules =
    choices.some(([, choice]) => choice === 'json-with-modules') ||
    (slots.value?.json?.library === 'jackson2' &&
      !!slots.value.json.javaTime &&
      unit.language !== 'xml' &&
      isBefore(workspace.project.modules.of(unit.file).versions.dataRedis, 4) &&
      canConfigureMapper(unit, workspace.project));
  return choices.flatMap(([name, choice]): Choices =>
    choice ? [[name, choice === 'json' && hasModules ? 'json-with-modules' : choice]] : [],
  );
}

/** The slots as the choices would set them. */
export function slotsOf(choices: Choices, { definition, site }: DefinitionFacts, project: Project): Slots {
  const slotOf = (choice: Choice): Slot | undefined => {
    if (choice === 'like-values') return definition.slots.value;
    if (choice === 'json' || choice === 'json-with-modules') return jsonSlot(choice, site.unit, project);
    return plainSlot(choice);
  };
  return Object.fromEntries(choices.map(([name, choice]) => [name, slotOf(choice)]));
}

export function plainSlot(choice: keyof typeof PLAIN_ENCODINGS): Slot {
  return { ...PLAIN_ENCODINGS[choice], origin: 'explicit', reason: '' };
}

/** A cache manager of version 1 writes through a template too. */
export function usesThrough({ source, site }: DefinitionFacts, workspace: Workspace): UseFacts[] {
  const isOld = isBefore(workspace.project.modules.of(site.unit.file).versions.dataRedis, 2);
  const cached = isOld ? workspace.uses.filter((use) => use.structure === 'cache' && isForgotten(use.slots.value)) : [];
  return [...workspace.usesOf(source), ...cached];
}

/** Whether the value serializer suits these hash values, and is set by the time the new lines run. XML cannot ask for it. */
function canShare(value: Slot, types: (JavaType | undefined)[], { anchor }: DefinitionFacts): boolean {
  if (!anchor || anchor.statement.unit.language === 'xml' || value.alternatives || value.stringsOnly) return false;
  const { file, range } = locate(anchor.statement);
  const end = { file, range: { start: range.end, end: range.end } };
  const target = value.json?.target ?? value.target;
  return (
    value.location?.file === file &&
    compareLocations(value.location, end) < 0 &&
    (isVague(target) || types.every((type) => type?.name === target!.name))
  );
}

/** Nothing is safe for keys that are objects. */
function forKeys(types: (JavaType | undefined)[]): Choice | undefined {
  const others = types.filter((type) => !isVague(type) && !isType(type, 'String'));
  if (others.length === 0) return 'string';
  return others.every((type) => isNumber(type) || isType(type, 'UUID')) ? 'to-string' : undefined;
}
