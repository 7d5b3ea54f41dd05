import { bodySpanOf, type Method, type Node, type Unit } from './ir';
import { matchFrom } from './masking';

const ASSIGNING = /[\s)`]*(?:(?:[-+*/%&|^]|<<|>>>?)?=(?!=)|\+\+|--|\/[/*])/y;
const COUNTING = /(?:\+\+|--)[\s(`\w.]*$/;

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

/** Spares parsing the bodies that only read the name. A comment may stand before the operator. */
function mayAssign(code: string, name: string): boolean {
  for (let at = code.indexOf(name); at >= 0; at = code.indexOf(name, at + 1)) {
    if (matchFrom(ASSIGNING, code, at + name.length) || COUNTING.test(code.slice(Math.max(0, at - 80), at))) {
      return true;
    }
  }
  return false;
}

export function assignsTo(method: Method, name: string, { text, language }: Unit): boolean {
  const span = bodySpanOf(method);
  return (
    !!span &&
    (language === 'class' || mayAssign(text.slice(span.start, span.end), name)) &&
    someNode(method.body, (node) => node.kind === 'assign' && 'name' in node.target && node.target.name === name)
  );
}
