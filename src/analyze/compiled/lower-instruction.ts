// Each instruction that does not jump, as a change to the stack of expressions.
import type { Node, Span } from '../syntax/ir';
import { OP, type Instruction } from './instructions';
import { kindOf, type Locals, type Operand } from './locals';
import { lowerCall, lowerDynamicCall, primitiveOf, type CallContext } from './lower-calls';
import { constantNode, literal, nameNode, opaque } from './nodes';
import { isSettled, type OperandStack } from './operand-stack';
import { classType, fieldType } from './signatures';

const [FIRST_ARITHMETIC, FIRST_NEGATION, FIRST_SHIFT, FIRST_CONVERSION, FIRST_COMPARISON] = [96, 116, 120, 133, 148];
const OPERATORS = ['+', '-', '*', '/', '%'];
const CONVERSIONS_TO_WIDE = [133, 135, 138, 140, 141, 143];
const MAX_LISTED_ITEMS = 256;

export interface InstructionContext extends CallContext {
  locals: Locals;
}

export function lowerInstruction(
  instruction: Instruction,
  nextPc: number,
  stack: OperandStack,
  span: Span,
  context: InstructionContext,
): void {
  const { op, operand, variant, pc } = instruction;
  const { file, locals } = context;
  const width = variant === 1 || variant === 3 ? 'wide' : 'other';
  const assign = (target: Node, value: Node): void => stack.emit({ kind: 'assign', target, value, ...span });
  switch (op) {
    case 0:
      return;
    case OP.null:
      return stack.push(literal('null', 'null', span));
    case OP.pushInt:
      return stack.push(literal('Integer', String(operand), span));
    case OP.constant: {
      const constant = file.pool.constant(operand);
      return stack.push(
        constantNode(constant, span),
        constant.kind === 'Long' || constant.kind === 'Double' ? 'wide' : 'other',
      );
    }
    case OP.load: {
      const { node, type } = locals.at(operand, pc);
      return stack.push({ ...node, ...span }, type?.name === 'boolean' ? 'boolean' : width);
    }
    case OP.store: {
      const { node, type } = locals.at(operand, pc, nextPc);
      return assign(node, stack.popAs(type));
    }
    case OP.increment:
      return assign(locals.at(operand, pc).node, opaque([], span));
    case OP.arrayLoad:
      return stack.push(opaque([stack.pop().node, stack.pop().node].reverse(), span), width);
    case OP.arrayStore:
      return storeInArray(stack, span);
    case OP.getStatic:
    case OP.getField:
    case OP.putStatic:
    case OP.putField: {
      const { owner, name, descriptor } = file.pool.member(operand);
      const type = fieldType(descriptor);
      const primitive = name === 'TYPE' ? primitiveOf(owner) : undefined;
      if (primitive) return stack.push({ kind: 'class-literal', type: primitive, ...span });
      const value = op === OP.putStatic || op === OP.putField ? stack.popAs(type) : undefined;
      const field: Node = {
        kind: 'member',
        target: op >= OP.getField ? stack.pop().node : nameNode(owner, span),
        name,
        ...span,
      };
      return value ? assign(field, value) : stack.push(field, kindOf(type));
    }
    case OP.invokeVirtual:
    case OP.invokeSpecial:
    case OP.invokeStatic:
    case OP.invokeInterface:
      return lowerCall(instruction, stack, span, context);
    case OP.invokeDynamic:
      return lowerDynamicCall(instruction, stack, span, context);
    case OP.new:
      return void stack.operands.push({
        node: opaque([], span),
        kind: 'other',
        allocated: file.pool.className(operand),
      });
    case OP.newArray: {
      const { node } = stack.pop();
      const length = node.kind === 'literal' ? Number(node.value) : Infinity;
      const items = length <= MAX_LISTED_ITEMS && Array.from({ length }, () => opaque([], span));
      return stack.push(items ? { kind: 'array', items, ...span } : opaque([node], span));
    }
    case OP.newArrays:
      return stack.push(
        opaque(
          stack.popSlots(variant).map(({ node }) => node),
          span,
        ),
      );
    case OP.arrayLength:
      return stack.push({ kind: 'member', target: stack.pop().node, name: 'length', ...span });
    case OP.newPrimitiveArray:
      return stack.push(opaque([stack.pop().node], span));
    case OP.cast:
      return stack.push({
        kind: 'cast',
        type: classType(file.pool.className(operand)),
        value: stack.pop().node,
        ...span,
      });
    case OP.instanceOf:
      return stack.push(
        { kind: 'type-test', type: classType(file.pool.className(operand)), value: stack.pop().node, ...span },
        'boolean',
      );
    case OP.pop:
    case OP.pop2:
    case OP.monitorEnter:
    case OP.monitorExit:
      for (const dropped of stack.popSlots(op === OP.pop2 ? 2 : 1)) if (!isSettled(dropped)) stack.emit(dropped.node);
      return;
    default:
      if (op < OP.pushInt) return stack.push(smallConstant(op, span), op <= 10 || op >= 14 ? 'wide' : 'other');
      return op <= OP.swap ? rearrange(op, stack) : calculate(op, stack, span);
  }
}

/** The instructions 9 to 15: two longs, three floats and two doubles, each counted from 0. */
function smallConstant(op: number, span: Span): Node {
  return op <= 10 ? literal('Long', String(op - 9), span) : literal('Double', String(op - (op <= 13 ? 11 : 14)), span);
}

function rearrange(op: number, stack: OperandStack): void {
  const top = stack.operands.at(-1);
  // An array's initializer copies the array for each element, and it stays one expression.
  if (op === OP.dup && top?.node.kind === 'array' && top.node.items.some(isUnfilled)) {
    return void stack.operands.push(top);
  }
  if (!top || !isSettled(top) || op !== OP.dup) stack.settle();
  const copied = stack.popSlots(op === OP.swap || op < OP.dup + 3 ? 1 : 2);
  const passed = stack.popSlots(op === OP.swap ? 1 : (op - OP.dup) % 3);
  stack.operands.push(...copied, ...passed, ...(op === OP.swap ? [] : copied));
}

function isUnfilled(item: Node): boolean {
  return item.kind === 'opaque' && item.parts.length === 0;
}

function storeInArray(stack: OperandStack, span: Span): void {
  const [value, index, array] = [stack.pop().node, stack.pop().node, stack.pop()];
  const { node } = array;
  const isInitializer = node.kind === 'array' && stack.operands.at(-1) === array && index.kind === 'literal';
  if (isInitializer && Number(index.value) in node.items) node.items[Number(index.value)] = value;
  else stack.emit(opaque([node, index, value], span));
}

function calculate(op: number, stack: OperandStack, span: Span): void {
  const right = stack.pop();
  if (op >= FIRST_CONVERSION && op < FIRST_COMPARISON) {
    const isWidening = op === FIRST_CONVERSION && right.node.kind === 'literal';
    return stack.push(
      isWidening ? ({ ...right.node, type: 'Long' } as Node) : opaque([right.node], span),
      CONVERSIONS_TO_WIDE.includes(op) ? 'wide' : 'other',
    );
  }
  if (op >= FIRST_NEGATION && op < FIRST_SHIFT) return stack.push(opaque([right.node], span), right.kind);
  const left = stack.pop();
  const kind: Operand['kind'] = op >= FIRST_COMPARISON || left.kind !== 'wide' ? 'other' : 'wide';
  const operator = op < FIRST_NEGATION ? OPERATORS[(op - FIRST_ARITHMETIC) >> 2] : undefined;
  stack.push(
    operator
      ? { kind: 'binary', operator, left: left.node, right: right.node, ...span }
      : opaque([left.node, right.node], span),
    kind,
  );
}
