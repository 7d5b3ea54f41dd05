import { say } from '../../faults/fault';
import { NOT_DECODED } from '../../faults/not-decoded';
import type { ObjectNode, ValueNode } from '../../model/value';
import { Cursor } from '../cursor';
import { descend, type Nested } from '../descend';
import { isCopiedWhenRepeated } from '../nodes';
import { Stop } from '../stop';
import type { Descriptor } from './descriptor';
import { USUAL_POSITIONS, type Layout } from './layout';
import type { Opened } from './object-reader';
import { STREAM_HEADER, TC_ENUM, TC_OBJECT, TC_STRING } from './protocol';
import { StreamIndex, type Place } from './stream-index';
import { StreamReader } from './stream-reader';

/**
 * Reads a stream of one healthy value, as nearly all are. Once the index has checked all of it, the fields of the
 * application's objects can wait until they are asked for: their nodes take most of the time and the memory.
 */
export class IndexedReader extends StreamReader {
  private readonly index = new StreamIndex(this.cursor, this.handles, this.descriptors);

  constructor(bytes: Buffer) {
    super(new Cursor(bytes, STREAM_HEADER.length), USUAL_POSITIONS, true);
  }

  /** Undefined for any other stream, which is for a `StreamReader` to read and explain. */
  readRoot(): ValueNode | undefined {
    const { cursor } = this;
    try {
      this.index.addValue();
    } catch (error) {
      if (error instanceof Stop) return undefined;
      throw error;
    }
    if (cursor.remaining > 0) return undefined;
    cursor.rewind(STREAM_HEADER.length);
    this.handles.count = 0;
    const roots: ValueNode[] = [];
    return descend(cursor, roots, (into) => this.readObject(into)) ? undefined : roots[0];
  }

  /** Reads the fields that were passed over. A view may ask for them while another object is being read. */
  readFields(layout: Layout, handle: number, offset: number): ValueNode[] {
    const place = this.moveTo({ offset, handle: handle + 1 });
    const { steps } = layout;
    const values = new Array<ValueNode>(steps.length);
    for (let field = 0; field < steps.length; field++) {
      const { primitive } = steps[field]!;
      if (primitive) values[field] = this.readPrimitive(primitive);
      else this.fill(this.readObject(values, field));
    }
    this.moveTo(place);
    return values;
  }

  protected override openInstance(descriptor: Descriptor, start: number): Opened {
    const handle = this.handles.count;
    const layout = this.layoutOf(descriptor);
    // A view decides what kind of node there is, and an object's own data adds to its names.
    const canWait = !layout.view && layout.dataOwners.length === 0 && this.readShared(handle);
    if (!canWait) return super.openInstance(descriptor, start);
    const end = this.index.endOf(handle);
    const node = new IndexedObject(descriptor.name, start, end.offset, this, layout, handle, this.cursor.position);
    this.handles.add(node);
    this.moveTo(end);
    return node;
  }

  private fill(container: Nested | undefined): void {
    if (container) descend(this.cursor, [], () => container);
  }

  /** Reads ahead what later references need from inside an object. It fails where a copy would not do for them. */
  private readShared(object: number): boolean {
    const { index } = this;
    for (let inner = index.nextShared(object, object); inner !== undefined; inner = index.nextShared(object, inner)) {
      const node = this.handles.nodeAt(inner) ?? this.readScalarAt(index.startOf(inner));
      if (!node || !isCopiedWhenRepeated(node)) return false;
    }
    return true;
  }

  private readScalarAt(start: Place): ValueNode | undefined {
    const place = this.moveTo(start);
    const node = this.readScalar();
    this.moveTo(place);
    return node;
  }

  private readScalar(): ValueNode | undefined {
    const { cursor } = this;
    const start = cursor.position;
    const tag = cursor.u8();
    if (tag === TC_STRING) return this.remember(this.readString(cursor.u16(), start));
    if (tag === TC_ENUM) return this.readEnum(start);
    return tag === TC_OBJECT ? this.readBox(this.descriptors.read(), start) : undefined;
  }

  /** Returns the place that it left. */
  private moveTo({ offset, handle }: Place): Place {
    const { cursor, handles } = this;
    const left = { offset: cursor.position, handle: handles.count };
    cursor.position = offset;
    handles.count = handle;
    return left;
  }

  protected override skipClassAnnotation(): void {
    throw Stop.at(this.cursor.position, say(NOT_DECODED, 'annotations'));
  }
}

/** An object whose fields have been checked, and get their nodes when first asked for. */
class IndexedObject implements ObjectNode {
  readonly kind = 'object';
  names: readonly string[];
  /** The reader is let go with the last of its objects that is opened. */
  #values: ValueNode[] | IndexedReader;
  readonly #layout: Layout;
  readonly #handle: number;
  readonly #offset: number;

  constructor(
    public type: string,
    public start: number,
    public end: number,
    reader: IndexedReader,
    layout: Layout,
    handle: number,
    offset: number,
  ) {
    this.names = layout.names;
    this.#values = reader;
    this.#layout = layout;
    this.#handle = handle;
    this.#offset = offset;
  }

  get values(): ValueNode[] {
    if (!Array.isArray(this.#values)) this.#values = this.#values.readFields(this.#layout, this.#handle, this.#offset);
    return this.#values;
  }

  set values(values: ValueNode[]) {
    this.#values = values;
  }
}
