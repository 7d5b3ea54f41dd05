// What the arguments of a set-up call say, in the forms that several libraries share.
import { erasedName, simpleName } from '../../model/java-types';
import type { Cell, Heap } from '../evaluate/heap';
import { literalOf, typeOf, type Value } from '../evaluate/values';

export function symbolOf(value: Value | undefined): string | undefined {
  return value?.kind === 'symbol' ? value.name : undefined;
}

/** The name in a class literal, as reflection spells it. */
export function classNameOf(value: Value | undefined): string | undefined {
  if (value?.kind === 'class') return value.type.variable ? undefined : erasedName(value.type);
  if (value?.kind !== 'symbol' || value.name !== 'TYPE') return undefined;
  return erasedName({ ...value.owner, primitive: true });
}

/** The simple name of an object's class, or of the class whose shared instance it is. */
export function makerOf(value: Value | undefined): string | undefined {
  const type = value?.kind === 'symbol' ? value.owner : typeOf(value);
  return type && simpleName(type);
}

/** What a library's constructor or factory method was given. */
export function ingredientsOf(value: Value | undefined): Value[] | undefined {
  return value?.kind === 'unknown' ? value.madeFrom : undefined;
}

/** The text of each value, or undefined if any is not a constant. */
export function literalsOf(values: Value[]): string[] | undefined {
  const texts = values.flatMap((value) => literalOf(value) ?? []);
  return texts.length === values.length ? texts : undefined;
}

/** A list that set-up code adds to, perhaps only in some branches. */
export class Additions<T> {
  private readonly cell: Cell<readonly T[]>;

  constructor(private readonly heap: Heap) {
    this.cell = heap.cell<readonly T[]>([]);
  }

  /** What any branch has added. */
  get items(): T[] {
    return [...new Set(this.cell.options.flat())];
  }

  get isCertain(): boolean {
    return this.cell.options.length === 1;
  }

  add(...added: T[]): void {
    this.heap.write(this.cell, [...this.items, ...added], ...(this.isCertain ? [] : [[]]));
  }
}
