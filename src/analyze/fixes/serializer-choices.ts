// Which serializer suits each slot that a template left to JDK.
import { SLOT_NAMES, type Slot, type SlotName, type Slots } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import { isBefore } from '../../model/serializer-facts';
import { valueSlotName } from '../../model/uses';
import type { DefinitionFacts, UseFacts } from '../facts/facts';
import { JDK, STRING } from '../library/encodings';
import { isNumber, isType, isVague, knownType } from '../project/known-types';
import type { Project } from '../project/project';
import { distinctValues, storesUnknownType, valuesOf, type UsedValue } from '../round-trip/used-values';
import type { Workspace } from '../rules/rule';
import { certain, isForgotten } from '../rules/slot-facts';
import { compareLocations, locate } from '../syntax/locations';
import { obstacleToSwitch, type Obstacle } from './harm';
import { chooseJson, isObstacle, jsonSlot, type JsonChoice } from './json-serializer';
import { MODULES } from './mapper-changes';

/** A serializer to create, or the one that the template's values have. */
export type Choice = 'string' | 'to-string' | 'jdk' | 'like-values' | JsonChoice;
export type Choices = [SlotName, Choice][];

const PLAIN_ENCODINGS = {
  string: STRING,
  'to-string': { format: 'string', serializer: 'GenericToStringSerializer', target: knownType('Object') },
  jdk: JDK,
} as const;

/** Empty if nothing is safe for the keys that the workspace passes. An obstacle if no JSON suits its values. */
export function choicesFor(
  facts: DefinitionFacts,
  workspace: Workspace,
  format: 'readable' | 'jdk',
): Choices | Obstacle {
  const { project } = workspace;
  const {
    definition: { slots },
    typeArguments: [keyType, valueType],
    site,
  } = facts;
  // A fix that leaves keys or values as they are would not mend the fault.
  if (certain(slots.key)?.format === 'jdk' && !isForgotten(slots.key)) return [];
  const uses = usesThrough(facts, workspace);
  const valuesIn = (name: SlotName): UsedValue[] =>
    distinctValues(uses.flatMap(valuesOf).filter(({ slot }) => slot === name));
  const typesIn = (name: SlotName): JavaType[] => valuesIn(name).map(({ shape }) => shape.type);
  const suits = (name: SlotName, slot: Slot): boolean => !obstacleToSwitch(valuesIn(name), slot, project);
  const holdsStrings = isType(valueType, 'String');
  const chosen = new Map<SlotName, Choice | undefined>();

  if (isForgotten(slots.key)) chosen.set('key', forKeys([keyType, ...typesIn('key')]));
  if (isForgotten(slots.value)) {
    const values = valuesIn('value');
    const mayBeTyped = !isVague(valueType) && valueType!.name === values[0]?.shape.type.name;
    const plain = format === 'jdk' ? 'jdk' : holdsStrings && suits('value', plainSlot('string')) ? 'string' : undefined;
    const choice = plain ?? chooseJson(values, site.unit, project, { mayBeTyped });
    if (typeof choice === 'object' && isObstacle(choice)) return choice;
    chosen.set('value', choice);
  }
  if ([...chosen.values()].includes(undefined)) return [];

  if (isForgotten(slots.hashKey)) {
    const choice = forKeys(typesIn('hashKey'));
    // A number would come back as text.
    chosen.set('hashKey', choice === 'to-string' && uses.some(readsHashKeys) ? undefined : choice);
  }
  const forHashValues = (): Choice => {
    const value = isForgotten(slots.value) ? undefined : certain(slots.value);
    if (!value && format === 'jdk') return 'jdk';
    const areAllSeen = !uses.some((use) => valueSlotName(use) === 'hashValue' && storesUnknownType(use));
    const target = value?.json?.target ?? value?.target;
    const fitsTarget =
      isVague(target) || (areAllSeen && typesIn('hashValue').every(({ name }) => name === target!.name));
    if (value && fitsTarget && isSetInTime(value, facts) && suits('hashValue', value)) return 'like-values';
    const isText = value ? value.format === 'string' : holdsStrings;
    if (isText && areAllSeen && suits('hashValue', plainSlot('string'))) return 'string';
    // What is stored as a value today may go into a hash tomorrow, so hash values get the same modules.
    const forValues = chosen.get('value');
    const registered = value?.json?.mapper?.modules ?? [];
    const wanted =
      typeof forValues === 'object' ? forValues.changes : MODULES.filter(({ module }) => registered.includes(module!));
    const json = chooseJson(valuesIn('hashValue'), site.unit, project, { mayBeTyped: false, wanted });
    return isObstacle(json) ? 'jdk' : json;
  };
  if (isForgotten(slots.hashValue)) chosen.set('hashValue', forHashValues());
  return SLOT_NAMES.flatMap((name): Choices => (chosen.get(name) ? [[name, chosen.get(name)!]] : []));
}

function readsHashKeys({ access, operation, slots, operands }: UseFacts): boolean {
  const isAskedFor = operands.some(({ slot }) => slot === 'hashKey');
  return !!slots.hashKey && !isAskedFor && (operation === 'keys' || (access === 'read' && operation !== 'values'));
}

/** The slots as the choices would set them. */
export function slotsOf(choices: Choices, { definition, site }: DefinitionFacts, project: Project): Slots {
  const slotOf = (choice: Choice): Slot | undefined => {
    if (choice === 'like-values') return definition.slots.value;
    return typeof choice === 'object' ? jsonSlot(choice, site.unit, project) : plainSlot(choice);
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

/** Whether the new lines can ask the template for its value serializer. XML cannot. */
function isSetInTime(value: Slot, { anchor }: DefinitionFacts): boolean {
  if (!anchor || anchor.statement.unit.language === 'xml' || value.alternatives || value.stringsOnly) return false;
  const { file, range } = locate(anchor.statement);
  const end = { file, range: { start: range.end, end: range.end } };
  return value.location?.file === file && compareLocations(value.location, end) < 0;
}

/** Nothing is safe for keys that are objects. */
function forKeys(types: (JavaType | undefined)[]): Choice | undefined {
  const others = types.filter((type) => !isVague(type) && !isType(type, 'String'));
  if (others.length === 0) return 'string';
  return others.every((type) => isNumber(type) || isType(type, 'UUID')) ? 'to-string' : undefined;
}
