import { has, type Absence, type ClassDescription, type ClassLookup } from '../model/class-description';
import type { CodeFacts } from '../model/decoded';
import { EVERY_CLASS, type ClassReport } from '../model/diagnosis';
import { beforeLastDot } from '../model/java-types';
import { hierarchyOf, instanceFields } from '../serializers/classes';
import { isLibraryClass } from '../serializers/library-classes';
import { groupBy } from '../util/lists';
import { ModuleMap } from './module-map';

/** Stored data can name any number of classes; no application has more than this in Redis. */
const MAX_CLASSES = 20_000;

/** Anonymous classes, lambdas and proxies have no declaration to find. */
const GENERATED_CLASS = /\$(\d|\$|HibernateProxy)|_\$\$_/;

/** What all the views of one workspace share. */
class Knowledge {
  readonly declared = new Map<string, ClassDescription[]>();
  readonly compiled = new Map<string, NonNullable<ClassReport['compiled']>>();
  readonly implementations = new Map<string, string[]>();
  readonly absent = new Map<string, ClassReport['absent'][number]>();
  modules = new ModuleMap([]);
  everyClass: readonly string[] = [];
  /** The names about which the workspace has answered. */
  readonly answered = new Set<string>();
  /** The names that were looked up, and about which the workspace has not been asked. */
  readonly missed = new Set<string>();

  note(name: string): void {
    const hasRoom = this.answered.size + this.missed.size < MAX_CLASSES;
    if (hasRoom && !this.answered.has(name) && !name.startsWith('java.')) this.missed.add(name);
  }
}

/**
 * Answers from the workspace about classes, gathered so that a read needs no waiting. Two services may declare the
 * same name, so a name means what the reader's module can load. With no reader, it must mean one thing everywhere.
 */
export class ClassCatalog implements CodeFacts {
  private readonly known = new Knowledge();
  private readonly views = new Map<string | undefined, ClassView>();

  /** `names` are those that the report answers. */
  add(
    names: readonly string[],
    { classes, compiled = [], implementations, absent, modules, everyClass }: ClassReport,
  ): void {
    const { known } = this;
    if (everyClass) known.everyClass = everyClass;
    if (modules) known.modules = new ModuleMap(modules);
    const fresh = classes.filter(({ name }) => !known.declared.has(name));
    for (const declared of fresh) {
      known.declared.set(declared.name, [...(known.declared.get(declared.name) ?? []), declared]);
    }
    for (const [name, versions] of groupBy(compiled, ({ described }) => described.name)) {
      if (!known.compiled.has(name)) known.compiled.set(name, versions);
    }
    for (const [name, below] of implementations) {
      known.implementations.set(name, [...new Set([...(known.implementations.get(name) ?? []), ...below])]);
    }
    for (const entry of absent) known.absent.set(entry.name, entry);
    for (const name of [
      ...names,
      ...[...classes, ...compiled.map(({ described }) => described)].map((one) => one.name),
    ]) {
      known.answered.add(name);
      known.missed.delete(name);
    }
    // The model remembers what it has worked out for a view, which may now be out of date.
    this.views.clear();
  }

  /** Marks a class as one to ask the workspace about, as looking it up does. */
  want(name: string): void {
    this.known.note(name);
  }

  /** While there are any, an answer that rests on the catalog may change. */
  get missed(): ReadonlySet<string> {
    return this.known.missed;
  }

  /** The classes as the code in a folder sees them. It holds until the next `add`. */
  seenFrom(folder: string | undefined): ClassLookup {
    return this.viewFrom(folder);
  }

  private viewFrom(folder: string | undefined): ClassView {
    let view = this.views.get(folder);
    if (!view) this.views.set(folder, (view = new ClassView(this.known, folder)));
    return view;
  }

  /** The same classes, with what the code says about one key. */
  factsFrom(folder: string | undefined, about: Pick<CodeFacts, 'expected' | 'format'>): CodeFacts {
    const view = this.viewFrom(folder);
    return {
      ...about,
      find: (name) => view.find(name),
      absence: (name, fieldNames) => view.absence(name, fieldNames),
      everyClass: () => view.everyClass(),
    };
  }

  everyClass(): readonly string[] {
    return this.viewFrom(undefined).everyClass();
  }

  find(name: string): ClassDescription | undefined {
    return this.seenFrom(undefined).find(name);
  }

  absence(name: string, fieldNames?: readonly string[]): Absence | undefined {
    return this.seenFrom(undefined).absence(name, fieldNames);
  }
}

class ClassView implements ClassLookup {
  private readonly found = new Map<string, ClassDescription | undefined>();
  private knownHosts?: readonly string[];
  private loadable?: readonly string[];

  constructor(
    private readonly known: Knowledge,
    /** The folder of the code that reads. */
    private readonly reader: string | undefined,
  ) {}

  find(name: string): ClassDescription | undefined {
    const found = this.found.get(name);
    if (found || this.found.has(name)) return found;
    const { declared, compiled } = this.known;
    if (!declared.has(name) && !compiled.has(name)) return void this.known.note(name);
    const declarations = (declared.get(name) ?? []).filter((one) => this.mayLoad(fileOf(one)));
    this.found.set(name, declarations.length > 0 ? this.choose(declarations) : this.ifAlike(this.versionsOf(name)));
    return this.found.get(name);
  }

  absence(name: string, fieldNames: readonly string[] = []): Absence | undefined {
    const absent = this.known.absent.get(name);
    if (!absent) return void this.known.note(name);
    if (GENERATED_CLASS.test(name) || this.versionsOf(name).length > 0) return undefined;
    const { inOwnPackage, packageModules = [] } = absent;
    const isOwn = inOwnPackage && (packageModules.length === 0 || packageModules.some((path) => this.mayLoad(path)));
    const namesakes = absent.namesakes.filter((namesake) => this.mayLoad(fileOf(namesake)));
    const lookalike = isLibraryClass(name)
      ? undefined
      : namesakes.find((namesake) => this.resembles(namesake, name, fieldNames));
    const movedTo = lookalike ?? (isOwn ? namesakes[0] : undefined);
    return movedTo || isOwn ? { movedTo } : this.absenceFromJars(absent);
  }

  everyClass(): readonly string[] {
    this.known.note(EVERY_CLASS);
    return (this.loadable ??= this.known.everyClass.filter((name) => this.find(name)));
  }

  /** No application that may run the reader has the class. */
  private absenceFromJars({ lacking = [] }: ClassReport['absent'][number]): Absence | undefined {
    const hosts = this.hosts();
    const sure = lacking.filter(({ module }) => hosts.includes(module));
    // With no reader, modules without a class path, such as parent POMs, do not count.
    if (sure.length === 0 || (this.reader !== undefined && sure.length < hosts.length)) return undefined;
    return { inJars: sure.some(({ hasPackage }) => hasPackage) ? 'gone' : 'foreign' };
  }

  private hosts(): readonly string[] {
    return (this.knownHosts ??= this.known.modules.hostsOf(this.reader));
  }

  private versionsOf(name: string): ClassDescription[] {
    const versions = this.known.compiled.get(name) ?? [];
    return versions.flatMap(({ described, modules }) =>
      modules.some((one) => this.hosts().includes(one)) ? described : [],
    );
  }

  implementationsOf(name: string): ClassDescription[] {
    return (this.known.implementations.get(name) ?? []).flatMap((below) => this.find(below) ?? []);
  }

  /** It has most of the stored fields. If none were stored, its package must hold the stored one. */
  private resembles(namesake: ClassDescription, name: string, fieldNames: readonly string[]): boolean {
    if (fieldNames.length === 0) return name.startsWith(`${beforeLastDot(namesake.name)}.`);
    const inherited = namesake.superclass ? instanceFields(hierarchyOf(namesake.superclass, this)) : [];
    const fields = [...namesake.fields.filter((field) => !has(field, 'static')), ...inherited.map((one) => one.field)];
    return fieldNames.filter((stored) => fields.some((field) => field.name === stored)).length > fieldNames.length / 2;
  }

  private mayLoad(path: string): boolean {
    return this.reader === undefined || this.known.modules.relation(this.reader, path) !== 'apart';
  }

  private choose(declarations: ClassDescription[]): ClassDescription | undefined {
    const { reader, known } = this;
    const candidates = reader === undefined ? declarations : known.modules.nearest(reader, declarations, fileOf);
    return this.ifAlike(candidates);
  }

  private ifAlike(candidates: ClassDescription[]): ClassDescription | undefined {
    if (candidates.length < 2) return candidates[0];
    // With no reader, only the formats that store fields are judged.
    const ignored = this.reader === undefined ? [...PLACES, 'methods', 'constructors', 'hasParameterNames'] : PLACES;
    if (new Set(candidates.map((one) => textWithout(one, [...ignored, ...BUILD]))).size > 1) return undefined;
    const isBuiltAlike = new Set(candidates.map(({ computedUid }) => computedUid)).size === 1;
    return isBuiltAlike ? candidates[0] : { ...candidates[0]!, computedUid: undefined };
  }
}

/** All that differs between copies of one class, which services often have. */
const PLACES = ['location', 'file', 'library', 'uidDeclaration'];
const BUILD = ['computedUid', 'classFile', 'isBuildStale', 'buildMayDiffer'];

function fileOf({ location }: ClassDescription): string {
  return location?.file ?? '';
}

function textWithout(declared: ClassDescription, ignored: readonly string[]): string {
  return JSON.stringify(declared, (name, value: unknown) => (ignored.includes(name) ? undefined : value));
}
