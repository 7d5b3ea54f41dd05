import type { Descriptor } from './descriptor';
import type { Primitive } from './primitives';
import { viewOf } from './views';
import { list, map } from './views/collections';
import { box } from './views/values';
import type { View } from './views/view';

/** For a `writeObject` that never writes its class's fields. */
export const NO_FIELDS = -1;

/**
 * How many items a class's `writeObject` writes before its fields, by class name. The specification says none, but
 * nothing enforces it, and the stream does not say.
 */
export type FieldPositions = ReadonlyMap<string, number>;

export const USUAL_POSITIONS: FieldPositions = new Map();

/** One step in reading an instance. `own-data` opens what a `writeObject` or `writeExternal` wrote, and `rest` ends it. */
export interface Step {
  reads: 'field' | 'own-data' | 'item' | 'rest';
  owner: Descriptor;
  /** For a field that is not an object. */
  primitive: Primitive | undefined;
}

/** How the instances of a class are read and shown, worked out once for each class. */
export interface Layout {
  steps: Step[];
  /** The fields in stream order. A shadowed field has its class's name before its own. */
  names: string[];
  /** The classes that write data of their own, superclasses first. */
  dataOwners: Descriptor[];
  view: View | undefined;
  /** Boxes are the commonest objects by far, and are read straight into the node that is shown. */
  boxed: Primitive | undefined;
  /** So are the commonest collections. The bytes are those of the fields around their elements. */
  collection: { kind: 'list' | 'map'; bytesBefore: number; bytesAfter: number } | undefined;
  /** The fields that the application's subclass adds to the class that `view` shows. */
  addedNames: string[];
}

const MAX_SHARED_STEPS = 512;

/** Works the layout out, unless an earlier stream had the same class with the same superclasses. */
export function layoutOf(descriptor: Descriptor, positions: FieldPositions): Layout {
  const known = positions.size === 0 ? descriptor.known : undefined;
  const earlier = known?.laidOut;
  if (earlier && hasSameClasses(earlier, descriptor)) return (descriptor.layout = earlier.layout!);
  const layout = (descriptor.layout = layOut(descriptor, positions));
  if (known && layout.steps.length <= MAX_SHARED_STEPS) known.laidOut = descriptor;
  return layout;
}

function hasSameClasses(one: Descriptor | undefined, other: Descriptor | undefined): boolean {
  if (!one || !other) return one === other;
  return one.known === other.known && hasSameClasses(one.superclass, other.superclass);
}

function layOut(descriptor: Descriptor, positions: FieldPositions): Layout {
  const layout: Layout = {
    steps: [],
    names: [],
    dataOwners: [],
    view: undefined,
    boxed: undefined,
    collection: undefined,
    addedNames: [],
  };
  addClass(layout, descriptor, positions);
  if (layout.view === box && layout.steps.length === 1) layout.boxed = layout.steps[0]!.primitive;
  if (layout.view === list || layout.view === map) layout.collection = collectionOf(layout);
  return layout;
}

/** Undefined if there is more to it than one class's elements, with primitive fields of the JDK around them. */
function collectionOf({ steps, view, dataOwners, addedNames }: Layout): Layout['collection'] {
  if (dataOwners.length !== 1 || !dataOwners[0]!.hasDelimitedData || addedNames.length > 0) return undefined;
  let [bytes, bytesBefore] = [0, 0];
  for (const { reads, primitive } of steps) {
    if (reads === 'item' || (reads === 'field' && !primitive)) return undefined;
    if (reads === 'rest') bytesBefore = bytes;
    bytes += primitive?.width ?? 0;
  }
  return { kind: view === list ? 'list' : 'map', bytesBefore, bytesAfter: bytes - bytesBefore };
}

function addClass(layout: Layout, owner: Descriptor, positions: FieldPositions): void {
  const { steps, names } = layout;
  if (owner.storedSuperclass) addClass(layout, owner.storedSuperclass, positions);
  const itemsFirst = (positions.size > 0 && positions.get(owner.name)) || 0;
  if (owner.writesOwnData) {
    layout.dataOwners.push(owner);
    steps.push({ reads: 'own-data', owner, primitive: undefined });
    for (let item = 0; item < itemsFirst; item++) steps.push({ reads: 'item', owner, primitive: undefined });
  }
  const fields = itemsFirst === NO_FIELDS ? [] : owner.fields;
  if (names.length > 0 && fields.length > 0) renameShadowed(layout, owner);
  for (const { name, primitive } of fields) {
    steps.push({ reads: 'field', owner, primitive });
    names.push(name);
  }
  if (owner.writesOwnData) steps.push({ reads: 'rest', owner, primitive: undefined });

  const view = viewOf(owner.name);
  if (view) {
    layout.view = view;
    layout.addedNames = [];
  } else if (layout.view && !owner.isFromJdk) {
    for (const { name } of fields) if (!name.startsWith('this$')) layout.addedNames.push(name);
  }
}

/** Searching a short list is quicker than hashing its names. */
const FEW_NAMES = 32;

function renameShadowed({ steps, names }: Layout, subclass: Descriptor): void {
  const own = subclass.fields.map(({ name }) => name);
  const many = own.length > FEW_NAMES ? new Set(own) : undefined;
  let index = 0;
  for (const { reads, owner } of steps) {
    if (reads !== 'field') continue;
    const name = names[index]!;
    if (many ? many.has(name) : own.includes(name)) names[index] = `${owner.name}.${name}`;
    index++;
  }
}
