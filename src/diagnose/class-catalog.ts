import type { ClassShape } from '../model/class-shapes';
import type { ClassReport } from '../model/diagnosis';
import type { SourceClass } from '../model/java-types';
import { ModuleMap } from './module-map';

type Absence = ClassReport['absent'][number];

/** What all the views of one workspace share. */
class Knowledge {
  readonly declared = new Map<string, SourceClass[]>();
  readonly shapes = new Map<SourceClass, ClassShape>();
  readonly absent = new Map<string, Absence>();
  readonly views = new Map<string, ClassCatalog>();
  modules = new ModuleMap([]);
}

/**
 * Answers from the workspace about classes, gathered so that diagnosing needs no waiting. Two services may declare the
 * same name, so a name means what the reader's module can load. With no reader, it must mean one thing everywhere.
 */
export class ClassCatalog {
  private readonly found = new Map<string, SourceClass | undefined>();
  private readonly fields = new Map<SourceClass, SourceClass['fields']>();

  constructor(
    private readonly known = new Knowledge(),
    /** The folder of the code that reads. */
    private readonly reader?: string,
  ) {}

  add({ classes, shapes, absent, modules }: ClassReport): void {
    const { known } = this;
    if (modules) known.modules = new ModuleMap(modules);
    const fresh = classes.filter(({ name }) => !known.declared.has(name));
    for (const declared of fresh) {
      known.declared.set(declared.name, [...(known.declared.get(declared.name) ?? []), declared]);
    }
    for (const [name, shape, file] of shapes) {
      const owner = known.declared.get(name)?.find(({ location }) => file === undefined || location.file === file);
      if (owner) known.shapes.set(owner, shape);
    }
    for (const entry of absent) known.absent.set(entry.name, entry);
    // A superclass may have become known.
    for (const view of [this, ...known.views.values()]) view.fields.clear();
  }

  /** The classes as the code in a folder sees them. */
  seenFrom(folder: string): ClassCatalog {
    const { views } = this.known;
    if (!views.has(folder)) views.set(folder, new ClassCatalog(this.known, folder));
    return views.get(folder)!;
  }

  find(name: string): SourceClass | undefined {
    const declarations = this.known.declared.get(name);
    if (declarations && !this.found.has(name)) this.found.set(name, this.choose(declarations));
    return this.found.get(name);
  }

  absence(name: string): Absence | undefined {
    const { reader, known } = this;
    const absence = known.absent.get(name);
    if (!absence || reader === undefined) return absence;
    const mayLoad = (path: string): boolean => known.modules.relation(reader, path) !== 'apart';
    return {
      name,
      inOwnPackage: absence.inOwnPackage && (!absence.packageModules?.length || absence.packageModules.some(mayLoad)),
      namesakes: absence.namesakes.filter(({ location }) => mayLoad(location.file)),
    };
  }

  /** Its own fields, then those that it inherits from the workspace's classes. */
  allFields(declared: SourceClass): SourceClass['fields'] {
    const known = this.fields.get(declared);
    if (known) return known;
    const chain = new Set([declared]);
    for (const { superclass } of chain) {
      const parent = superclass && this.find(superclass.name);
      if (parent) chain.add(parent);
    }
    const all = [...chain].flatMap(({ fields }) => fields);
    this.fields.set(declared, all);
    return all;
  }

  /** As `ClassShapes`, for the formats that store no field names. */
  get(name: string): ClassShape | undefined {
    const declared = this.find(name);
    return declared && this.known.shapes.get(declared);
  }

  private choose(declarations: SourceClass[]): SourceClass | undefined {
    const { reader, known } = this;
    const candidates = reader === undefined ? declarations : known.modules.nearest(reader, declarations, fileOf);
    return new Set(candidates.map(storedFormOf)).size === 1 ? candidates[0] : undefined;
  }
}

function fileOf({ location }: SourceClass): string {
  return location.file;
}

/** Equal for copies of one class, which services often have. */
function storedFormOf(declared: SourceClass): string {
  return JSON.stringify(declared, (name, value: unknown) =>
    name === 'location' || name === 'file' ? undefined : value,
  );
}
