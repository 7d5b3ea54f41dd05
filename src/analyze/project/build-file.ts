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

export const SPRING_BOOT = 'org.springframework.boot';
export const GRADLE_PROJECT = ':';
