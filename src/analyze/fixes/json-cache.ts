import type { Fix } from '../../model/source';
import type { Application } from '../beans/applications';
import type { DefinitionFacts } from '../facts/facts';
import { isBefore } from '../project/modules';
import type { Project } from '../project/project';
import type { Method, Unit } from '../syntax/ir';
import { Imports, indentationAt, insertion, lineBreakOf, OLD_DATA_NOTE, SERIALIZER_PACKAGE } from './edits';

const TITLE = 'Store cached values as JSON';
const CACHE_SETTINGS = ['time-to-live', 'key-prefix', 'use-key-prefix', 'cache-null-values'];

function jsonValuesCall(imports: Imports): string {
  const pair = imports.name(`${SERIALIZER_PACKAGE}.RedisSerializationContext.SerializationPair`);
  return `.serializeValuesWith(${pair}.fromSerializer(${imports.name(`${SERIALIZER_PACKAGE}.RedisSerializer`)}.json()))`;
}

function canUseJson({ file, language }: Unit, { modules }: Project): boolean {
  return language !== 'xml' && !isBefore(modules.of(file).versions.dataRedis, 2, 1);
}

/** Extends the application's own `defaultCacheConfig()` call. */
export function jsonCacheValuesFix({ createdAt }: DefinitionFacts, project: Project): Fix | undefined {
  if (!createdAt || !canUseJson(createdAt.unit, project)) return undefined;
  const imports = new Imports(createdAt.unit);
  return {
    title: TITLE,
    note: OLD_DATA_NOTE,
    edits: [insertion(createdAt.unit, createdAt.span.end, jsonValuesCall(imports)), ...imports.edits()],
  };
}

/** Adds a RedisCacheConfiguration bean after the template's, unless that would displace `spring.cache.redis` settings. */
export function jsonCacheBeanFix(
  { site: { unit, span } }: DefinitionFacts,
  { module }: Application,
  project: Project,
): Fix | undefined {
  const { body } = span as Partial<Method>;
  const hasSettings = CACHE_SETTINGS.some(
    (name) => project.setting(module.reaches, `spring.cache.redis.${name}`).length > 0,
  );
  if (!body || hasSettings || !canUseJson(unit, project) || isBefore(module.versions.boot, 2)) return undefined;
  const imports = new Imports(unit);
  const type = imports.name('org.springframework.data.redis.cache.RedisCacheConfiguration');
  const indentation = indentationAt(unit, span.start);
  const isJava = unit.language === 'java';
  const lines = [
    '@Bean',
    isJava ? `public ${type} redisCacheConfiguration() {` : `open fun redisCacheConfiguration(): ${type} {`,
    `${indentation}return ${type}.defaultCacheConfig()`,
    `${indentation.repeat(isJava ? 3 : 2)}${jsonValuesCall(imports)}${isJava ? ';' : ''}`,
    '}',
  ];
  const lineBreak = lineBreakOf(unit);
  const text = lineBreak + lines.map((line) => lineBreak + indentation + line).join('');
  return { title: TITLE, note: OLD_DATA_NOTE, edits: [insertion(unit, body.end, text), ...imports.edits()] };
}
