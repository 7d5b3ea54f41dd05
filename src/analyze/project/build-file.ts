import { basename } from 'node:path';

export interface Dependency {
  group: string;
  artifact: string;
  version?: string;
}

/** What a Maven or Gradle file says about its module, with what it inherits. */
export interface BuildFile {
  file: string;
  group: string;
  /** The name by which other modules depend on it. */
  artifact: string;
  /** Libraries on its main class path. One with the group `:` is a Gradle project, named by its path. */
  dependencies: Dependency[];
  /** Parents, plug-ins, BOMs and managed dependencies: these only settle versions. */
  managed: Dependency[];
}

const BUILD_FILE = /^pom\.xml$|\.gradle(?:\.kts)?$|^gradle\.properties$|\.versions\.toml$/;

export function isBuildFile(name: string): boolean {
  return BUILD_FILE.test(name);
}

export function isPom(file: string): boolean {
  return basename(file) === 'pom.xml';
}

export const SPRING_BOOT = 'org.springframework.boot';
export const GRADLE_PROJECT = ':';

const VERSION_PROPERTIES: readonly [RegExp, Dependency][] = [
  [/^spring[._-]?boot(?:[._-]?version)?$/i, { group: SPRING_BOOT, artifact: 'spring-boot' }],
  [/^jackson(?:-2)?-bom\.version$/, { group: 'com.fasterxml.jackson', artifact: 'jackson-bom' }],
];

/** The versions that a build sets through a property, for a parent or a plug-in to use. */
export function managedByProperties(properties: ReadonlyMap<string, string>): Dependency[] {
  return [...properties].flatMap(([name, version]) =>
    VERSION_PROPERTIES.filter(([pattern]) => pattern.test(name)).map(([, library]) => ({ ...library, version })),
  );
}

/** The group under which `managed` lists the Java that the build asks for. */
export const JAVA = 'java';
export const OPENED_JDK = 'opened-jdk';

const JAVA_LEVEL =
  /(?:JavaLanguageVersion\.of\(|jvmToolchain\(|Compatibility ?= ?(?:JavaVersion\.VERSION_|['"])?)(?:1[._])?(\d+)/;

/** What a Gradle script says of Java. */
export function javaIn(text: string): Dependency[] {
  return [...javaAt(JAVA_LEVEL.exec(text)?.[1]), ...openedJdkIn(text)];
}

export function javaAt(level: string | undefined): Dependency[] {
  return level ? [{ group: JAVA, artifact: 'jdk', version: `${level}.0` }] : [];
}

export function openedJdkIn(text: string): Dependency[] {
  return /add-opens/i.test(text) ? [{ group: JAVA, artifact: OPENED_JDK }] : [];
}
