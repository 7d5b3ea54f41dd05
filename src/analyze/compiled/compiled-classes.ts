import { beforeLastDot } from '../../model/java-types';
import { classEntry, entryPath, splitEntryPath, type Binaries } from '../project/binaries';
import type { ProjectClass } from '../project/classes';
import type { Memo } from '../project/memo';
import { annotationOf } from '../syntax/ir';
import { ClassFileError } from './byte-reader';
import { readClassFile, type ClassFile } from './class-file';
import { lowerClassFile } from './lower-class';

const TOUCHES_REDIS =
  /[Rr]edis(?!tri|cov|pla)|CacheManager|EnableCaching|fastjson[\w/]*\/(?:ParserConfig|SerializeConfig|JSONFactory)/;
const MAY_SET_UP_A_MAPPER = /jackson|Module;|MapperBuilderCustomizer/;
const PART_OF_MAPPER = /MapperBuilderCustomizer$|\.(?:Object|Json)Mapper$|jackson\..*Module$/;

/** Finds classes in a module's jars, and reads only those that are asked for. */
export class CompiledClasses {
  /** The class at a path. Undefined if there is none, or if it is damaged. */
  readonly at: (path: string) => ProjectClass | undefined;
  /** Whether the names in a class file show that it may configure or use Redis, or affect how an application does. */
  readonly touchesRedis: (path: string) => boolean;
  private readonly jarsByPackage: (moduleDirectory: string) => ReadonlyMap<string, string[]>;

  constructor(
    private readonly binaries: Binaries,
    memo: Memo,
  ) {
    this.at = memo.table('derived', (path) =>
      this.withFile(path, (compiled) => {
        const unit = lowerClassFile(compiled, path);
        return { name: compiled.name, declaration: unit.classes[0]!, unit, compiled };
      }),
    );
    this.touchesRedis = memo.table(
      'derived',
      (path) =>
        this.mentions(path, TOUCHES_REDIS) ||
        (this.mentions(path, MAY_SET_UP_A_MAPPER) && setsUpBootsMapper(this.at(path))),
    );
    this.jarsByPackage = memo.table('derived', (directory) => this.indexJars(directory));
  }

  /** The path of the class file that the module's class loader would take. */
  pathOf(className: string, moduleDirectory: string): string | undefined {
    const entry = classEntry(className);
    const jar = this.jarsByPackage(moduleDirectory)
      .get(beforeLastDot(className))
      ?.find((one) => this.binaries.entriesOf(one).has(entry));
    return jar && entryPath(jar, entry);
  }

  /** The same for a class that code names, and so must exist. No jar is opened if only one has the package. */
  expectedPathOf(className: string, moduleDirectory: string): string | undefined {
    const [jar, other] = this.jarsByPackage(moduleDirectory).get(beforeLastDot(className)) ?? [];
    return other ? this.pathOf(className, moduleDirectory) : jar && entryPath(jar, classEntry(className));
  }

  hasPackage(name: string, moduleDirectory: string): boolean {
    return this.jarsByPackage(moduleDirectory).has(name);
  }

  /** Whether the pattern is found among the names and texts of a class file. */
  mentions(path: string, pattern: RegExp): boolean {
    const text = Buffer.from(this.binaries.read(path) ?? []).toString('latin1');
    return pattern.test(text);
  }

  find(className: string, moduleDirectory: string): ProjectClass | undefined {
    const path = this.pathOf(className, moduleDirectory);
    return path === undefined ? undefined : this.at(path);
  }

  /** A class in the same jar as another. */
  beside(path: string, className: string): ProjectClass | undefined {
    const { jar } = splitEntryPath(path) ?? {};
    return jar !== undefined && this.binaries.entriesOf(jar).has(classEntry(className))
      ? this.at(entryPath(jar, classEntry(className)))
      : undefined;
  }

  withFile<Result>(path: string, use: (file: ClassFile) => Result): Result | undefined {
    const bytes = this.binaries.read(path);
    try {
      return bytes && use(readClassFile(bytes));
    } catch (error) {
      if (!(error instanceof ClassFileError)) throw error;
      this.binaries.report(path, error.message);
      return undefined;
    }
  }

  private indexJars(moduleDirectory: string): Map<string, string[]> {
    const index = new Map<string, string[]>();
    for (const { path } of this.binaries.classPathOf(moduleDirectory)?.jars ?? []) {
      for (const name of this.packagesOf(path)) index.set(name, [...(index.get(name) ?? []), path]);
    }
    return index;
  }

  packagesOf(jar: string): string[] {
    return this.binaries.learned(jar, 'packages', () => {
      const classes = [...this.binaries.entriesOf(jar)].filter(
        (entry) => entry.endsWith('.class') && !entry.startsWith('META-INF/'),
      );
      return [...new Set(classes.map((entry) => entry.slice(0, Math.max(0, entry.lastIndexOf('/')))))].map((folder) =>
        folder.replaceAll('/', '.'),
      );
    });
  }
}

function setsUpBootsMapper(owner: ProjectClass | undefined): boolean {
  if (!owner) return false;
  const { superclass, interfaces, methods } = owner.declaration;
  const beans = methods.filter((method) => annotationOf(method, 'Bean')).map(({ returns }) => returns);
  return (
    !!annotationOf(owner.declaration, 'JsonComponent', 'JacksonComponent', 'JsonMixin', 'JacksonMixin') ||
    [superclass, ...interfaces].some((type) => PART_OF_MAPPER.test(type?.name ?? '')) ||
    // A starter's own module class is known here only by its name.
    beans.some((type) => PART_OF_MAPPER.test(type?.name ?? '') || !!type?.name.endsWith('Module'))
  );
}
