// The JSON serializer that a fix sets where there was none.
import { isBefore } from '../../model/serializer-facts';
import type { Slot } from '../../model/definitions';
import { valueSlotName } from '../../model/uses';
import type { UseFacts } from '../facts/facts';
import { knownType } from '../project/known-types';
import type { Project } from '../project/project';
import { javaTime } from '../rules/java-time';
import { longAsInteger } from '../rules/long-as-integer';
import { noCreator } from '../rules/no-creator';
import type { Report, Rule } from '../rules/rule';
import { unreadableRoot } from '../rules/unreadable-root';
import type { Unit } from '../syntax/ir';
import { SERIALIZER_PACKAGE } from './edits';
import type { Imports } from './imports';
import type { JacksonLibrary } from './jackson-libraries';
import { canConfigureMapper, configuring } from './jackson-modules';

export type JsonChoice = 'json' | 'json-with-modules';

export const GENERIC_JSON = `${SERIALIZER_PACKAGE}.GenericJackson2JsonRedisSerializer`;

/** The serializer that writes and reads all that these uses store, if there is one. */
export function jsonChoiceFor(uses: UseFacts[], unit: Unit, project: Project): JsonChoice | undefined {
  const { dataRedis } = project.modules.of(unit.file).versions;
  const isJackson3 = !!dataRedis && !isBefore(dataRedis, 4);
  const reportsOf = (rule: Rule): Report[] => plainJsonReports(rule, uses, unit, project);

  const uncreatable = reportsOf(noCreator);
  const isAboutKotlinClass = ({ related }: Report): boolean => !!related?.[0]?.location.file.endsWith('.kt');
  if (!uncreatable.every(isAboutKotlinClass) || [unreadableRoot, longAsInteger].flatMap(reportsOf).length > 0) {
    return undefined;
  }
  const canAddModules = unit.language !== 'xml' && canConfigureMapper(unit, project);
  if (uncreatable.length > 0 || reportsOf(javaTime).length > 0) return canAddModules ? 'json-with-modules' : undefined;
  // Few of the classes that Kotlin code will go on to store can be read without its module.
  return unit.language === 'kotlin' && dataRedis && !isJackson3 && canAddModules ? 'json-with-modules' : 'json';
}

/** The artifacts without which that serializer does not compile, or fails on what these uses store. */
export function librariesFor(choice: JsonChoice, uses: UseFacts[], unit: Unit, project: Project): JacksonLibrary[] {
  if (choice === 'json') return ['databind'];
  const breaks = (rule: Rule): boolean => plainJsonReports(rule, uses, unit, project).length > 0;
  return [
    'databind',
    ...(breaks(javaTime) ? (['java-time'] as const) : []),
    ...(unit.language === 'kotlin' || breaks(noCreator) ? (['kotlin'] as const) : []),
  ];
}

function plainJsonReports(rule: Rule, uses: UseFacts[], unit: Unit, project: Project): Report[] {
  const slot = jsonSlot('json', unit, project);
  return uses.flatMap((use) =>
    rule.checkUse!({ ...use, slots: { ...use.slots, [valueSlotName(use)]: slot } }, project),
  );
}

/** What the choice would put in a slot. */
export function jsonSlot(choice: JsonChoice, { file }: Unit, { modules }: Project): Slot {
  const { dataRedis } = modules.of(file).versions;
  const isJackson3 = !!dataRedis && !isBefore(dataRedis, 4);
  const hasModules = isJackson3 || choice === 'json-with-modules';
  return {
    format: 'json-typed',
    dialect: 'jackson-property',
    serializer: isJackson3 ? 'GenericJacksonJsonRedisSerializer' : 'GenericJackson2JsonRedisSerializer',
    origin: 'explicit',
    reason: '',
    json: {
      library: isJackson3 ? 'jackson3' : 'jackson2',
      target: knownType('Object'),
      typing: isBefore(dataRedis, 2, 7) ? 'NON_FINAL' : 'spring',
      javaTime: hasModules,
      extraCreators: hasModules,
      fieldAccess: false,
    },
  };
}

export function jsonSerializer(choice: JsonChoice, imports: Imports, { modules }: Project): string {
  if (choice === 'json-with-modules') {
    return `${imports.created(GENERIC_JSON)}.${configuring('findAndRegisterModules()', imports.unit)}`;
  }
  return isBefore(modules.of(imports.unit.file).versions.dataRedis, 2, 1)
    ? imports.created(GENERIC_JSON)
    : `${imports.name(`${SERIALIZER_PACKAGE}.RedisSerializer`)}.json()`;
}
