// Libraries that were not read, and that may define a template in place of Spring Boot's.
import { t } from '../../../language/messages';
import { entryPath } from '../../project/binaries';
import type { Dependency } from '../../project/build-file';
import { makerOf } from '../../project/followed-jars';
import { isModelled } from '../../project/known-types';
import { hasLibrary, type Module } from '../../project/modules';
import type { Project } from '../../project/project';
import type { Start } from '../starts';

const PUBLIC_GROUP =
  /^(?:org\.(?:springframework|apache|ehcache|testcontainers)|javax\.|com\.github\.(?:ben-manes|kstyrc|codemonstur)|net\.(?:sf|javacrumbs)|it\.ozimov|org\.mybatis|io\.(?:github\.resilience4j|micrometer))/;

const DEFINES_NO_TEMPLATE =
  /ehcache|jcache|memcached|^cache-api|cache2k|testcontainers|embedded|mock|^(?:lock|bucket)4j/;

const DRIVER_OR_TOOL = /mysql|mariadb|postgresql|jdbc|^h2$|lombok|mapstruct|swagger|springdoc|jwt|^commons-/;

const IN_XML = { ending: '.xml', pattern: /RedisTemplate/ };
const IN_CLASS = { ending: '.class', pattern: /set(?:Key|Value|Default)Serializer|RedisCacheConfiguration/ };

/** Names of libraries that hold what several applications share, as a Redis configuration is. */
const HOLDS_CONFIGURATION =
  /redis|cache|common|core|base|frame|starter|boot|spring|config|infra|support|shared|util|tool|platform|data|lib|component|service|web|session|auth|security/;
const LIKELIEST_FIRST = [/redis/, /cache/, /common|core|base|frame/];
/** Another maker's library with Redis in its name defines beans only if it is made for Spring. */
const IS_FOR_SPRING = /spring|starter|boot|auto-?config|common|framework|j2cache/;

/**
 * `doubt` is the sentence after "The workspace shows no such bean." `caveat` names a library that was not read, and
 * whose name gives no reason to expect a template in it.
 */
export function doubtAboutLibraries(
  { module, mainClass }: Start,
  project: Project,
): { doubt?: string; caveat?: string } {
  const { group, libraries, classPath } = module;
  const company = makerOf(group);
  const isOwn = (one: Dependency): boolean => !!company && `${one.group}.`.startsWith(`${company}.`);
  const others = libraries.filter(
    (one) =>
      !PUBLIC_GROUP.test(one.group) && !project.clients.hasGroup(one.group) && !DEFINES_NO_TEMPLATE.test(one.artifact),
  );
  const unread = others.filter((one) => !readJarOf(one, module, project));
  const suspects = others
    .filter(
      (one) =>
        isOwn(one) ||
        (/redis|cache/.test(one.artifact) &&
          (IS_FOR_SPRING.test(one.artifact) || !unread.includes(one) || isInHouse(one))),
    )
    .filter((one) => {
      const jar = readJarOf(one, module, project);
      // Without a main class, it is not known which of the jar's packages are scanned.
      return !jar || holds(jar, IN_XML, project) || (!mainClass && holds(jar, IN_CLASS, project));
    });
  const likely = suspects.filter((one) => !unread.includes(one) || HOLDS_CONFIGURATION.test(one.artifact));
  // Redis arrives through a library or parent that is not in the workspace.
  const isBroughtUnseen = libraries.length > 0 && !hasLibrary(module, /redis/);
  // If the project has been built here, any gap is worth naming. If not, nearly every library is one.
  const wasBuilt = classPath?.jars.some(({ artifact }) => artifact === 'spring-data-redis');
  const gaps = wasBuilt
    ? unread.filter((one) => !isModelled(`${one.group}.`) && !DRIVER_OR_TOOL.test(one.artifact))
    : [];
  const hidden =
    LIKELIEST_FIRST.map((words) => likely.find(({ artifact }) => words.test(artifact))).find(Boolean) ??
    likely[0] ??
    gaps[0] ??
    (isBroughtUnseen ? suspects[0] : undefined);
  if (!hidden) {
    return isBroughtUnseen
      ? { doubt: t('A library outside the workspace may define one.') }
      : { caveat: suspects[0]?.artifact };
  }
  const names = { library: hidden.artifact, command: classPath?.fetchCommand ?? '' };
  const doubt = classPath?.missing.some((one) => isSame(one, hidden))
    ? t('The library {library} may define one. Its jar is not on this machine: run {command}.', names)
    : t('The library {library} may define one.', names);
  return { doubt };
}

/** A name such as `acme-redis` under `com.acme` or `cn.acme.cloud` is a company's module for Redis. */
function isInHouse({ group }: Dependency): boolean {
  return /^(?:com|cn)\./.test(group);
}

function isSame(a: Dependency, b: Dependency): boolean {
  return a.group === b.group && a.artifact === b.artifact;
}

/** A jar with no POM counts as missing, as it may bring others. */
function readJarOf(library: Dependency, { classPath }: Module, { binaries }: Project): string | undefined {
  const jar = classPath?.jars.find((one) => isSame(one, library))?.path;
  if (!jar || classPath.missing.some((one) => isSame(one, library))) return undefined;
  return binaries.learned(jar, 'is readable', () => binaries.entriesOf(jar).size > 0) ? jar : undefined;
}

function holds(jar: string, { ending, pattern }: typeof IN_XML, { binaries, compiled }: Project): boolean {
  return binaries.learned(jar, `has a template in ${ending}`, () =>
    [...binaries.entriesOf(jar)].some((one) => one.endsWith(ending) && compiled.mentions(entryPath(jar, one), pattern)),
  );
}
