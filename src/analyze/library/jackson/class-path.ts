// The modules that a mapper finds by itself, as far as the build files show the class path.
import { isBefore } from '../../../model/serializer-facts';
import { capitalized } from '../../../util/text';
import type { Dependency } from '../../project/build-file';
import { hasLibrary, hasWholeClassPath, type Module } from '../../project/modules';
import { adding, inOrder, type Change } from './mapper-state';

/** Spring Boot 2 and 3 bring the three Java 8 modules with spring-boot-starter-json. */
const JSON_STARTERS =
  /^spring-boot-starter-(?:json|web|webflux|websocket|web-services|jersey|data-rest|hateoas|graphql|rsocket)$/;

const ARTIFACTS: Readonly<Record<string, string>> = {
  Jdk8Module: 'jackson-datatype-jdk8',
  JavaTimeModule: 'jackson-datatype-jsr310',
  ParameterNamesModule: 'jackson-module-parameter-names',
  KotlinModule: 'jackson-module-kotlin',
};

export const WELL_KNOWN_MODULES = Object.keys(ARTIFACTS);

const BRINGS_NO_MODULE =
  /^(?:spring-boot(?:-starter(?:-(?:data-redis(?:-reactive)?|cache|test|aop|validation|jdbc))?|-devtools|-configuration-processor)?|spring-(?:data-redis|context|core|web)|jackson-.*|kotlin-.*|lombok|lettuce-core|jedis|commons-pool2)$/;

/** Undefined if a library that the build file does not name may bring it. */
function isPresent(name: string, module: Module): boolean | undefined {
  const { libraries, versions } = module;
  if (libraries.some(({ artifact }) => artifact === ARTIFACTS[name])) return true;
  if (hasWholeClassPath(module)) return false;
  if (libraries.length === 0) return undefined;
  if (name === 'KotlinModule') return false;
  const hasStarter = hasLibrary(module, JSON_STARTERS) && (!versions.boot || isBefore(versions.boot, 4));
  if (hasStarter && !isBefore(versions.boot, 2)) return true;
  // If nothing in sight brings Jackson itself, then a part of the class path is out of sight.
  if (!hasStarter && !hasLibrary(module, /^jackson-databind$/)) return undefined;
  const bringsNone = ({ artifact }: Dependency): boolean =>
    BRINGS_NO_MODULE.test(artifact) || JSON_STARTERS.test(artifact);
  return libraries.every(bringsNone) ? false : undefined;
}

/** Registers those of the well-known modules that are on the class path of the applications. */
export function withModulesIfPresent(names: readonly string[], applications: readonly Module[]): Change {
  const changes = names.flatMap((name) => {
    const answers = applications.map((module) => isPresent(name, module));
    if (answers.length > 0 && answers.every((answer) => answer === false)) return [];
    return adding(answers.length > 0 && answers.every(Boolean) ? 'modules' : 'possibleModules', name);
  });
  return inOrder(changes);
}

/** What `findAndRegisterModules` does. Jackson 3 has the Java 8 modules built in. */
export function withFoundModules(applications: readonly Module[], isJackson3 = false): Change {
  const others = applications
    .flatMap(({ libraries }) => libraries)
    .filter(({ artifact }) => !Object.values(ARTIFACTS).includes(artifact))
    .flatMap(({ artifact }) => /^jackson-(?:datatype|module)-([a-z]\w*)/.exec(artifact)?.[1] ?? [])
    .map((word) => `${capitalized(word)}Module`);
  return inOrder([
    withModulesIfPresent(isJackson3 ? ['KotlinModule'] : WELL_KNOWN_MODULES, applications),
    adding('modules', ...new Set(others)),
  ]);
}
