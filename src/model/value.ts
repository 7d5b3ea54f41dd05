/** The bytes that a node was read from, `start` included and `end` not. */
export interface Span {
  start: number;
  end: number;
}

interface NodeBase extends Span {
  /** The Java class or primitive type, where the format says it. */
  type?: string;
}

export interface ScalarNode extends NodeBase {
  /** `text` is a value shown by its `toString()`: an enum, a UUID, a date. */
  kind: 'null' | 'boolean' | 'number' | 'string' | 'text';
  /** The exact value. Numbers never pass through a double. */
  text: string;
}

export interface BytesNode extends NodeBase {
  kind: 'bytes';
  bytes: Uint8Array;
}

export interface ObjectNode extends NodeBase {
  kind: 'object';
  names: readonly string[];
  values: ValueNode[];
}

export interface ListNode extends NodeBase {
  kind: 'list';
  values: ValueNode[];
}

export interface MapNode extends NodeBase {
  kind: 'map';
  keys: ValueNode[];
  values: ValueNode[];
}

export type ValueNode = ScalarNode | BytesNode | ObjectNode | ListNode | MapNode;
