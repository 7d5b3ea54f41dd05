import { t } from '../../language/messages';
import type { Node, Span, TypeRef } from '../syntax/ir';
import { ClassFileError } from './byte-reader';
import type { Locals, Operand } from './locals';
import { literal, typedLiteral } from './nodes';

/** The JVM's stack as expressions, and the statements that one path through a method has given so far. */
export class OperandStack {
  constructor(
    private readonly locals: Locals,
    readonly operands: Operand[] = [],
    readonly statements: Node[] = [],
  ) {}

  /** The stack with which one arm of a branch begins. */
  fork(): OperandStack {
    return new OperandStack(this.locals, [...this.operands]);
  }

  push(node: Node, kind: Operand['kind'] = 'other'): void {
    this.operands.push({ node, kind });
  }

  pop(): Operand {
    const operand = this.operands.pop();
    if (!operand) throw new ClassFileError(t('The code in the class file takes from an empty stack.'));
    return operand;
  }

  popAs(type: TypeRef | undefined): Node {
    return convert(this.pop(), type);
  }

  /** The operands that fill the top slots, the lowest first. */
  popSlots(count: number): Operand[] {
    const taken: Operand[] = [];
    for (let slots = 0; slots < count; slots += taken[0]!.kind === 'wide' ? 2 : 1) taken.unshift(this.pop());
    return taken;
  }

  /** What is still on the stack was worked out before the statement, so it goes into locals first. */
  emit(statement: Node): void {
    this.settle(statement.kind === 'assign' && statement.target.kind === 'name' ? statement.target.name : undefined);
    this.statements.push(statement);
  }

  settle(changedLocal?: string): void {
    const held = new Map<Operand, Operand>();
    this.operands.forEach((operand, index) => {
      const isChanged = operand.node.kind === 'name' && operand.node.name === changedLocal;
      if (!isChanged && isSettled(operand)) return;
      if (!held.has(operand)) held.set(operand, this.hold(operand));
      this.operands[index] = held.get(operand)!;
    });
  }

  private hold({ node, kind }: Operand): Operand {
    const target = this.locals.declare();
    this.statements.push({ kind: 'assign', target, value: node, start: node.start, end: node.end });
    return { node: target, kind };
  }
}

/** Whether working it out later, or twice, changes nothing. */
export function isSettled({ node, allocated }: Operand): boolean {
  return allocated !== undefined || ['literal', 'name', 'this', 'class-literal'].includes(node.kind);
}

/** Turns a whole number into a boolean or back, as the type of its new place demands. No type means no boolean. */
export function convert({ node, kind }: Operand, type: TypeRef | undefined): Node {
  const span: Span = { start: node.start, end: node.end };
  const wantsBoolean = type?.name === 'boolean';
  if (type && node.kind === 'literal') return typedLiteral(node, type);
  if (wantsBoolean === (kind === 'boolean')) return node;
  const [zero, one] = [literal('Integer', '0', span), literal('Integer', '1', span)];
  return wantsBoolean
    ? { kind: 'binary', operator: '!=', left: node, right: zero, ...span }
    : { kind: 'if', condition: node, then: one, otherwise: zero, ...span };
}
