import type { StoredClass } from '../../model/decoded';
import type { Span } from '../../model/value';
import { signatureName } from '../java/names';
import type { KnownClass } from './known-classes';
import type { Layout } from './layout';
import type { Primitive } from './primitives';
import { SC_BLOCK_DATA, SC_EXTERNALIZABLE, SC_WRITE_METHOD } from './protocol';

export const MAX_SUPERCLASSES = 256;

export interface Field {
  name: string;
  /** As `Ljava/lang/String;`, or as source code spells it. */
  signature: string;
  /** Absent for objects and arrays. */
  primitive: Primitive | undefined;
}

/** A class as the stream describes it. */
export class Descriptor implements Span {
  end = 0;
  flags = 0;
  /** Streams share the list of a known class. */
  fields: Field[] = [];
  superclass: Descriptor | undefined;
  /** The length of its chain of superclasses, itself included; 0 until all of them have been read. */
  depth = 0;
  /** A proxy's interfaces. */
  interfaces: string[] | undefined;
  constants: Set<string> | undefined;
  layout: Layout | undefined;
  /** Set if other streams can share its layout. */
  known: KnownClass | undefined;
  #isFromJdk: boolean | undefined;

  constructor(
    readonly name: string,
    readonly serialVersionUid: number | bigint | undefined,
    readonly start: number,
  ) {}

  get isFromJdk(): boolean {
    return (this.#isFromJdk ??= this.name.startsWith('java.') || this.name.startsWith('sun.'));
  }

  get writesOwnData(): boolean {
    return (this.flags & (SC_WRITE_METHOD | SC_EXTERNALIZABLE)) !== 0;
  }

  /** The superclass whose data comes before its own. `writeExternal` answers for the superclasses too. */
  get storedSuperclass(): Descriptor | undefined {
    return this.flags & SC_EXTERNALIZABLE ? undefined : this.superclass;
  }

  /** False if nothing marks the end of the data that the class wrote. */
  get hasDelimitedData(): boolean {
    return !(this.flags & SC_EXTERNALIZABLE) || (this.flags & SC_BLOCK_DATA) !== 0;
  }
}

export function typeOf({ signature, primitive }: Field): string {
  return primitive?.name ?? signatureName(signature);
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
      serialVersionUid: serialVersionUid?.toString(),
      fields: fields.map((field) => ({ name: field.name, type: typeOf(field) })),
      superclass: superclass?.name,
      constants: constants ? [...new Set([...(earlier ?? []), ...constants])] : earlier,
    });
  }
  return [...classes.values()];
}
