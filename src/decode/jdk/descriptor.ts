import type { StoredClass } from '../../model/decoded';
import type { Span } from '../../model/value';
import type { Primitive } from './primitives';
import { SC_EXTERNALIZABLE, SC_WRITE_METHOD } from './protocol';
import { viewOf } from './views';
import type { View } from './views/view';

export const MAX_SUPERCLASSES = 256;

export interface Field {
  name: string;
  type: string;
  /** Absent for objects and arrays. */
  primitive: Primitive | undefined;
}

/** How the instances of a class are read and shown, worked out once for each class. */
export interface Layout {
  /** The classes that store something, superclasses first. */
  classes: Descriptor[];
  /** Their fields in stream order. A shadowed field has its class's name before its own. */
  names: string[];
  /** Whether any of them has a `writeObject` or `writeExternal` of its own. */
  custom: boolean;
  view: View | undefined;
  /** The fields that the application's subclass adds to the class that `view` shows. */
  addedNames: string[];
}

/** A class as the stream describes it. */
export class Descriptor implements Span {
  end = 0;
  flags = 0;
  fields: Field[] = [];
  superclass: Descriptor | undefined;
  /** The length of its chain of superclasses, itself included; 0 until all of them have been read. */
  depth = 0;
  /** A proxy's interfaces. */
  interfaces: string[] | undefined;
  constants: Set<string> | undefined;
  private knownLayout: Layout | undefined;

  constructor(
    readonly name: string,
    readonly serialVersionUid: string | undefined,
    readonly start: number,
  ) {}

  get writesOwnData(): boolean {
    return (this.flags & (SC_WRITE_METHOD | SC_EXTERNALIZABLE)) !== 0;
  }

  get isFromJdk(): boolean {
    return this.name.startsWith('java.') || this.name.startsWith('sun.');
  }

  get layout(): Layout {
    return (this.knownLayout ??= layOut(this));
  }
}

function layOut(descriptor: Descriptor): Layout {
  const classes: Descriptor[] = [];
  const addedNames: string[] = [];
  let view: View | undefined;
  let addsData = false;
  for (let current: Descriptor | undefined = descriptor; current; current = current.superclass) {
    if (current.fields.length > 0 || current.writesOwnData) classes.push(current);
    view ??= viewOf(current.name);
    if (!view && current.superclass && !current.isFromJdk) {
      addedNames.unshift(...current.fields.map(({ name }) => name).filter((name) => !name.startsWith('this$')));
      addsData ||= (current.flags & SC_EXTERNALIZABLE) !== 0;
    }
    // writeExternal answers for the superclasses too.
    if (current.flags & SC_EXTERNALIZABLE) break;
  }
  classes.reverse();
  const custom = classes.some((owner) => owner.writesOwnData);
  return { classes, names: fieldNames(classes), custom, view: addsData ? undefined : view, addedNames };
}

function fieldNames(classes: Descriptor[]): string[] {
  if (classes.length === 1) return classes[0]!.fields.map(({ name }) => name);
  const lastOwners = new Map<string, Descriptor>();
  for (const owner of classes) for (const { name } of owner.fields) lastOwners.set(name, owner);
  const names: string[] = [];
  for (const owner of classes) {
    for (const { name } of owner.fields) names.push(lastOwners.get(name) === owner ? name : `${owner.name}.${name}`);
  }
  return names;
}

export function storedClasses(descriptors: readonly Descriptor[]): StoredClass[] {
  const classes = new Map<string, StoredClass>();
  for (const { name, serialVersionUid, fields, superclass, constants, interfaces } of descriptors) {
    for (const implemented of interfaces ?? []) classes.set(implemented, { name: implemented });
    if (interfaces || name.endsWith('[]')) continue;
    // After a reset, a class is described again.
    const earlier = classes.get(name)?.constants;
    classes.set(name, {
      name,
      serialVersionUid,
      fields: fields.map((field) => ({ name: field.name, type: field.type })),
      superclass: superclass?.name,
      constants: constants ? [...new Set([...(earlier ?? []), ...constants])] : earlier,
    });
  }
  return [...classes.values()];
}
