import type { ScalarNode } from '../../model/value';
import type { Cursor } from '../cursor';
import type { Descriptor, Field } from './descriptor';

/** When it holds this many, it starts again. */
const MAX_CLASSES = 1024;
const MAX_CLASS_BYTES = 4096;
/** The bytes of one class differ with the handles of its fields' types, and so with what was written before it. */
const MAX_VARIANTS = 8;

/** A field's type that is no primitive: a new string, or a reference to `handle`. */
export interface TypeName {
  /** Only copies of it get into a value, each with its own span. */
  node: ScalarNode;
  handle: number | undefined;
}

/** A class descriptor from its name to its last field, and what those bytes say. */
export interface KnownClass {
  bytes: DataView;
  length: number;
  name: string;
  serialVersionUid: number | bigint;
  flags: number;
  fields: Field[];
  typeNames: readonly TypeName[];
  /** The descriptor of an earlier stream whose layout was worked out last. */
  laidOut?: Descriptor;
}

/**
 * Most of a small value is class descriptors, and the next value nearly always has the same. This remembers them
 * between streams. It changes no result, since a class is recognized only by all of its bytes.
 */
export class KnownClasses {
  private readonly bySketch = new Map<number, KnownClass[]>();
  private count = 0;

  /** The class whose bytes come next. The cursor stays where it is. */
  find(cursor: Cursor): KnownClass | undefined {
    const variants = this.bySketch.get(sketchAt(cursor.bytes, cursor.position));
    return variants?.find(({ bytes, length }) => cursor.isAt(bytes, length));
  }

  /** Keeps a copy, which holds nothing of its stream in memory. */
  add(bytes: Uint8Array, read: Omit<KnownClass, 'bytes' | 'length'>): void {
    if (bytes.length > MAX_CLASS_BYTES) return;
    const sketch = sketchAt(bytes, 0);
    if (this.bySketch.get(sketch)?.length === MAX_VARIANTS) return;
    if (++this.count > MAX_CLASSES) {
      this.bySketch.clear();
      this.count = 1;
    }
    const known: KnownClass = {
      bytes: new DataView(new Uint8Array(bytes).buffer),
      length: bytes.length,
      serialVersionUid: read.serialVersionUid,
      flags: read.flags,
      name: copyOf(read.name),
      fields: read.fields.map(({ name, signature, primitive }) => ({
        name: copyOf(name),
        signature: copyOf(signature),
        primitive,
      })),
      typeNames: read.typeNames.map(({ node, handle }) => ({ node: nameNode(copyOf(node.text)), handle })),
      laidOut: undefined,
    };
    this.bySketch.set(sketch, [...(this.bySketch.get(sketch) ?? []), known]);
  }
}

export function nameNode(text: string): ScalarNode {
  return { kind: 'string', type: 'java.lang.String', start: 0, end: 1, text };
}

/** A slice of a string keeps the whole string. V8 gives a property's name text of its own, shared by equal names. */
function copyOf(text: string): string {
  return Object.keys({ [text]: true })[0]!;
}

/** From the name's length, its last letters and the end of the serialVersionUID, which is often just 1. */
function sketchAt(bytes: Uint8Array, start: number): number {
  const length = ((bytes[start] ?? 0) << 8) | (bytes[start + 1] ?? 0);
  const end = start + 2 + length;
  let sketch = length ^ ((bytes[end + 7] ?? 0) << 8);
  for (let at = Math.max(start, end - 8); at < end; at++) sketch = (sketch * 31 + (bytes[at] ?? 0)) & 0xffffff;
  return sketch;
}
