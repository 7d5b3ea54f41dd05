import { field, type Syntax } from './syntax-tree';

const POSTFIX_NODES = new Set(['navigation_expression', 'call_expression', 'index_expression']);

function endsInOperand(node: Syntax): boolean {
  if (node.type === 'unary_expression') return node.children[0]?.field === 'operator';
  return node.type === 'binary_expression' || node.type === 'infix_expression';
}

/** The grammar reads `!a.b()` as `(!a).b()`. This moves each such suffix down to the operand that it follows. */
export function regrouped(node: Syntax): Syntax {
  node.children = node.children.map(regrouped);
  return withSuffixOnOperand(node);
}

function withSuffixOnOperand(node: Syntax): Syntax {
  const [operation] = node.children;
  const isPostfix = POSTFIX_NODES.has(node.type) || field(node, 'operator')?.type === '!!';
  if (!isPostfix || !operation || !endsInOperand(operation)) return node;
  const operand = operation.children.at(-1)!;
  const children = node.children.with(0, { ...operand, field: operation.field });
  const suffixed = withSuffixOnOperand({ ...node, field: operand.field, start: operand.start, children });
  return { ...operation, field: node.field, end: node.end, children: operation.children.with(-1, suffixed) };
}
