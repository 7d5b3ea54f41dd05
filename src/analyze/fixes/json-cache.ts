import { isBefore } from '../../model/serializer-facts';
import type { SourceEdit } from '../../model/source';
import type { Application } from '../beans/applications';
import type { DefinitionFacts, UseFacts } from '../facts/facts';
import type { Project } from '../project/project';
import type { PlannedFix } from '../rules/rule';
import { annotationOf, bodySpanOf, type Method, type Unit } from '../syntax/ir';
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
import { Imports } from './imports';
import { withLibraries } from './jackson-libraries';
import { jsonChoiceFor, jsonSerializer, jsonSlot, librariesFor } from './json-serializer';

const TITLE = 'Store cached values as JSON';
const BEAN_NAME = 'redisCacheConfiguration';
const CACHE_SETTINGS = ['time-to-live', 'key-prefix', 'use-key-prefix', 'cache-null-values'];

function jsonValues(
  uses: UseFacts[],
  unit: Unit,
  project: Project,
): { call: string; imports: Imports; fixWith: (edit: SourceEdit) => PlannedFix | undefined } | undefined {
  if (unit.language === 'xml' || isBefore(project.modules.of(unit.file).versions.dataRedis, 2, 1)) return undefined;
  const choice = jsonChoiceFor(uses, unit, project);
  if (!choice) return undefined;
  const imports = new Imports(unit, project);
  const pair = imports.name(`${SERIALIZER_PACKAGE}.RedisSerializationContext.SerializationPair`);
  const call = `.serializeValuesWith(${pair}.fromSerializer(${jsonSerializer(choice, imports, project)}))`;
  const fixWith = (edit: SourceEdit): PlannedFix | undefined => {
    const sets = { uses, slots: { value: jsonSlot(choice, unit, project) } };
    const fix: PlannedFix = { title: TITLE, note: OLD_DATA_NOTE, edits: [edit, ...imports.edits()], sets };
    return withLibraries(fix, librariesFor(choice, uses, unit, project), unit.file, project);
  };
  return { call, imports, fixWith };
}

/** Extends the application's own `defaultCacheConfig()` call. */
export function jsonCacheValuesFix(
  { createdAt }: DefinitionFacts,
  uses: UseFacts[],
  project: Project,
): PlannedFix | undefined {
  const json = createdAt && jsonValues(uses, createdAt.unit, project);
  return json && json.fixWith(chainedCall(createdAt, json.call));
}

/** Adds a RedisCacheConfiguration bean after the template's, unless that would displace `spring.cache.redis` settings. */
export function jsonCacheBeanFix(
  { site: { unit, span } }: DefinitionFacts,
  { module }: Application,
  uses: UseFacts[],
  project: Project,
): PlannedFix | undefined {
  const neighbour = span as Method;
  const body = 'parameters' in span && annotationOf(neighbour, 'Bean') ? bodySpanOf(neighbour) : undefined;
  const hasSettings = CACHE_SETTINGS.some(
    (name) => project.setting(module.reaches, `spring.cache.redis.${name}`).length > 0,
  );
  if (!body || hasSettings || unit.text.includes(BEAN_NAME) || isBefore(module.versions.boot, 2)) return undefined;
  const json = jsonValues(uses, unit, project);
  if (!json) return undefined;

  const { imports, call, fixWith } = json;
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
  const text = lineBreak + lines.map((line) => lineBreak + indentationAt(unit, span.start) + line).join('');
  return fixWith(insertion(unit, endOfLine(unit, body.end) ?? body.end, text));
}
