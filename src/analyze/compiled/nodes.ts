// Small makers of lowered nodes. The span of a node is that of its instruction in the class file.
import type { LiteralType, Node, Span, TypeRef } from '../syntax/ir';
import type { Constant } from './constant-pool';
import { classType } from './signatures';

export function literal(type: LiteralType, value: string, span: Span): Node {
  return { kind: 'literal', type, value, ...span };
}

export function opaque(parts: Node[], span: Span): Node {
  return { kind: 'opaque', parts, ...span };
}

export function block(statements: Node[], span: Span): Node {
  return { kind: 'block', statements, ...span };
}

/** A local, or a class by its binary name. */
export function nameNode(name: string, span: Span): Node {
  return { kind: 'name', name, ...span };
}

export function constantNode(constant: Constant, span: Span): Node {
  if (constant.kind === 'class') return { kind: 'class-literal', type: classType(constant.name), ...span };
  if (!('text' in constant)) return opaque([], span);
  return literal(constant.kind === 'Float' ? 'Double' : constant.kind, constant.text, span);
}

export function negation(node: Node): Node {
  return node.kind === 'not' ? node.value : { kind: 'not', value: node, start: node.start, end: node.end };
}

/** The JVM has only whole numbers for booleans and characters. This gives a literal the type that its place declares. */
export function typedLiteral(node: Node, { name }: TypeRef): Node {
  if (node.kind !== 'literal' || node.type !== 'Integer') return node;
  if (name === 'boolean') return { ...node, type: 'Boolean', value: String(node.value !== '0') };
  return name === 'char' ? { ...node, type: 'Character', value: String.fromCharCode(Number(node.value)) } : node;
}
