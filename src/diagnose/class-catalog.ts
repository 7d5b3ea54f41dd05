import { has, type Absence, type ClassDescription, type ClassLookup } from '../model/class-description';
import type { ClassReport } from '../model/diagnosis';
import { beforeLastDot } from '../model/java-types';
import { hierarchyOf, instanceFields } from '../serializers/classes';
import { isLibraryClass } from '../serializers/library-classes';
import { ModuleMap } from './module-map';

/** Stored data can name any number of classes; no application has more than this in Redis. */
const MAX_CLASSES = 20_000;

/** Anonymous classes, lambdas and proxies have no declaration to find. */
const GENERATED_CLASS = /\$(\d|\$|HibernateProxy)|_\$\$_/;

/** What all the views of one workspace share. */
class Knowledge {
  readonly declared = new Map<string, ClassDescription[]>();
  readonly implementations = new Map<string, string[]>();
  readonly absent = new Map<string, ClassReport['absent'][number]>();
  modules = new ModuleMap([]);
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
export class ClassCatalog implements ClassLookup {
  private readonly known = new Knowledge();
  private readonly views = new Map<string | undefined, ClassLookup>();

  /** `names` are those that the report answers. */
  add(names: readonly string[], { classes, implementations, absent, modules }: ClassReport): void {
    const { known } = this;
    if (modules) known.modules = new ModuleMap(modules);
    const fresh = classes.filter(({ name }) => !known.declared.has(name));
    for (const declared of fresh) {
      known.declared.set(declared.name, [...(known.declared.get(declared.name) ?? []), declared]);
    }
    for (const [name, below] of implementations) {
      known.implementations.set(name, [...new Set([...(known.implementations.get(name) ?? []), ...below])]);
    }
    for (const entry of absent) known.absent.set(entry.name, entry);
    for (const name of [...names, ...classes.map((declared) => declared.name)]) {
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
    let view = this.views.get(folder);
    if (!view) this.views.set(folder, (view = new ClassView(this.known, folder)));
    return view;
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

  constructor(
    private readonly known: Knowledge,
    /** The folder of the code that reads. */
    private readonly reader: string | undefined,
  ) {}

  find(name: string): ClassDescription | undefined {
    const found = this.found.get(name);
    if (found || this.found.has(name)) return found;
    const declarations = this.known.declared.get(name);
    if (!declarations) return void this.known.note(name);
    this.found.set(name, this.choose(declarations));
    return this.found.get(name);
  }

  absence(name: string, fieldNames: readonly string[] = []): Absence | undefined {
    const absent = this.known.absent.get(name);
    if (!absent) return void this.known.note(name);
    if (GENERATED_CLASS.test(name)) return undefined;
    const { inOwnPackage, packageModules = [] } = absent;
    const isOwn = inOwnPackage && (packageModules.length === 0 || packageModules.some((path) => this.mayLoad(path)));
    const namesakes = absent.namesakes.filter((namesake) => this.mayLoad(fileOf(namesake)));
    const lookalike = isLibraryClass(name)
      ? undefined
      : namesakes.find((namesake) => this.resembles(namesake, name, fieldNames));
    const movedTo = lookalike ?? (isOwn ? namesakes[0] : undefined);
    return movedTo || isOwn ? { movedTo } : undefined;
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
    if (candidates.length < 2) return candidates[0];
    // With no reader, only the formats that store fields are judged.
    const ignored = reader === undefined ? [...PLACES, 'methods', 'constructors', 'hasParameterNames'] : PLACES;
    return new Set(candidates.map((one) => textWithout(one, ignored))).size === 1 ? candidates[0] : undefined;
  }
}

/** All that differs between copies of one class, which services often have. */
const PLACES = ['location', 'file'];

function fileOf({ location }: ClassDescription): string {
  return location?.file ?? '';
}

function textWithout(declared: ClassDescription, ignored: readonly string[]): string {
  return JSON.stringify(declared, (name, value: unknown) => (ignored.includes(name) ? undefined : value));
}
