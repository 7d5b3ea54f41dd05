import { isBefore, type Version } from '../../model/serializer-facts';
import type { Clients } from '../clients/clients';
import { JAVA, OPENED_JDK, SPRING_BOOT, type Dependency } from './build-file';

/** Each is absent if no build file settles it. */
export interface Versions {
  boot?: Version;
  dataRedis?: Version;
  /** Of jackson-databind. */
  jackson2?: Version;
  jackson3?: Version;
  /** Of com.alibaba:fastjson, whose 2.x is fastjson 2 behind the old classes. */
  fastjson?: Version;
  fastjson2?: Version;
  kryo?: Version;
  /** The oldest Java that can run the module, unless the build opens the JDK's packages to reflection. */
  java?: Version;
  /** Each client library has its own under the name that it chooses. */
  [client: string]: Version | undefined;
}

/** The first Spring Boot that manages each minor version of Jackson 2, and of Jackson 3. */
const JACKSON_2_SINCE: readonly [boot: Version, minor: number][] = [
  [[1, 3], 6],
  [[1, 4], 8],
  [[2, 0], 9],
  [[2, 2], 10],
  [[2, 3], 11],
  [[2, 5], 12],
  [[2, 6], 13],
  [[3, 0], 14],
  [[3, 1], 15],
  [[3, 3], 17],
  [[3, 4], 18],
  [[3, 5], 19],
  [[3, 5, 13], 21],
  [[4, 0], 20],
  [[4, 0, 4], 21],
];
const JACKSON_3_SINCE: typeof JACKSON_2_SINCE = [
  [[4, 0], 0],
  [[4, 0, 4], 1],
];

/** The first dependency that gives a library's version decides. A starter counts only if the library itself gives none. */
export function versionsIn(dependencies: Dependency[], clients: Clients): Versions {
  const versionsOf = (test: (dependency: Dependency) => boolean): Version[] =>
    dependencies
      .filter(test)
      .flatMap(({ version }) => /^\d+(?:\.\d+)+/.exec(version ?? '')?.[0] ?? [])
      .map((text) => text.split('.').map(Number));
  const familyVersion = (family: string, core: string): Version | undefined =>
    versionsOf(({ group, artifact }) => group === family && artifact === core)[0] ??
    versionsOf(({ group }) => group === family)[0];
  const [boot] = versionsOf(({ group }) => group === SPRING_BOOT);
  // From 2.0 on, Spring Boot and the Spring Data Redis that it manages share their numbers.
  const managedDataRedis = isBefore(boot, 2) ? [1, isBefore(boot, 1, 5) ? 7 : 8] : boot;
  const jackson = (major: number, table: typeof JACKSON_2_SINCE): Version | undefined => {
    const declared = versionsOf(({ artifact }) => artifact === 'jackson-databind' || artifact === 'jackson-bom');
    const managed = boot && table.findLast(([since]) => !isBefore(boot, ...since));
    return declared.find(([first]) => first === major) ?? (managed && [major, managed[1]]);
  };
  const versions: Versions = {
    boot,
    dataRedis: versionsOf(({ artifact }) => artifact === 'spring-data-redis')[0] ?? managedDataRedis,
    jackson2: jackson(2, JACKSON_2_SINCE),
    jackson3: jackson(3, JACKSON_3_SINCE),
    fastjson: versionsOf(({ artifact }) => artifact === 'fastjson')[0],
    fastjson2: familyVersion('com.alibaba.fastjson2', 'fastjson2'),
    kryo: versionsOf(({ artifact }) => /^kryo(?:5|-shaded)?$/.test(artifact))[0],
    java: dependencies.some(({ artifact }) => artifact === OPENED_JDK)
      ? undefined
      : (versionsOf(({ group }) => group === JAVA)[0] ?? (boot && !isBefore(boot, 3) ? [17] : undefined)),
  };
  for (const { version, groups: [group = ''] = [] } of clients.all) {
    if (version) versions[version.name] = familyVersion(group, version.artifact);
  }
  return Object.fromEntries(Object.entries(versions).filter(([, version]) => version));
}
