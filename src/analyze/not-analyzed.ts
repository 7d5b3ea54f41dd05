// Code that reaches Redis in a way that is not modelled. Silence about it must not look like a pass.
import { extname } from 'node:path';
import { t } from '../language/messages';
import type { Analysis } from '../model/definitions';
import { makerOf } from './project/followed-jars';
import type { Project } from './project/project';
import { isTestFile } from './project/sources';

type Entry = NonNullable<Analysis['notAnalyzed']>[number];

const LANGUAGES: Readonly<Record<string, string>> = { '.groovy': 'Groovy', '.scala': 'Scala', '.clj': 'Clojure' };
const NAMES_REDIS = /redis(?!tri)|jedis|valkey|j2cache|kreds|^glide\.api/i;
/** Spring's own, and libraries that keep nothing of the application's in Redis: locks, limits, metrics and test servers. */
const NEEDS_NO_CHECK =
  /^org\.springframework\.(?:data\.redis|boot|session)\.|embedded|testcontainers|mock|lock|bucket4j|ratelimit|health|metrics|micrometer|opentelemetry|tracing|Propert(?:y|ies)$|Exception$|Options$|Config$|ClientName$/i;
/** Libraries that settings alone switch on. */
const SET_UP_BY_BUILD =
  /^micronaut-redis|^j2cache|^mybatis-redis|^redisson-(?:hibernate|mybatis|tomcat)|^redis-om-spring$|^hibernate-redis/;

export function isForeignSource(name: string): boolean {
  return Object.hasOwn(LANGUAGES, extname(name));
}

export function foreignCodeNamesRedis(text: string): boolean {
  return /^\s*(?:import|\(:(?:require|import))\b.*(?:redis(?!tri)|jedis|lettuce|carmine)/im.test(text);
}

function unknownLibraryIn(file: string, project: Project): Entry[] {
  return project.memo.compared(`unknown library ${file}`, () => {
    const { classes, clients, sources } = project;
    const isOwnPackage = (path: string): boolean =>
      !!makerOf(path) && makerOf(path) === makerOf(sources.summary(file)?.package ?? '');
    const foreign = classes
      .parsed(file)
      .unit?.imports.find(
        ({ path, name }) =>
          NAMES_REDIS.test(path) &&
          !NEEDS_NO_CHECK.test(path) &&
          !clients.owning(path) &&
          (name === '*' || !/^[A-Z]/.test(name) || /[a-z]/.test(name)) &&
          !classes.qualified(path, file).file &&
          !(isOwnPackage(path) && (name === '*' || !/^[A-Z]/.test(name))),
      );
    const reason =
      foreign && t('It uses {name}. That library is not supported, and its code was not read.', { name: foreign.path });
    return reason ? [{ file, reason }] : [];
  });
}

export function notAnalyzedIn(project: Project): Entry[] {
  const { sources, modules } = project;
  const inOtherLanguages = sources.foreignFiles().map((file) => ({
    file,
    reason: t('It uses Redis, and {language} is not read.', { language: LANGUAGES[extname(file)]! }),
  }));
  const inBuilds = [...modules.all().values()].flatMap(({ build }) =>
    (build?.dependencies ?? [])
      .filter(({ artifact }) => SET_UP_BY_BUILD.test(artifact))
      .map(({ artifact }) => ({
        file: build!.file,
        reason: t('It has the library {artifact}, which is not supported.', { artifact }),
      })),
  );
  const inCode = sources.relevantFiles().flatMap((file) => (isTestFile(file) ? [] : unknownLibraryIn(file, project)));
  return [...inOtherLanguages.filter(({ file }) => !isTestFile(file)), ...inBuilds, ...inCode].sort((a, b) =>
    a.file < b.file ? -1 : 1,
  );
}
