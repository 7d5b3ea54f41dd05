// One tree for scripts in Groovy and in Kotlin.

export interface CallNode {
  kind: 'call';
  line: number;
  target?: Node;
  name: string;
  args: Node[];
  named: [Node, Node][];
  /** The `T` of `apply<T>()`, without its package. */
  typeName?: string;
}

export interface ClosureNode {
  kind: 'closure';
  parameters: string[];
  body: Node[];
  /** True for a function such as `fun Project.addRedis()`, which acts on what its caller acts on. */
  isExtension?: boolean;
}

export type Node =
  | CallNode
  | ClosureNode
  | { kind: 'literal'; value: string | number | boolean | null }
  | { kind: 'template'; parts: Node[] }
  | { kind: 'name'; name: string }
  | { kind: 'member'; target: Node; name: string }
  | { kind: 'index'; target: Node; index: Node }
  | { kind: 'list'; items: Node[] }
  | { kind: 'map'; entries: [Node, Node][] }
  | { kind: 'operation'; sign: string; left: Node; right: Node }
  | { kind: 'not'; value: Node }
  | { kind: 'if'; test: Node; then: Node[]; otherwise: Node[] }
  | { kind: 'for'; name: string; items: Node; body: Node[] }
  | { kind: 'declare'; name: string; value: Node; isHoisted?: boolean }
  | { kind: 'assign'; line: number; target: Node; value: Node }
  /** The constants of an `object` or a class. */
  | { kind: 'holder'; body: Node[] }
  | { kind: 'return'; value: Node }
  /** A value that is not worked out. */
  | { kind: 'unknown' }
  /** A statement that was not understood. */
  | { kind: 'unreadable'; line: number };

export const UNKNOWN_NODE: Node = { kind: 'unknown' };

export function literal(value: string | number | boolean | null): Node {
  return { kind: 'literal', value };
}
