import type { ClassShape } from '../model/class-shapes';
import type { ClassReport } from '../model/diagnosis';
import type { SourceClass } from '../model/java-types';

/** Answers from the workspace about classes, gathered so that diagnosing needs no waiting. */
export class ClassCatalog {
  private readonly declared = new Map<string, SourceClass>();
  private readonly shapes = new Map<string, ClassShape>();
  private readonly absent = new Map<string, ClassReport['absent'][number]>();

  add({ classes, shapes, absent }: ClassReport): void {
    for (const declared of classes) this.declared.set(declared.name, declared);
    for (const [name, shape] of shapes) this.shapes.set(name, shape);
    for (const entry of absent) this.absent.set(entry.name, entry);
  }

  find(name: string): SourceClass | undefined {
    return this.declared.get(name);
  }

  absence(name: string): ClassReport['absent'][number] | undefined {
    return this.absent.get(name);
  }

  /** Its own fields, then those that it inherits from the workspace's classes. */
  allFields(declared: SourceClass): SourceClass['fields'] {
    const chain = new Set([declared]);
    for (const { superclass } of chain) {
      const parent = superclass && this.find(superclass.name);
      if (parent) chain.add(parent);
    }
    return [...chain].flatMap(({ fields }) => fields);
  }

  /** As `ClassShapes`, for the formats that store no field names. */
  get(name: string): ClassShape | undefined {
    return this.shapes.get(name);
  }
}
