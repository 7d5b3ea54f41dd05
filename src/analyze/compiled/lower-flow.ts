// Jumps become `if`, `switch` and loops. Exception handlers are left out, as no jump leads to them.
import { t } from '../../language/messages';
import type { Node, Span, TypeRef } from '../syntax/ir';
import { ClassFileError } from './byte-reader';
import { isConditional, leavesMethod, OP, type Code, type Instruction } from './instructions';
import type { Operand } from './locals';
import { lowerInstruction, type InstructionContext } from './lower-instruction';
import { block, literal, negation, opaque } from './nodes';
import { convert, type OperandStack } from './operand-stack';

/** Code that two conditions share is lowered once for each, so a method can grow. */
const MAX_STEPS = 100_000;
const MAX_DEPTH = 100;
const COMPARISONS = ['==', '!=', '<', '>=', '>', '<='];

/** A stretch of instructions. A jump out of it, or back to its start, ends a path as `break` and `continue` do. */
interface Region {
  start: number;
  end: number;
  /** The instruction that takes the next element of a for-each loop, and the name that stands for it. */
  element?: { index: number; node: Node };
}

export class FlowLowering {
  private steps = 0;
  /** For each instruction that a later one jumps back to: the index after the last such jump. */
  private readonly loopEnds = new Map<number, number>();
  private readonly instructions: Instruction[];

  constructor(
    private readonly code: Code,
    private readonly returns: TypeRef,
    private readonly context: InstructionContext,
  ) {
    this.instructions = code.instructions;
    code.instructions.forEach(({ targets }, index) => {
      for (const target of targets) if (target <= index) this.loopEnds.set(target, index + 1);
    });
  }

  method(stack: OperandStack): void {
    this.path(0, undefined, stack, { start: -1, end: this.instructions.length }, 0);
  }

  /** Lowers from `index` until `stop`. True if the path gets there. */
  private path(
    index: number | undefined,
    stop: number | undefined,
    stack: OperandStack,
    region: Region,
    depth: number,
  ): boolean {
    if (depth > MAX_DEPTH) throw new ClassFileError(t('A method in the class file nests too deeply.'));
    while (index !== undefined && index !== stop && index < region.end) {
      this.step();
      const instruction = this.instructions[index]!;
      const span = this.spanOf(index);
      if (this.loopEnds.has(index) && index !== region.start) {
        index = this.loop(index, stack, depth);
      } else if (leavesMethod(instruction)) {
        const value =
          instruction.op === OP.returnVoid
            ? undefined
            : stack.popAs(instruction.op === OP.throw ? undefined : this.returns);
        stack.emit(instruction.op === OP.throw ? { kind: 'throw', ...span } : { kind: 'return', value, ...span });
        return false;
      } else if (instruction.op === OP.goto) {
        index = this.successors(index, region)[0];
      } else if (instruction.targets.length > 0) {
        index = this.branch(index, stop, stack, region, depth);
      } else {
        lowerInstruction(instruction, this.pcAfterStores(index), stack, span, this.context);
        if (index === region.element?.index) stack.operands.push({ ...stack.pop(), node: region.element.node });
        index++;
      }
    }
    return index !== undefined && index === stop;
  }

  /** Before an inlined function, Kotlin moves the whole stack into locals. Their ranges begin after the last store. */
  private pcAfterStores(index: number): number {
    let next = index + 1;
    while (this.instructions[index]!.op === OP.store && this.instructions[next]?.op === OP.store) {
      this.step();
      next++;
    }
    return (this.instructions[next] ?? this.instructions[index]!).pc;
  }

  private step(): void {
    if (++this.steps > MAX_STEPS) throw new ClassFileError(t('A method in the class file has too many branches.'));
  }

  private spanOf(index: number): Span {
    const start = this.code.offset + this.instructions[index]!.pc;
    return { start, end: start + 1 };
  }

  /** Where control can go on inside the region. A loop within it counts as one instruction. */
  private successors(index: number, region: Region): number[] {
    const instruction = this.instructions[index]!;
    const isLoop = this.loopEnds.has(index) && index !== region.start;
    const goesOn = isConditional(instruction) || (instruction.targets.length === 0 && !leavesMethod(instruction));
    const all = isLoop ? [this.exitOf(index)] : [...(goesOn ? [index + 1] : []), ...instruction.targets];
    return all.filter((next) => next > index && next < region.end);
  }

  /** The first instruction that all the paths from a branch reach, apart from those that end before it. */
  private joinOf(index: number, stop: number | undefined, region: Region): number | undefined {
    const pending = new Set(this.successors(index, region));
    while (pending.size > 1) {
      this.step();
      const first = [...pending].reduce((a, b) => Math.min(a, b));
      if (first === stop) return stop;
      pending.delete(first);
      for (const next of this.successors(first, region)) pending.add(next);
    }
    return [...pending][0];
  }

  private branch(
    index: number,
    stop: number | undefined,
    stack: OperandStack,
    region: Region,
    depth: number,
  ): number | undefined {
    const instruction = this.instructions[index]!;
    const span = this.spanOf(index);
    const { cases, targets } = instruction;
    const subject = cases ? stack.pop().node : jumpCondition(instruction, stack, span);
    stack.settle();
    const join = this.joinOf(index, stop, region);
    const starts = cases ? [...new Set(targets)] : [index + 1, targets[0]!];
    const arms = starts.map((start) => {
      const arm = stack.fork();
      return { start, arm, arrives: start > index && this.path(start, join, arm, region, depth + 1) };
    });
    this.merge(
      arms.flatMap(({ arm, arrives }) => (arrives ? arm : [])),
      stack,
      span,
    );

    const [first, second] = arms.map(({ arm }) => arm.statements);
    if (cases) {
      const labelsOf = (start: number): Node[] =>
        cases.flatMap((value, at) =>
          targets[at + 1] === start && start !== targets[0] ? literal('Integer', String(value), span) : [],
        );
      stack.statements.push({
        kind: 'switch',
        subject,
        arms: arms.map(({ start, arm }) => ({ labels: labelsOf(start), body: block(arm.statements, span) })),
        ...span,
      });
    } else {
      const otherwise = second!.length > 0 ? block(second!, span) : undefined;
      stack.statements.push({
        kind: 'if',
        condition: negation(subject),
        then: block(first!, span),
        otherwise,
        ...span,
      });
    }
    return arms.some(({ arrives }) => arrives) ? join : undefined;
  }

  /** What the arms leave on the stack, as a conditional expression does, goes into a local that each arm sets. */
  private merge(arms: OperandStack[], stack: OperandStack, span: Span): void {
    const merged = (arms[0]?.operands ?? []).map((operand, depth): Operand => {
      const options = arms.map((arm) => arm.operands[depth] ?? { node: opaque([], span), kind: operand.kind });
      if (options.every((one) => one === operand) && (arms.length > 1 || stack.operands.includes(operand))) {
        return operand;
      }
      const isBoolean = options.some(({ kind }) => kind === 'boolean');
      const target = this.context.locals.declare();
      options.forEach((option, at) => {
        const value = convert(option, isBoolean ? { name: 'boolean', args: [] } : undefined);
        arms[at]!.statements.push({ kind: 'assign', target, value, ...span });
      });
      return { node: target, kind: isBoolean ? 'boolean' : operand.kind };
    });
    stack.operands.splice(0, Infinity, ...merged);
  }

  private loop(start: number, stack: OperandStack, depth: number): number {
    const span = this.spanOf(start);
    const each = this.forEachAt(start, stack);
    const variable = each && { name: this.context.locals.fresh('item') };
    const element = each && { index: each.index, node: { kind: 'name' as const, name: variable!.name, ...span } };
    stack.settle();
    const body = stack.fork();
    this.path(start, undefined, body, { start, end: this.loopEnds.get(start)!, element }, depth + 1);
    stack.statements.push({ kind: 'loop', variable, over: each?.over, body: block(body.statements, span), ...span });
    return this.exitOf(start);
  }

  /** The nearest place after a loop that it jumps to. A `do` loop runs on past its last jump. */
  private exitOf(start: number): number {
    const end = this.loopEnds.get(start)!;
    if (isConditional(this.instructions[end - 1]!)) return end;
    let exit = this.instructions.length;
    for (let index = start; index < end; index++) {
      this.step();
      for (const target of this.instructions[index]!.targets) if (target >= end) exit = Math.min(exit, target);
    }
    return exit;
  }

  /** The compiler's two forms of a for-each loop, with the instruction that takes each element. */
  private forEachAt(start: number, stack: OperandStack): { over: Node; index: number } | undefined {
    const { file, locals } = this.context;
    const head = this.instructions.slice(start, start + 6);
    const startsWith = (...ops: number[]): boolean => ops.every((op, at) => head[at]?.op === op);
    if (
      startsWith(OP.load, OP.load, OP.ifEqual + 3, OP.load, OP.load, OP.arrayLoad) &&
      head[0]!.operand === head[4]!.operand
    ) {
      return { over: locals.at(head[3]!.operand, head[3]!.pc).node, index: start + 5 };
    }
    const last = stack.statements.at(-1);
    const made =
      last?.kind === 'assign' && last.value.kind === 'call' && last.value.name === 'iterator' ? last.value : undefined;
    if (!made?.target || !startsWith(OP.load, OP.invokeInterface, OP.ifZero, OP.load, OP.invokeInterface)) {
      return undefined;
    }
    if (file.pool.member(head[4]!.operand).name !== 'next') return undefined;
    stack.statements.pop();
    return { over: made.target, index: start + 4 };
  }
}

/** The condition under which the instruction jumps. */
function jumpCondition({ op }: Instruction, stack: OperandStack, span: Span): Node {
  const compare = (operator: string, left: Node, right: Node): Node => ({
    kind: 'binary',
    operator,
    left,
    right,
    ...span,
  });
  if (op >= OP.ifNull) return compare(op === OP.ifNull ? '==' : '!=', stack.pop().node, literal('null', 'null', span));
  const operator = COMPARISONS[(op - OP.ifZero) % COMPARISONS.length]!;
  if (op >= OP.ifEqual) {
    const [right, left] = [stack.popAs(undefined), stack.popAs(undefined)];
    return compare(operator, left, right);
  }
  const { node, kind } = stack.pop();
  if (kind === 'boolean') return operator === '==' ? negation(node) : node;
  return compare(operator, node, literal('Integer', '0', span));
}
