// The calls that a fix may add to a Jackson 2 mapper, and the search for those that the stored values need.
import type { Encoding } from '../../model/definitions';
import { afterLastDot } from '../../model/java-types';
import { isBefore, type MapperFacts } from '../../model/serializer-facts';
import type { Feature } from '../../serializers/jackson/features';
import type { Project } from '../project/project';
import { isSameMishap } from '../round-trip/outcomes';
import type { Unit } from '../syntax/ir';
import type { Obstacle } from './harm';
import type { Imports } from './imports';
import type { JacksonLibrary } from './jackson-libraries';

export interface MapperChange {
  /** The simple name of the module that it registers. */
  module?: string;
  library?: JacksonLibrary;
  call(imports: Imports): string;
  applyTo(mapper: MapperFacts): MapperFacts;
}

function registering(
  library: JacksonLibrary,
  qualified: string,
  made = (imports: Imports): string => imports.created(qualified),
): MapperChange {
  const module = afterLastDot(qualified);
  return {
    module,
    library,
    call: (imports) => `registerModule(${made(imports)})`,
    applyTo: (mapper) => ({ ...mapper, modules: [...mapper.modules, module] }),
  };
}

function switching(features: Partial<Record<Feature, boolean>>): MapperChange {
  const owner = (name: string): string =>
    `com.fasterxml.jackson.databind.${name.startsWith('WRITE_') ? 'S' : 'Des'}erializationFeature`;
  return {
    call: (imports) =>
      Object.entries(features)
        .map(([name, isOn]) => `${isOn ? 'enable' : 'disable'}(${imports.name(owner(name))}.${name})`)
        .join('.'),
    applyTo: (mapper) => ({ ...mapper, features: { ...mapper.features, ...features } }),
  };
}

const KOTLIN = 'com.fasterxml.jackson.module.kotlin.KotlinModule';

export const TIME_MODULE = registering('java-time', 'com.fasterxml.jackson.datatype.jsr310.JavaTimeModule');
export const KOTLIN_MODULE = registering(
  'kotlin',
  KOTLIN,
  (imports) => `${imports.unit.language === 'java' ? 'new ' : ''}${imports.name(KOTLIN)}.Builder().build()`,
);
export const PARAMETER_NAMES = registering(
  'parameter-names',
  'com.fasterxml.jackson.module.paramnames.ParameterNamesModule',
);
export const MODULES: readonly MapperChange[] = [
  TIME_MODULE,
  KOTLIN_MODULE,
  registering('optional', 'com.fasterxml.jackson.datatype.jdk8.Jdk8Module'),
  PARAMETER_NAMES,
];
export const LENIENCE = switching({ FAIL_ON_UNKNOWN_PROPERTIES: false });
export const ZONES = switching({
  WRITE_DATES_AS_TIMESTAMPS: false,
  WRITE_DATES_WITH_ZONE_ID: true,
  ADJUST_DATES_TO_CONTEXT_TIME_ZONE: false,
});
/** For a mapper that serves only Redis, since these change more than they mend. */
export const ALL_CHANGES: readonly MapperChange[] = [...MODULES, LENIENCE, ZONES];

export function withChanges<Changed extends Encoding>(encoding: Changed, changes: readonly MapperChange[]): Changed {
  const { json } = encoding;
  if (!json?.mapper) return encoding;
  return { ...encoding, json: { ...json, mapper: changes.reduce((mapper, one) => one.applyTo(mapper), json.mapper) } };
}

export interface Search {
  changes: readonly MapperChange[];
  /** What is still in the way after them. */
  obstacle?: Obstacle;
}

/** Adds one change after another, for as long as one removes the first fault. */
export function searchChanges(
  candidates: readonly MapperChange[],
  obstacleAfter: (changes: readonly MapperChange[]) => Obstacle | undefined,
  changes: readonly MapperChange[] = [],
): Search {
  const obstacle = obstacleAfter(changes);
  const mishap = obstacle?.mishap;
  if (!mishap) return { changes, obstacle };
  const helps = (change: MapperChange): boolean => {
    const next = obstacleAfter([...changes, change]);
    return !next?.mishap || next.value !== obstacle.value || !isSameMishap(next.mishap, mishap);
  };
  const helpful = candidates.find((change) => !changes.includes(change) && helps(change));
  return helpful ? searchChanges(candidates, obstacleAfter, [...changes, helpful]) : { changes, obstacle };
}

export function callsOf(changes: readonly MapperChange[], imports: Imports): string {
  return changes.map((change) => change.call(imports)).join('.');
}

export function librariesOf(changes: readonly MapperChange[]): JacksonLibrary[] {
  return changes.flatMap(({ library }) => library ?? []);
}

/** Whether the generic serializer has `configure`, the only way to its mapper that keeps its class hints. */
export function canConfigureMapper({ file, language }: Unit, { modules }: Project): boolean {
  return language !== 'xml' && !isBefore(modules.of(file).versions.dataRedis, 3, 2);
}

/** The call of `configure` that makes these changes. */
export function configuring(changes: readonly MapperChange[], imports: Imports): string {
  const calls = callsOf(changes, imports);
  const { language, text } = imports.unit;
  if (language === 'kotlin') return `configure { it.${calls} }`;
  // A Java lambda's parameter may not shadow a local.
  let name = 'mapper';
  for (let count = 2; new RegExp(`[\\w>] ${name}\\s*[=,;)]`).test(text); count++) name = `mapper${count}`;
  return `configure(${name} -> ${name}.${calls})`;
}
