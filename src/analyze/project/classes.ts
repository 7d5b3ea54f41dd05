import { afterLastDot, beforeLastDot, type JavaType } from '../../model/java-types';
import { messageOf } from '../../util/errors';
import type { ClassFile } from '../compiled/class-file';
import type { CompiledClasses } from '../compiled/compiled-classes';
import { FILE_CLASS, type ClassDeclaration, type Method, type TypeRef, type Unit } from '../syntax/ir';
import { languageOf, type Parsers } from '../syntax/parsers';
import { isInJar } from './binaries';
import type { FollowedJars } from './followed-jars';
import { bytesType, isPrimitive, knownType, libraryName, substitute } from './known-types';
import type { Memo } from './memo';
import type { FileSummary, Sources } from './sources';

export interface ProjectClass {
  /** The binary name. */
  name: string;
  declaration: ClassDeclaration;
  unit: Unit;
  outer?: ProjectClass;
  /** Present if it comes from a class file. Its unit then has no text. */
  compiled?: ClassFile;
}

interface ParsedFile {
  unit?: Unit;
  classes: ProjectClass[];
  /** Why there is no unit, for a file that exists. */
  error?: string;
}

/** The class of an object expression or of an enum constant's body, named by where it starts. */
export function anonymousClass(outer: ProjectClass, declaration: ClassDeclaration, start: number): ProjectClass {
  return { name: `${outer.name}$${start}`, declaration, unit: outer.unit, outer };
}

export function isAnonymous({ declaration: { name }, compiled }: ProjectClass): boolean {
  return compiled ? /\$\d+$/.test(name) : !name;
}

export function typeOfClass({ name, unit }: ProjectClass): JavaType {
  return { name, args: [], file: unit.file };
}

/** Finds classes by name, in the workspace and then in its jars, and reads a file only when its contents are asked for. */
export class Classes {
  readonly parsed: (file: string) => ParsedFile;
  private readonly lineages = new WeakMap<ProjectClass, () => ProjectClass[]>();
  private readonly names = new WeakMap<ProjectClass, Map<string, () => JavaType>>();

  constructor(
    private readonly sources: Sources,
    private readonly parsers: Parsers,
    private readonly memo: Memo,
    private readonly compiled: CompiledClasses,
    private readonly jars: FollowedJars,
  ) {
    this.parsed = memo.table('derived', (file) => this.parse(file));
  }

  private parse(file: string): ParsedFile {
    if (isInJar(file)) {
      const only = this.compiled.at(file);
      return { unit: only?.unit, classes: only ? [only] : [] };
    }
    const text = this.sources.text(file);
    const language = languageOf(file);
    if (text === undefined || !language) return { classes: [] };
    try {
      const unit = this.parsers.parse(file, language, text);
      return { unit, classes: unit.classes.flatMap((declaration) => withNested(declaration, unit)) };
    } catch (error) {
      return { classes: [], error: messageOf(error).split('\n')[0] };
    }
  }

  /** The declaration of a type. A nested class of a jar is found by the file of its outer class too. */
  of(type: JavaType | undefined): ProjectClass | undefined {
    if (!type?.file) return undefined;
    return isInJar(type.file)
      ? this.compiled.beside(type.file, type.name)
      : this.parsed(type.file).classes.find(({ name }) => name === type.name);
  }

  /** The type that a name means inside a class, and inside one of its methods. */
  resolve(reference: TypeRef, scope: ProjectClass, method?: Method, depth = 0): JavaType {
    const args = reference.args.map((argument) => this.resolve(argument, scope, method, depth));
    const { name } = reference;
    if (name === '?' || isTypeParameter(name, scope, method)) return { name, args, variable: true };
    if (name === '[]') return { name, args };
    if (name === 'ByteArray') return bytesType();
    const type = this.remembered(name, scope);
    const mayBeAlias = type.file && depth < 5 && this.sources.summary(type.file)?.hasAliases;
    return (mayBeAlias ? this.aliased(type, depth) : undefined) ?? (args.length > 0 ? { ...type, args } : type);
  }

  private remembered(name: string, scope: ProjectClass): JavaType {
    let known = this.names.get(scope);
    if (!known) this.names.set(scope, (known = new Map<string, () => JavaType>()));
    if (!known.has(name)) {
      known.set(
        name,
        this.memo.held('compared', () => this.named(name, scope)),
      );
    }
    return known.get(name)!();
  }

  private aliased({ name, file }: JavaType, depth: number): JavaType | undefined {
    const { unit, classes } = this.parsed(file!);
    const target = unit?.aliases.get(afterLastDot(name));
    return target && classes[0] && this.resolve(target, classes[0], undefined, depth + 1);
  }

  private named(name: string, scope: ProjectClass): JavaType {
    if (scope.compiled) return this.namedInClassFile(name, scope);
    const [first = '', ...nested] = name.split('.');
    if (nested.length > 0 && /^[a-z]/.test(first)) return this.qualified(name, scope.unit.file);
    const type = this.lexical(first, scope) ?? this.imported(first, scope.unit) ?? libraryType(first, scope.unit);
    return { ...type, name: [type.name, ...nested].join('$') };
  }

  /** A class file has whole names, so a name with no package is a type parameter of an enclosing class or method. */
  private namedInClassFile(name: string, { unit }: ProjectClass): JavaType {
    if (isPrimitive(name)) return knownType(name);
    if (!name.includes('.') && unit.package) return { name, args: [], variable: true };
    return this.qualified(name, unit.file);
  }

  private lexical(name: string, scope: ProjectClass): JavaType | undefined {
    const { unit } = scope;
    const declares = (list: ClassDeclaration[]): boolean => list.some((declaration) => declaration.name === name);
    for (let owner: ProjectClass | undefined = scope; owner; owner = owner.outer) {
      if (declares(owner.declaration.classes)) return { name: `${owner.name}$${name}`, args: [], file: unit.file };
    }
    return declares(unit.classes) ? { name: qualify(unit.package, name), args: [], file: unit.file } : undefined;
  }

  private imported(name: string, unit: Unit): JavaType | undefined {
    const explicit = unit.imports.find((one) => one.name === name);
    if (explicit) return this.qualified(explicit.path, unit.file);
    const file = this.declaringFile(name, unit);
    return file ? { name: qualify(file.package, name), args: [], file: file.file } : this.importedFromJar(name, unit);
  }

  private importedFromJar(name: string, unit: Unit): JavaType | undefined {
    if (knownType(name).name !== name) return undefined;
    for (const packageName of [unit.package, ...unit.imports.flatMap((one) => (one.name === '*' ? one.path : []))]) {
      const whole = qualify(packageName, name);
      const file = this.jars.pathOf(whole, unit.file, true);
      if (file) return { name: whole, args: [], file };
    }
    return undefined;
  }

  private inJar({ name }: JavaType, from: string): JavaType | undefined {
    const file = this.jars.pathOf(name, from);
    return file ? { name, args: [], file } : undefined;
  }

  /** The file whose top-level declaration of that name a unit sees, through its package or its imports. */
  declaringFile(name: string, unit: Unit): FileSummary | undefined {
    const candidates = this.sources.declaring(name);
    if (candidates.length === 0) return undefined;
    const packages = [
      ...unit.imports.filter((one) => one.name === name).map(({ path }) => beforeLastDot(path)),
      unit.package,
      ...unit.imports.filter((one) => one.name === '*').map(({ path }) => path),
    ];
    const visible = packages.find((one) => candidates.some((candidate) => candidate.package === one));
    return nearest(
      candidates.filter((candidate) => candidate.package === visible),
      unit.file,
    );
  }

  /** The type with a qualified name. Where several modules declare it, the one nearest to `from`. */
  qualified(name: string, from = ''): JavaType {
    const [, packageName = '', outer, nested = ''] = /^(?:(.*?)\.)??([A-Z][^.$]*)(.*)/.exec(name) ?? [];
    if (!outer) return { name, args: [] };
    const candidates = this.sources.declaring(outer).filter((file) => file.package === packageName);
    const type = { name: qualify(packageName, outer + nested.replaceAll('.', '$')), args: [] };
    const file = nearest(candidates, from)?.file;
    return file ? { ...type, file } : (this.inCapitalizedPackage(name, from) ?? this.inJar(type, from) ?? type);
  }

  private inCapitalizedPackage(name: string, from: string): JavaType | undefined {
    const packageName = beforeLastDot(name);
    const candidates = /\.[A-Z]/.test(packageName) ? this.sources.declaring(afterLastDot(name).split('$')[0]!) : [];
    const file = nearest(
      candidates.filter((one) => one.package === packageName),
      from,
    )?.file;
    return file ? { name, args: [], file } : undefined;
  }

  /** The class that holds a Kotlin top-level function or property that the unit can see. */
  topLevelOwner(name: string, unit: Unit): ProjectClass | undefined {
    if (unit.language !== 'kotlin') return undefined;
    const ownerIn = (file: string | undefined): ProjectClass | undefined =>
      (file ? this.parsed(file).classes : []).find(
        ({ declaration: { name: className, fields, methods } }) =>
          className === FILE_CLASS && [...fields, ...methods].some((member) => member.name === name),
      );
    return ownerIn(unit.file) ?? ownerIn(this.declaringFile(name, unit)?.file);
  }

  superclassOf(owner: ProjectClass): JavaType | undefined {
    const { superclass } = owner.declaration;
    return superclass && this.resolve(superclass, owner);
  }

  /** Every class and interface above a class, nearest first, as far as their declarations are known. */
  supertypesOf(owner: ProjectClass, args: JavaType[] = [], seen = new Set([owner.name])): JavaType[] {
    const { superclass, interfaces, typeParameters } = owner.declaration;
    const bindings = new Map(typeParameters.map((name, index) => [name, args[index]]));
    return [superclass ?? [], interfaces].flat().flatMap((reference) => {
      const type = substitute(this.resolve(reference, owner), bindings);
      if (seen.has(type.name)) return [];
      seen.add(type.name);
      const parent = this.of(type);
      return [type, ...(parent ? this.supertypesOf(parent, type.args, seen) : [])];
    });
  }

  /** A class and those of its supertypes that have a declaration, nearest first. */
  lineage(owner: ProjectClass): ProjectClass[] {
    if (!this.lineages.has(owner)) {
      const compute = (): ProjectClass[] => [owner, ...this.supertypesOf(owner).flatMap((type) => this.of(type) ?? [])];
      this.lineages.set(owner, this.memo.held('derived', compute));
    }
    return this.lineages.get(owner)!();
  }

  nested(owner: ProjectClass, test: (declaration: ClassDeclaration) => boolean): ProjectClass | undefined {
    const declaration = owner.declaration.classes.find(test);
    return declaration && this.parsed(owner.unit.file).classes.find((one) => one.declaration === declaration);
  }
}

/** Shiro's RedisCacheManager is not Spring's, and with wildcard imports only their packages tell them apart. */
function libraryType(name: string, { imports }: Unit): JavaType {
  const packages = name.startsWith('RedisCache') ? imports.flatMap((one) => (one.name === '*' ? one.path : [])) : [];
  const foreign = packages.find((path) => !libraryName({ name: `${path}.${name}`, args: [] }));
  const mayBeSprings = packages.includes('org.springframework.data.redis.cache');
  return foreign && !mayBeSprings ? { name: qualify(foreign, name), args: [] } : knownType(name);
}

function qualify(packageName: string, name: string): string {
  return packageName ? `${packageName}.${name}` : name;
}

function withNested(declaration: ClassDeclaration, unit: Unit, outer?: ProjectClass): ProjectClass[] {
  const name = outer ? `${outer.name}$${declaration.name}` : qualify(unit.package, declaration.name);
  const self = { name, declaration, unit, outer };
  return [self, ...declaration.classes.flatMap((inner) => withNested(inner, unit, self))];
}

function isTypeParameter(name: string, scope: ProjectClass | undefined, method?: Method): boolean {
  if (method?.typeParameters.includes(name)) return true;
  return !!scope && (scope.declaration.typeParameters.includes(name) || isTypeParameter(name, scope.outer));
}

/** The candidate whose path shares the longest start with `from`. */
export function nearest<T extends { file: string }>(candidates: T[], from: string): T | undefined {
  if (candidates.length < 2) return candidates[0];
  const shared = ({ file }: T): number => {
    let length = 0;
    while (length < file.length && file[length] === from[length]) length++;
    return length;
  };
  return candidates.reduce((best, candidate) => (shared(candidate) > shared(best) ? candidate : best));
}
