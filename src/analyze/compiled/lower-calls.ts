// Calls, constructions, lambdas and string concatenation.
import { afterLastDot } from '../../model/java-types';
import type { Node, Span, TypeRef } from '../syntax/ir';
import type { ClassFile } from './class-file';
import type { Constant, MemberReference } from './constant-pool';
import { OP, type Instruction } from './instructions';
import { kindOf } from './locals';
import { constantNode, literal, nameNode, opaque } from './nodes';
import type { OperandStack } from './operand-stack';
import { methodSignature, plainType } from './signatures';

const BOX = /^java\.lang\.(?:Boolean|Byte|Character|Short|Integer|Long|Float|Double)$/;
const KOTLIN_CHECKS = 'kotlin.jvm.internal.Intrinsics';
const [RECIPE_ARGUMENT, RECIPE_CONSTANT] = ['\u0001', '\u0002'];

export interface CallContext {
  file: ClassFile;
  /** A constructor calls another of its own class or of its superclass. */
  delegate(target: 'this' | 'super', args: Node[], descriptor: string): void;
  /** The lambda whose body is this method, if it is one of the class's own. */
  lambda(body: MemberReference, captured: Node[], span: Span): Node | undefined;
}

/** A last parameter of such a type takes variable arguments, whether or not the source says so. */
export function takesAnyNumber(type: TypeRef | undefined): boolean {
  return type?.name === '[]' && /[.A-Z]/.test(type.args[0]?.name ?? '');
}

/** `long` for `java.lang.Long`. */
export function primitiveOf(box: string): TypeRef | undefined {
  const name = afterLastDot(box).toLowerCase();
  return BOX.test(box) ? plainType({ integer: 'int', character: 'char' }[name] ?? name) : undefined;
}

function popArguments(stack: OperandStack, parameters: TypeRef[]): Node[] {
  return parameters
    .toReversed()
    .map((type) => stack.popAs(type))
    .reverse();
}

export function lowerCall({ op, operand }: Instruction, stack: OperandStack, span: Span, context: CallContext): void {
  const { owner, name, descriptor } = context.file.pool.member(operand);
  const { parameters, returns } = methodSignature(descriptor);
  const args = popArguments(stack, parameters);
  const last = args.at(-1);
  if (last?.kind === 'array' && takesAnyNumber(parameters.at(-1))) args.splice(-1, 1, ...last.items);
  const receiver = op === OP.invokeStatic ? undefined : stack.pop();
  const isOwn = owner === context.file.name;

  if (name === '<init>') {
    if (!receiver?.allocated) return context.delegate(isOwn ? 'this' : 'super', args, descriptor);
    const node: Node = { kind: 'new', type: plainType(owner), args, descriptor, ...span };
    const copies = stack.operands.filter((one) => one === receiver).length;
    const made = { node, kind: 'other' as const };
    stack.operands.forEach((one, index) => (stack.operands[index] = one === receiver ? made : one));
    if (copies === 0) stack.emit(node);
    else if (copies > 1) stack.settle();
    return;
  }
  if (owner === KOTLIN_CHECKS && name.startsWith('check')) return;

  const isSuper = op === OP.invokeSpecial && !isOwn && receiver?.node.kind === 'this';
  const target: Node = isSuper ? { kind: 'super', ...span } : (receiver?.node ?? nameNode(owner, span));
  const isBoxing =
    BOX.test(owner) && name === 'valueOf' && parameters.length === 1 && !parameters[0]!.name.includes('.');
  const isUnboxing =
    BOX.test(owner) && name === `${returns.name}Value` && owner.toLowerCase().startsWith(`java.lang.${returns.name}`);
  const node: Node = isBoxing
    ? args[0]!
    : isUnboxing
      ? target
      : owner === KOTLIN_CHECKS && name === 'areEqual' && args.length === 2
        ? { kind: 'binary', operator: '==', left: args[0]!, right: args[1]!, ...span }
        : { kind: 'call', target, name, nameSpan: span, args, typeArgs: [], descriptor, ...span };
  if (returns.name === 'void') stack.emit(node);
  else stack.push(node, kindOf(returns));
}

export function lowerDynamicCall(
  { operand }: Instruction,
  stack: OperandStack,
  span: Span,
  context: CallContext,
): void {
  const { bootstrap, descriptor } = context.file.pool.dynamicCall(operand);
  const { parameters, returns } = methodSignature(descriptor);
  const args = popArguments(stack, parameters);
  const [factory, ...constants] = bootstrapOf(bootstrap, context.file);
  const owner = factory?.kind === 'handle' ? factory.member.owner : '';
  const node =
    owner === 'java.lang.invoke.StringConcatFactory'
      ? concatenation(constants, args, span)
      : owner === 'java.lang.invoke.LambdaMetafactory'
        ? functionOf(constants[1], args, span, context)
        : undefined;
  if (returns.name === 'void') stack.emit(opaque(args, span));
  else stack.push(node ?? opaque(args, span), kindOf(returns));
}

const bootstraps = new WeakMap<ClassFile, number[][]>();

/** The factory, and then its constant arguments. */
function bootstrapOf(index: number, file: ClassFile): Constant[] {
  if (!bootstraps.has(file)) {
    const reader = file.attributes.get('BootstrapMethods');
    bootstraps.set(file, reader?.list(() => [reader.u2(), ...reader.list(() => reader.u2())]) ?? []);
  }
  return (bootstraps.get(file)![index] ?? []).map((entry) => file.pool.constant(entry));
}

function concatenation([recipe, ...constants]: Constant[], args: Node[], span: Span): Node {
  const pieces =
    recipe?.kind === 'String'
      ? recipe.text.split(new RegExp(`([${RECIPE_ARGUMENT}${RECIPE_CONSTANT}])`))
      : ['', ...args.map(() => RECIPE_ARGUMENT)];
  const parts = pieces.flatMap((piece, index) => {
    if (piece === RECIPE_ARGUMENT) return args.shift() ?? [];
    if (piece === RECIPE_CONSTANT) return constantNode(constants.shift() ?? { kind: 'other' }, span);
    // The first part is always text, which makes each `+` after it a concatenation.
    return piece || index === 0 ? literal('String', piece, span) : [];
  });
  return parts.reduce((left, right) => ({ kind: 'binary', operator: '+', left, right, ...span }));
}

function functionOf(
  handle: Constant | undefined,
  captured: Node[],
  span: Span,
  context: CallContext,
): Node | undefined {
  if (handle?.kind !== 'handle') return undefined;
  const { owner, name } = handle.member;
  const lambda = context.lambda(handle.member, captured, span);
  const isBound = captured.length === 1 && !handle.isStatic && name !== '<init>';
  if (lambda ?? (captured.length > 0 && !isBound)) return lambda;
  return {
    kind: 'method-reference',
    target: captured[0] ?? nameNode(owner, span),
    name: name === '<init>' ? 'new' : name,
    ...span,
  };
}
