import type { BytesNode, ContainerNode, ScalarNode, ValueNode } from '../../model/value';
import type { Cursor } from '../cursor';
import { readCounted, Stepped, type Nested } from '../descend';
import { bytesNode, listNode, mapNode, objectNode, scalar } from '../nodes';
import { startsLikeStream } from '../signatures';
import { lastingArray, passingObject, passingPrimitive } from './allocation';
import { Collection } from './collection';
import type { Descriptor } from './descriptor';
import type { Handles } from './handles';
import { Instance } from './instance';
import { layoutOf, type FieldPositions } from './layout';
import { elementPrimitive, readPacked, readPrimitive, type Primitive } from './primitives';

/** A finished value, or a container that is still to be filled. */
export type Opened = ValueNode | Instance | Collection | Stepped;

/** Up to this many, an object's fields get an array of just the right size before any is read. */
const PRESIZED_FIELDS = 128;

/** The contents of objects and arrays, which JDK serialization and JBoss Marshalling lay out alike. */
export abstract class ObjectReader {
  readonly streams: BytesNode[] = [];
  /** The first `elementCount` belong to the collections that are being read, the outermost first. */
  readonly elements: ValueNode[] = [];
  elementCount = 0;
  /** What a collection holds until it has been read. */
  private readonly noElements: ValueNode[] = [];
  /** For the application's classes that have both fields and a `writeObject`: where its data was last read. */
  lastOwnData: Map<string, number> | undefined;

  /** The tag that ends what a `writeObject` wrote. */
  abstract readonly endOfData: number;
  protected abstract open(start: number): Opened;
  protected abstract startsBlock(tag: number): boolean;
  /** Reads a block's tag and length. */
  protected abstract readBlockLength(): number;

  constructor(
    readonly cursor: Cursor,
    readonly handles: Handles,
    private readonly fieldPositions: FieldPositions,
    readonly useViews: boolean,
  ) {}

  readObject(into: ValueNode[], place = into.length): Nested | undefined {
    this.cursor.countValue();
    const opened = this.open(this.cursor.position);
    if (opened instanceof Instance) return opened.standAt(into, place);
    const isOpen = opened instanceof Collection || opened instanceof Stepped;
    into[place] = isOpen ? opened.node : opened;
    return isOpen ? opened : undefined;
  }

  /** Reads the next element of the innermost collection. */
  readElement(): Nested | undefined {
    const place = this.elementCount;
    const nested = this.readObject(this.elements, place);
    this.elementCount = place + 1;
    return nested;
  }

  /** Moves past a block of data, if one comes next. */
  skipBlock(): boolean {
    if (!this.startsBlock(this.cursor.peek())) return false;
    this.takeBlock();
    return true;
  }

  /** Reads an object or a run of block data. */
  readContent(into: ValueNode[]): Nested | undefined {
    if (!this.startsBlock(this.cursor.peek())) return this.readObject(into);
    into.push(this.readBlocks());
    return undefined;
  }

  readPrimitive(primitive: Primitive, isPassing = false): ScalarNode {
    this.cursor.countValue();
    return isPassing ? passingPrimitive(this.cursor, primitive) : readPrimitive(this.cursor, primitive);
  }

  /** Gives a node the next handle. */
  protected remember<Node extends ValueNode>(node: Node): Node {
    this.handles.add(node);
    return node;
  }

  protected withObjects(node: ContainerNode, count: number): Stepped {
    const steps = readCounted(node.values, count, (into) => this.readObject(into));
    return new Stepped(node, steps);
  }

  protected openArray(type: string, length: number, start: number): Opened {
    const { cursor } = this;
    if (type === 'byte[]') {
      const node = bytesNode(type, cursor.bytes, cursor.take(length), cursor.position, start);
      if (startsLikeStream(node)) this.streams.push(node);
      return this.remember(node);
    }
    const primitive = elementPrimitive(type);
    if (!primitive) return this.withObjects(this.remember(listNode(type, start)), length);
    if (length * primitive.width <= cursor.remaining) {
      return this.remember(readPacked(cursor, primitive, length, start));
    }
    // It is cut off, and keeps the elements that are there.
    const node = listNode(type, start);
    const steps = readCounted(node.values, length, (into) => void into.push(this.readPrimitive(primitive)));
    return new Stepped(node, steps);
  }

  protected openInstance(descriptor: Descriptor, start: number): Opened {
    const { cursor, useViews } = this;
    const layout = descriptor.layout ?? layoutOf(descriptor, this.fieldPositions);
    const { boxed, collection } = layout;
    if (boxed && useViews) {
      return this.remember(scalar(boxed.kind, descriptor.name, boxed.read(cursor), start, cursor.position));
    }
    if (collection && useViews && collection.bytesBefore <= cursor.remaining) {
      cursor.take(collection.bytesBefore);
      const node = (collection.kind === 'list' ? listNode : mapNode)(descriptor.name, start, this.noElements);
      return new Collection(this, this.remember(node), collection.bytesAfter);
    }
    const { names } = layout;
    const size = Math.min(names.length, PRESIZED_FIELDS);
    const node = layout.view
      ? passingObject(descriptor.name, names, start, size)
      : objectNode(descriptor.name, names, start, lastingArray(size));
    return new Instance(this, layout, node, this.handles.add(node));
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
