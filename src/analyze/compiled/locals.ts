import type { Node, Span, TypeRef } from '../syntax/ir';
import type { LocalVariable } from './instructions';
import { nameNode } from './nodes';

/** An expression on the JVM's stack, with what the JVM knows of it. */
export interface Operand {
  node: Node;
  /** `other` is any other value of one slot. */
  kind: 'boolean' | 'wide' | 'other';
  /** The class of an object that is allocated, and not yet constructed. */
  allocated?: string;
}

export function kindOf({ name }: TypeRef): Operand['kind'] {
  return name === 'boolean' ? 'boolean' : name === 'long' || name === 'double' ? 'wide' : 'other';
}

export interface Local {
  node: Node;
  type?: TypeRef;
}

/** Gives a method's slots names. All are declared at its start, since bytecode has no blocks. */
export class Locals {
  readonly declarations: Node[] = [];
  private readonly known = new Map<LocalVariable | number, Local>();
  private readonly parameters = new Map<number, Local>();
  private readonly bySlot = new Map<number, LocalVariable[]>();

  /** `taken` holds the names of the enclosing method too, if this is a lambda. */
  constructor(
    variables: readonly LocalVariable[],
    private readonly taken: Set<string>,
    private readonly span: Span,
  ) {
    for (const variable of variables) {
      if (!this.bySlot.has(variable.slot)) this.bySlot.set(variable.slot, []);
      this.bySlot.get(variable.slot)!.push(variable);
    }
  }

  bind(slot: number, parameter: Local): void {
    this.parameters.set(slot, parameter);
  }

  /** A variable's range begins after the instruction that first stores it, so a store passes the next offset too. */
  at(slot: number, pc: number, nextPc = pc): Local {
    const covering = (offset: number): LocalVariable | undefined =>
      this.bySlot.get(slot)?.find(({ start, end }) => start <= offset && offset <= end);
    const parameter = this.parameters.get(slot);
    if (parameter) return parameter;
    // A variable that is set in several branches has a range for each, and they share a name.
    const found = covering(nextPc) ?? covering(pc);
    const variable =
      found && this.bySlot.get(slot)!.find(({ name, type }) => name === found.name && type.name === found.type.name);
    const key = variable ?? slot;
    if (!this.known.has(key)) {
      this.known.set(key, { node: this.declare(variable?.name, variable?.type), type: variable?.type });
    }
    return this.known.get(key)!;
  }

  nameAtStart(slot: number): string | undefined {
    return this.bySlot.get(slot)?.find(({ start }) => start === 0)?.name;
  }

  declare(wanted?: string, type?: TypeRef): Node {
    const name = this.fresh(wanted);
    this.declarations.push({ kind: 'local', name, type, ...this.span });
    return nameNode(name, this.span);
  }

  fresh(wanted = 'value'): string {
    const name = this.taken.has(wanted) ? `${wanted}$${this.taken.size}` : wanted;
    this.taken.add(name);
    return name;
  }
}
