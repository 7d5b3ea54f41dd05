import { bodySpanOf, type Method, type Node, type Unit } from './ir';

function childrenOf(node: Node): (Node | undefined)[] {
  switch (node.kind) {
    case 'member':
    case 'method-reference':
      return [node.target];
    case 'call':
      return [node.target, ...node.args];
    case 'new':
      return [...node.args, ...(node.body?.methods.map(({ body }) => body) ?? [])];
    case 'assign':
      return [node.target, node.value];
    case 'binary':
      return [node.left, node.right];
    case 'not':
    case 'cast':
    case 'type-test':
    case 'local':
    case 'return':
      return [node.value];
    case 'lambda':
      return [node.body];
    case 'array':
      return node.items;
    case 'block':
      return node.statements;
    case 'if':
      return [node.condition, node.then, node.otherwise];
    case 'switch':
      return [node.subject, ...node.arms.map(({ body }) => body)];
    case 'loop':
      return [node.over, node.body];
    case 'try':
      return [node.body, ...node.handlers];
    case 'opaque':
      return node.parts;
    default:
      return [];
  }
}

/** Whether the node, or any node inside it, passes the test. */
export function someNode(node: Node | undefined, test: (node: Node) => boolean): boolean {
  return node !== undefined && (test(node) || childrenOf(node).some((child) => someNode(child, test)));
}

/** Whether control never reaches the end of the node. */
export function alwaysExits(node: Node | undefined): boolean {
  if (node?.kind === 'block') return alwaysExits(node.statements.at(-1));
  if (node?.kind === 'if') return alwaysExits(node.then) && alwaysExits(node.otherwise);
  return node?.kind === 'return' || node?.kind === 'throw';
}

export function assignsTo(method: Method, name: string, { text, language }: Unit): boolean {
  const span = bodySpanOf(method);
  return (
    !!span &&
    (language === 'class' || text.slice(span.start, span.end).includes(name)) &&
    someNode(method.body, (node) => node.kind === 'assign' && 'name' in node.target && node.target.name === name)
  );
}
