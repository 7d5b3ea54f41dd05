/** The bytes that a node was read from, `start` included and `end` not. */
export interface Span {
  start: number;
  end: number;
}

interface NodeBase extends Span {
  /** The Java class or primitive type, where the format says it. */
  type: string | undefined;
}

export interface ScalarNode extends NodeBase {
  /** `text` is a value shown by its `toString()`: an enum, a UUID, a date. */
  kind: 'null' | 'boolean' | 'number' | 'string' | 'text';
  /** The exact value. Numbers never pass through a double. */
  text: string;
  /** Set if only this position of an enum constant is stored. `text` is then inferred from the source. */
  ordinal?: number;
}

/** Holds `source[from..to)`, which saves making a view for each of many small blocks. */
export interface BytesNode extends NodeBase {
  kind: 'bytes';
  source: Buffer;
  from: number;
  to: number;
  /** What the bytes decode to, where they are a stream of their own. */
  embedded?: { label: string; node: ValueNode };
}

export interface ObjectNode extends NodeBase {
  kind: 'object';
  /** Shared by the instances of a class, so it is longer than `values` where reading stopped early. */
  names: readonly string[];
  values: ValueNode[];
  /** A line that stands for the whole object, such as an exception's class and message. */
  summary?: string;
  /** True if only the values are stored, in order. `names` are then inferred from the source. */
  isPositional?: boolean;
}

export interface ListNode extends NodeBase {
  kind: 'list';
  values: ValueNode[];
}

export interface MapNode extends NodeBase {
  kind: 'map';
  /** Keys and values, alternating. */
  values: ValueNode[];
  /** Set on a sorted map whose keys are in their natural order. */
  naturalOrder?: boolean;
}

/** An array of primitives, or of copies of one value. Elements are made when asked for. */
export interface PackedNode extends NodeBase {
  kind: 'packed';
  length: number;
  elementAt: (index: number) => ScalarNode;
}

/** A second mention of a value: shared, or part of a cycle. */
export interface ReferenceNode extends NodeBase {
  kind: 'reference';
  target: ValueNode;
}

/** Stands where a value could not be read. */
export interface MissingNode extends NodeBase {
  kind: 'missing';
  reason: string;
  /** The text that can be made out in the unread bytes. */
  values: ValueNode[];
}

export type ContainerNode = ObjectNode | ListNode | MapNode;

export type ValueNode = ScalarNode | BytesNode | ContainerNode | PackedNode | ReferenceNode | MissingNode;
