// The JSON serializer that a fix sets where there was none: the plainest through which the stored values come back whole.
import { NOTES } from '../../faults/round-trip-messages';
import { fill } from '../../language/messages';
import { has } from '../../model/class-description';
import type { Slot } from '../../model/definitions';
import { beforeLastDot, typeLabel, type JavaType } from '../../model/java-types';
import { isBefore } from '../../model/serializer-facts';
import { SCALAR_SAMPLES } from '../../serializers/jdk-types';
import { classesSeenFrom } from '../describe/class-lookup';
import { isOurs } from '../project/known-types';
import type { Project } from '../project/project';
import type { UsedValue } from '../round-trip/used-values';
import type { Unit } from '../syntax/ir';
import { SERIALIZER_PACKAGE } from './edits';
import { obstacleToSwitch, type Obstacle } from './harm';
import type { Imports } from './imports';
import type { JacksonLibrary } from './jackson-libraries';
import {
  ALL_CHANGES,
  callsOf,
  canConfigureMapper,
  configuring,
  KOTLIN_MODULE,
  LENIENCE,
  librariesOf,
  searchChanges,
  type MapperChange,
} from './mapper-changes';
import { slotAfter } from './probe';

export const GENERIC_JSON = `${SERIALIZER_PACKAGE}.GenericJackson2JsonRedisSerializer`;

export interface JsonChoice {
  /** The one class that it reads. Without one, it writes class hints. */
  target?: JavaType;
  changes: readonly MapperChange[];
}

interface Options {
  /** True if nothing but the values that are seen can go through the serializer. */
  mayBeTyped: boolean;
  /** Changes to make even if no value needs them. */
  wanted?: readonly MapperChange[];
}

/** If no serializer works, the obstacle is that of the generic one. */
export function chooseJson(
  values: UsedValue[],
  unit: Unit,
  project: Project,
  { mayBeTyped, wanted = [] }: Options,
): JsonChoice | Obstacle {
  const { dataRedis } = project.modules.of(unit.file).versions;
  const search = (target: JavaType | undefined, canChange: boolean): JsonChoice | Obstacle => {
    const obstacleAfter = (changes: readonly MapperChange[]): Obstacle | undefined =>
      obstacleToSwitch(values, jsonSlot({ target, changes }, unit, project), project);
    if (!canChange || usesJackson3(unit, project)) return obstacleAfter([]) ?? { target, changes: [] };
    // Few of the classes that Kotlin code will go on to store can be read without its module.
    const start = new Set([...wanted, ...(unit.language === 'kotlin' && dataRedis ? [KOTLIN_MODULE] : [])]);
    const { changes, obstacle } = searchChanges(ALL_CHANGES, obstacleAfter, [...start]);
    return obstacle ?? { target, changes };
  };
  const generic = search(undefined, canConfigureMapper(unit, project));
  const target = isObstacle(generic) && mayBeTyped ? onlyClassOf(values, unit, project) : undefined;
  const typed = target && search(target, !isBefore(dataRedis, 3));
  return typed && !isObstacle(typed) ? typed : generic;
}

export function isObstacle(choice: object): choice is Obstacle {
  return 'value' in choice;
}

function usesJackson3({ file }: Unit, { modules }: Project): boolean {
  const { dataRedis } = modules.of(file).versions;
  return !!dataRedis && !isBefore(dataRedis, 4);
}

/** The class of all the values, if it has no subclasses and the unit can name it. */
function onlyClassOf(values: UsedValue[], unit: Unit, project: Project): JavaType | undefined {
  const { type } = values[0]!.shape;
  if (unit.language === 'xml' || type.args.length > 0 || values.some(({ shape }) => shape.type.name !== type.name)) {
    return undefined;
  }
  if (!type.file || !isOurs(type)) return SCALAR_SAMPLES.has(type.name) ? type : undefined;
  const { modules } = project;
  const classes = classesSeenFrom(unit.file, project);
  const isVisible = (name: string): boolean => {
    const described = classes.find(name);
    if (!described || type.file === unit.file) return !!described;
    const isNear = beforeLastDot(name) === unit.package && !has(described, 'private');
    return (isNear || has(described, 'public')) && (!name.includes('$') || isVisible(name.replace(/\$[^$]*$/, '')));
  };
  const isInReach = modules.of(unit.file).reaches.includes(modules.of(type.file).directory);
  const hasSubclasses = !!classes.implementationsOf?.(type.name).length;
  return isInReach && isVisible(type.name) && !hasSubclasses ? type : undefined;
}

export function jsonSlot(choice: JsonChoice, unit: Unit, project: Project): Slot {
  return slotAfter((imports) => jsonSerializer(choice, imports, project), unit, project);
}

export function jsonSerializer({ target, changes }: JsonChoice, imports: Imports, project: Project): string {
  const { unit } = imports;
  if (target) {
    const name = `${SERIALIZER_PACKAGE}.Jackson${usesJackson3(unit, project) ? '' : '2'}JsonRedisSerializer`;
    const mapper =
      changes.length > 0 &&
      `${imports.created('com.fasterxml.jackson.databind.ObjectMapper')}.${callsOf(changes, imports)}`;
    return imports.createdGeneric(name, [mapper, imports.classLiteral(target)].filter(Boolean).join(', '));
  }
  if (changes.length > 0) return `${imports.created(GENERIC_JSON)}.${configuring(changes, imports)}`;
  return isBefore(project.modules.of(unit.file).versions.dataRedis, 2, 1)
    ? imports.created(GENERIC_JSON)
    : `${imports.name(`${SERIALIZER_PACKAGE}.RedisSerializer`)}.json()`;
}

/** The artifacts without which those serializers do not compile. */
export function librariesFor(choices: readonly JsonChoice[]): JacksonLibrary[] {
  return ['databind', ...new Set(choices.flatMap(({ changes }) => librariesOf(changes)))];
}

/** What the user must know of those serializers. */
export function notesOn(choices: readonly JsonChoice[]): string[] {
  const notes = choices.flatMap(({ target, changes }) => [
    ...(target ? [fill(NOTES.typed, { type: typeLabel(target) })] : []),
    ...(changes.includes(LENIENCE) ? [NOTES.lenient] : []),
  ]);
  return [...new Set(notes)];
}
