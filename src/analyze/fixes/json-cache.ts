import { WITHHELD } from '../../faults/round-trip-messages';
import { sentences, t } from '../../language/messages';
import { isBefore } from '../../model/serializer-facts';
import type { SourceEdit } from '../../model/source';
import type { Application } from '../beans/applications';
import type { DefinitionFacts, UseFacts } from '../facts/facts';
import type { Project } from '../project/project';
import { distinctValues, storesUnknownType, valuesOf } from '../round-trip/used-values';
import { annotationOf, bodySpanOf, type Method, type Unit } from '../syntax/ir';
import { named } from '../syntax/members';
import {
  chainedCall,
  continuationOf,
  endOfLine,
  indentationAt,
  indentStepOf,
  insertion,
  lineBreakOf,
  OLD_DATA_NOTE,
  SERIALIZER_PACKAGE,
} from './edits';
import { withheld } from './harm';
import { Imports } from './imports';
import { withLibraries } from './jackson-libraries';
import { chooseJson, isObstacle, jsonSerializer, jsonSlot, librariesFor, notesOn } from './json-serializer';
import type { PlannedFix, Withheld } from './planned-fix';

const TITLE = t('Store cached values as JSON');
const BEAN_NAME = 'redisCacheConfiguration';
const CACHE_SETTINGS = ['time-to-live', 'key-prefix', 'use-key-prefix', 'cache-null-values'];

/** Makes the fix that `place` puts in the unit, given the call that sets the serializer. */
function jsonValuesFix(
  uses: UseFacts[],
  unit: Unit,
  project: Project,
  place: (call: string, imports: Imports) => SourceEdit,
): PlannedFix | Withheld | undefined {
  if (unit.language === 'xml' || isBefore(project.modules.of(unit.file).versions.dataRedis, 2, 1)) return undefined;
  const values = distinctValues(uses.flatMap(valuesOf));
  const choice = chooseJson(values, unit, project, { mayBeTyped: !uses.some(storesUnknownType) });
  if (isObstacle(choice)) return withheld(TITLE, choice);
  const imports = new Imports(unit, project);
  const pair = imports.name(`${SERIALIZER_PACKAGE}.RedisSerializationContext.SerializationPair`);
  const edit = place(
    `.serializeValuesWith(${pair}.fromSerializer(${jsonSerializer(choice, imports, project)}))`,
    imports,
  );
  const fix: PlannedFix = {
    title: TITLE,
    note: sentences(OLD_DATA_NOTE, ...notesOn([choice])),
    edits: [edit, ...imports.edits()],
    sets: { uses, slots: { value: jsonSlot(choice, unit, project) } },
  };
  return withLibraries(fix, librariesFor([choice]), unit.file, project) ?? { withheld: WITHHELD.noJackson };
}

/** Extends the application's own `defaultCacheConfig()` call. */
export function jsonCacheValuesFix(
  { createdAt }: DefinitionFacts,
  uses: UseFacts[],
  project: Project,
): PlannedFix | Withheld | undefined {
  return createdAt && jsonValuesFix(uses, createdAt.unit, project, (call) => chainedCall(createdAt, call));
}

/** Adds a RedisCacheConfiguration bean after the template's, unless that would displace `spring.cache.redis` settings. */
export function jsonCacheBeanFix(
  { site: { unit, span } }: DefinitionFacts,
  { module, beans }: Application,
  uses: UseFacts[],
  project: Project,
): PlannedFix | Withheld | undefined {
  const neighbour = span as Method;
  const body = 'parameters' in span && annotationOf(neighbour, 'Bean') ? bodySpanOf(neighbour) : undefined;
  const hasSettings = CACHE_SETTINGS.some(
    (name) => project.setting(module.reaches, `spring.cache.redis.${name}`).length > 0,
  );
  const isTaken =
    beans.some(({ names }) => names.includes(BEAN_NAME)) ||
    project.classes
      .parsed(unit.file)
      .classes.some(({ declaration }) => named(declaration.methods, BEAN_NAME).length > 0);
  if (!body || hasSettings || isTaken || isBefore(module.versions.boot, 2)) return undefined;
  return jsonValuesFix(uses, unit, project, (call, imports) =>
    insertion(unit, endOfLine(unit, body.end) ?? body.end, beanAfter(neighbour, call, imports)),
  );
}

function beanAfter(neighbour: Method, call: string, imports: Imports): string {
  const { unit } = imports;
  const type = imports.name('org.springframework.data.redis.cache.RedisCacheConfiguration');
  const step = indentStepOf(unit);
  const isJava = unit.language === 'java';
  const open = neighbour.modifiers.includes('open') ? 'open ' : '';
  const lines = [
    `@${imports.name('org.springframework.context.annotation.Bean')}`,
    isJava ? `public ${type} ${BEAN_NAME}() {` : `${open}fun ${BEAN_NAME}(): ${type} {`,
    `${step}return ${type}.defaultCacheConfig()`,
    `${step}${continuationOf(unit)}${call}${isJava ? ';' : ''}`,
    '}',
  ];
  const lineBreak = lineBreakOf(unit);
  return lineBreak + lines.map((line) => lineBreak + indentationAt(unit, neighbour.start) + line).join('');
}
