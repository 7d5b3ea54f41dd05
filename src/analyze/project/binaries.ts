// Compiled code, as the analysis sees it. An entry of a jar has the path `/repository/a.jar!/com/example/A.class`.
import type { Memo } from './memo';

export interface Artifact {
  group: string;
  artifact: string;
  version: string;
  classifier?: string;
}

export interface Jar extends Artifact {
  path: string;
}

/** The libraries that a module runs with, as its build tool would choose them. */
export interface ClassPath {
  /** In the order of the class path, without the workspace's own modules. */
  jars: Jar[];
  /** Those whose jar or POM is not on this machine. What they depend on may be missing from `jars` too. */
  missing: Artifact[];
  /** The command that downloads them, such as `mvn dependency:resolve`. */
  fetchCommand: string;
  /** The build file in whose folder that command is run, if it is not the module's own. */
  fetchFile?: string;
  /** Other reasons why `jars` may not be the whole class path, each as a sentence. */
  doubts: string[];
}

/** The class file that a build made of one of the workspace's classes. */
export interface Output {
  path: string;
  /** True if the source has changed since. */
  isStale: boolean;
}

export interface Binaries {
  /** Undefined until it has been worked out, and for a folder that has no build file. */
  classPathOf(moduleDirectory: string): ClassPath | undefined;
  /** A text that changes if the jar or class file does. */
  stampOf(path: string): string;
  /** The names of a jar's entries. None if it is damaged. */
  entriesOf(jar: string): ReadonlySet<string>;
  /** A class file, or an entry of a jar. */
  read(path: string): Uint8Array | undefined;
  /** Works out plain data about a jar once, and keeps it between runs for as long as the jar stays the same. */
  learned<Fact>(jar: string, topic: string, learn: () => Fact): Fact;
  outputOf(className: string, sourceFile: string, moduleDirectory: string): Output | undefined;
  /** Says that a jar or class file could not be used, so that the user hears of it. */
  report(path: string, problem: string): void;
}

export const NO_BINARIES: Binaries = {
  classPathOf: () => undefined,
  stampOf: () => '',
  entriesOf: () => new Set(),
  read: () => undefined,
  learned: (_jar, _topic, learn) => learn(),
  outputOf: () => undefined,
  report: () => {},
};

/** The same, with each read noted, so that what rests on a jar is worked out again if the jar changes. */
export function tracked(binaries: Binaries, memo: Memo): Binaries {
  const stampOf = memo.table('input', (path) => binaries.stampOf(path));
  const after = <Result>(path: string, read: () => Result): Result => {
    stampOf(splitEntryPath(path)?.jar ?? path);
    return read();
  };
  return {
    classPathOf: memo.table('input', (directory) => binaries.classPathOf(directory)),
    stampOf,
    entriesOf: (jar) => after(jar, () => binaries.entriesOf(jar)),
    read: (path) => after(path, () => binaries.read(path)),
    learned: (jar, topic, learn) => after(jar, () => binaries.learned(jar, topic, learn)),
    outputOf: (name, file, directory) =>
      memo.input(`output ${name} ${file} ${directory}`, () => binaries.outputOf(name, file, directory)),
    report: (path, problem) => binaries.report(path, problem),
  };
}

const SEPARATOR = '!/';

export function entryPath(jar: string, entry: string): string {
  return jar + SEPARATOR + entry;
}

/** Undefined for a path that is not inside a jar. */
export function splitEntryPath(path: string): { jar: string; entry: string } | undefined {
  const index = path.indexOf(`.jar${SEPARATOR}`);
  return index < 0
    ? undefined
    : { jar: path.slice(0, index + '.jar'.length), entry: path.slice(index + `.jar${SEPARATOR}`.length) };
}

export function isInJar(path: string | undefined): boolean {
  return !!path?.includes(`.jar${SEPARATOR}`);
}

/** The file name of the jar that holds an entry. */
export function jarName(path: string | undefined): string | undefined {
  return splitEntryPath(path ?? '')?.jar.replace(/.*[\\/]/, '');
}

export function classEntry(className: string): string {
  return `${className.replaceAll('.', '/')}.class`;
}
