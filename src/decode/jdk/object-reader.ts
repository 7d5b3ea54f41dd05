import type { BytesNode, ContainerNode, ScalarNode, ValueNode } from '../../model/value';
import type { Cursor } from '../cursor';
import { readCounted, Stepped, type Nested } from '../descend';
import { bytesNode, listNode, objectNode, scalar } from '../nodes';
import { startsLikeStream } from '../signatures';
import type { Descriptor } from './descriptor';
import type { Handles } from './handles';
import { Instance } from './instance';
import { layOut, type FieldPositions, type Layout } from './layout';
import { passingObject, passingPrimitive } from './passing-nodes';
import { elementPrimitive, readPacked, readPrimitive, type Primitive } from './primitives';

/** A finished value, or a container that is still to be filled. */
export type Opened = ValueNode | Instance | Stepped;

/** Up to this many, an object's fields get an array of just the right size before any is read. */
const PRESIZED_FIELDS = 128;

/** The contents of objects and arrays, which JDK serialization and JBoss Marshalling lay out alike. */
export abstract class ObjectReader {
  readonly streams: BytesNode[] = [];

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
    into[place] = opened instanceof Stepped ? opened.node : opened;
    return opened instanceof Stepped ? opened : undefined;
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

  protected layoutOf(descriptor: Descriptor): Layout {
    return (descriptor.layout ??= layOut(descriptor, this.fieldPositions));
  }

  /** Undefined, with nothing read, for any other class. */
  protected readBox(descriptor: Descriptor, start: number): ScalarNode | undefined {
    const { cursor } = this;
    const { boxed } = this.layoutOf(descriptor);
    if (!boxed || !this.useViews) return undefined;
    return this.remember(scalar(boxed.kind, descriptor.name, boxed.read(cursor), start, cursor.position));
  }

  protected openInstance(descriptor: Descriptor, start: number): Opened {
    const box = this.readBox(descriptor, start);
    if (box) return box;
    const layout = this.layoutOf(descriptor);
    const { names } = layout;
    const size = Math.min(names.length, PRESIZED_FIELDS);
    const node = layout.view
      ? passingObject(descriptor.name, names, start, size)
      : objectNode(descriptor.name, names, start, new Array<ValueNode>(size));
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
