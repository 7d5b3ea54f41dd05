import type { BytesNode, ObjectNode, ValueNode } from '../../model/value';
import type { Cursor } from '../cursor';
import { nest, nestCounted, type Nested, type ReadValue, type Steps } from '../descend';
import { bytesNode, listNode, objectNode } from '../nodes';
import { startsLikeStream } from '../signatures';
import { Stop } from '../stop';
import type { Descriptor, Field } from './descriptor';
import type { Handles } from './handles';
import { present, type OwnData } from './present';
import { PRIMITIVES_BY_NAME, readPacked, readPrimitive, type Primitive } from './primitives';
import { SC_BLOCK_DATA, SC_EXTERNALIZABLE } from './protocol';

/** For a `writeObject` that never writes its class's fields. */
export const NO_FIELDS = -1;

/**
 * How many items a class's `writeObject` writes before its fields, by class name. The specification says none, but
 * nothing enforces it, and the stream does not say.
 */
export type FieldPositions = ReadonlyMap<string, number>;

const NO_DATA: readonly OwnData[] = [];

/** The contents of objects and arrays, which JDK serialization and JBoss Marshalling lay out alike. */
export abstract class ObjectReader {
  readonly streams: BytesNode[] = [];
  /** The application's classes whose `writeObject` data was read, with the offset of the latest. */
  readonly customClasses = new Map<string, number>();

  abstract readonly readObject: ReadValue;
  /** The tag that ends what a `writeObject` wrote. */
  protected abstract readonly endOfData: number;
  protected abstract startsBlock(tag: number): boolean;
  /** Reads a block's tag and length. */
  protected abstract readBlockLength(): number;

  constructor(
    readonly cursor: Cursor,
    protected readonly handles: Handles,
    private readonly fieldPositions: FieldPositions,
    private readonly useViews: boolean,
  ) {}

  /** Reads an object or a run of block data. */
  readonly readContent = (into: ValueNode[]): Nested | undefined => {
    if (!this.startsBlock(this.cursor.peek())) return this.readObject(into);
    into.push(this.readBlocks());
    return undefined;
  };

  protected add(into: ValueNode[], node: ValueNode): undefined {
    this.handles.add(node);
    into.push(node);
  }

  protected readElements(into: ValueNode[], type: string, length: number, start: number): Nested | undefined {
    const { cursor } = this;
    if (type === 'byte[]') {
      const node = bytesNode(type, cursor.bytes, cursor.take(length), cursor.position, start);
      if (startsLikeStream(node)) this.streams.push(node);
      return this.add(into, node);
    }
    const primitive = PRIMITIVES_BY_NAME.get(type.slice(0, -2));
    if (primitive && length * primitive.width <= cursor.remaining) {
      return this.add(into, readPacked(cursor, primitive, length, start));
    }
    const node = listNode(type, start);
    this.handles.add(node);
    // An array of primitives gets here when it is cut off, and keeps the elements that are there.
    return nestCounted(
      into,
      node,
      length,
      primitive ? (elements) => this.readPrimitive(elements, primitive) : this.readObject,
    );
  }

  protected readInstance(into: ValueNode[], descriptor: Descriptor, start: number): Nested {
    const node = objectNode(descriptor.name, descriptor.layout.names, start);
    return nest(into, node, this.readClassData(descriptor, node, this.handles.add(node), into));
  }

  private *readClassData(descriptor: Descriptor, node: ObjectNode, handle: number, siblings: ValueNode[]): Steps {
    const { cursor } = this;
    const { values } = node;
    const { layout } = descriptor;
    const place = siblings.length - 1;
    const ownData: OwnData[] | undefined = layout.custom ? [] : undefined;
    let whole = false;
    try {
      for (const owner of layout.classes) {
        if (ownData && owner.writesOwnData) {
          yield* this.readOwnData(owner, values, ownData);
          continue;
        }
        for (const field of owner.fields) {
          const nested = this.readField(values, field);
          if (nested) yield nested;
        }
      }
      whole = true;
    } finally {
      if (layout.view || ownData) {
        node.end = whole ? cursor.position : cursor.end;
        const shown = present(node, layout, ownData ?? NO_DATA, this.useViews, whole);
        if (shown !== node) this.handles.replace(handle, node, (siblings[place] = shown));
      }
    }
  }

  private readField(into: ValueNode[], { primitive }: Field): Nested | undefined {
    return primitive ? this.readPrimitive(into, primitive) : this.readObject(into);
  }

  private readPrimitive(into: ValueNode[], primitive: Primitive): undefined {
    this.cursor.countValue();
    into.push(readPrimitive(this.cursor, primitive));
  }

  /** Reads what a class's own `writeObject` or `writeExternal` wrote. */
  private *readOwnData(owner: Descriptor, values: ValueNode[], ownData: OwnData[]): Steps {
    const { cursor } = this;
    if (owner.flags & SC_EXTERNALIZABLE && !(owner.flags & SC_BLOCK_DATA)) {
      const reason = `${owner.name} was written with stream protocol 1, which only its own readExternal can read.`;
      throw new Stop('class-needed', cursor.position, reason);
    }
    const own: OwnData = { owner, firstField: values.length, hasFields: true, items: [] };
    ownData.push(own);
    let itemsBeforeFields = 0;
    if (owner.fields.length > 0 && !owner.isFromJdk) {
      this.customClasses.set(owner.name, cursor.position);
      itemsBeforeFields = this.fieldPositions.get(owner.name) ?? 0;
    }
    while (own.items.length < itemsBeforeFields) yield this.readContent(own.items);
    own.hasFields = itemsBeforeFields !== NO_FIELDS;
    for (const field of own.hasFields ? owner.fields : []) {
      const nested = this.readField(values, field);
      if (nested) yield nested;
    }
    while (!cursor.skipIf(this.endOfData)) {
      const nested = this.readContent(own.items);
      if (nested) yield nested;
    }
  }

  /** The writer splits primitive data into blocks wherever its buffer fills, so neighbours are joined. */
  private readBlocks(): BytesNode {
    const { cursor } = this;
    const start = cursor.position;
    const from = this.takeBlock();
    if (!this.startsBlock(cursor.peek())) return bytesNode(undefined, cursor.bytes, from, cursor.position, start);
    const blocks = [cursor.bytes.subarray(from, cursor.position)];
    while (this.startsBlock(cursor.peek())) blocks.push(cursor.bytes.subarray(this.takeBlock(), cursor.position));
    const joined = Buffer.concat(blocks);
    return bytesNode(undefined, joined, 0, joined.length, start, cursor.position);
  }

  private takeBlock(): number {
    this.cursor.countValue();
    return this.cursor.take(this.readBlockLength());
  }
}
