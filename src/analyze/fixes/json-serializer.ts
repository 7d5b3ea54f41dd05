// The JSON serializer that a fix sets where there was none.
import type { Slot } from '../../model/definitions';
import { valueSlotName } from '../../model/uses';
import type { UseFacts } from '../facts/facts';
import { knownType } from '../project/known-types';
import { isBefore } from '../project/modules';
import type { Project } from '../project/project';
import { javaTime } from '../rules/java-time';
import { longAsInteger } from '../rules/long-as-integer';
import { noCreator } from '../rules/no-creator';
import type { Report, Rule } from '../rules/rule';
import { unreadableRoot } from '../rules/unreadable-root';
import type { Unit } from '../syntax/ir';
import { SERIALIZER_PACKAGE } from './edits';
import type { Imports } from './imports';
import { canConfigureMapper, configuring } from './jackson-modules';

export type JsonChoice = 'json' | 'json-with-modules';

export const GENERIC_JSON = `${SERIALIZER_PACKAGE}.GenericJackson2JsonRedisSerializer`;
export const MODULES_NOTE =
  'Dates need jackson-datatype-jsr310 on the class path, and Kotlin classes jackson-module-kotlin.';

/** The serializer that writes and reads all that these uses store, if there is one. */
export function jsonChoiceFor(uses: UseFacts[], unit: Unit, project: Project): JsonChoice | undefined {
  const { dataRedis } = project.modules.of(unit.file).versions;
  const isJackson3 = !!dataRedis && !isBefore(dataRedis, 4);
  const slot = genericJsonSlot(isJackson3, isBefore(dataRedis, 2, 7));
  const reportsOf = (rule: Rule): Report[] =>
    uses.flatMap((use) => rule.checkUse!({ ...use, slots: { ...use.slots, [valueSlotName(use)]: slot } }, project));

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

/** What `RedisSerializer.json()` would put in the slot. */
function genericJsonSlot(isJackson3: boolean, skipsFinalClasses: boolean): Slot {
  return {
    format: 'json-typed',
    serializer: null,
    origin: 'explicit',
    reason: '',
    json: {
      library: isJackson3 ? 'jackson3' : 'jackson2',
      target: knownType('Object'),
      typing: skipsFinalClasses ? 'NON_FINAL' : 'spring',
      javaTime: isJackson3,
      extraCreators: isJackson3,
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
