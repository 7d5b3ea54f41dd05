// A value that one version of the classes writes and another reads.
import { has, type ClassLookup } from '../model/class-description';
import { erasedName, typeLabel, type JavaType } from '../model/java-types';
import type { JavaValue, JavaValueOf } from '../model/java-value';
import { hierarchyOf, instanceFields, type BoundField } from './classes';
import { differenceBetween } from './compare';
import { read, write } from './index';
import { isNumberClass } from './jdk-types';
import type { Side } from './library';
import { unknown, type Outcome } from './outcome';

/** The type that each version takes the value to be. */
export interface Types {
  written: JavaType;
  expected?: JavaType;
}

/**
 * As `transfer`, but it allows what a new version may mean to do: drop or add a field, or hold the same value under
 * another name or type. A field that seems renamed must get its value.
 */
export function transferAcross(value: JavaValue, writer: Side, reader: Side, types: Types): Outcome {
  const written = write(value, writer);
  if (written.result !== 'written') return written;
  const outcome = read(written.stored, reader, types.expected);
  if (outcome.result === 'throws' || outcome.result === 'misses' || !outcome.value) return outcome;
  if (outcome.result === 'lossy' && outcome.isGarbled) return outcome;

  const versions = new Versions(writer.classes, reader.classes, written.leftOut);
  const back = versions.asWritten(value, outcome.value, !!types.expected && isRetyped(types.written, types.expected));
  const difference = differenceBetween(value, back, writer.classes, written);
  if (difference?.result === 'lossy') return difference;
  const doubt = written.doubt ?? (outcome.result === 'unknown' ? outcome.reason : undefined);
  return doubt ? unknown(doubt, outcome.value) : (difference ?? { result: 'fine', value: outcome.value });
}

export function storedFields(name: string, classes: ClassLookup): BoundField[] {
  return instanceFields(hierarchyOf({ name, args: [] }, classes));
}

/** The new name of each field that seems renamed: a new field has its type, or else its position. */
export function renamedFields(before: readonly BoundField[], after: readonly BoundField[]): Map<string, string> {
  const lackedBy = (others: readonly BoundField[]) => (one: BoundField) =>
    !has(one.field, 'transient') && !others.some(({ field }) => field.name === one.field.name);
  const gained = new Set(after.filter(lackedBy(before)));
  const renamed = new Map<string, string>();
  const hasSameType = (was: BoundField, is: BoundField): boolean => !isRetyped(was.type, is.type);
  const hasSamePlace = (was: BoundField, is: BoundField): boolean => before.indexOf(was) === after.indexOf(is);
  const hasBoth = (was: BoundField, is: BoundField): boolean => hasSameType(was, is) && hasSamePlace(was, is);
  for (const fits of [hasBoth, hasSameType, hasSamePlace]) {
    for (const was of before.filter(lackedBy(after))) {
      const is = renamed.has(was.field.name) ? undefined : [...gained].find((one) => fits(was, one));
      if (is && gained.delete(is)) renamed.set(was.field.name, is.field.name);
    }
  }
  return renamed;
}

function isRetyped(was: JavaType | undefined, is: JavaType | undefined): boolean {
  return !!was && !!is && (typeLabel(was) !== typeLabel(is) || was.name !== is.name);
}

class Versions {
  constructor(
    private readonly writer: ClassLookup,
    private readonly reader: ClassLookup,
    private readonly leftOut: ReadonlySet<string> | undefined,
  ) {}

  /** What came back, in the writer's names and types if those are all that differs. `mayDiffer`: the declared type does. */
  asWritten(was: JavaValue, is: JavaValue, mayDiffer: boolean): JavaValue {
    const inside = (before: JavaValue | undefined, after: JavaValue): JavaValue =>
      before ? this.asWritten(before, after, mayDiffer) : after;
    if (was.kind === 'object' && is.kind === 'object') {
      return this.isSameClass(was.type, is.type, mayDiffer) ? this.object(was, is) : is;
    }
    if (was.kind === 'enum' && is.kind === 'enum') {
      return this.isSameClass(was.type, is.type, mayDiffer) ? { ...is, type: was.type } : is;
    }
    if ('items' in was && 'items' in is) {
      const items = is.items.map((item, index) => inside(was.items[index], item));
      return { ...(mayDiffer ? was : is), items };
    }
    if (was.kind === 'map' && is.kind === 'map') {
      const entries = is.entries.map(([key, held], index): [JavaValue, JavaValue] => [
        inside(was.entries[index]?.[0], key),
        inside(was.entries[index]?.[1], held),
      ]);
      return { ...is, entries };
    }
    if (was.kind === 'optional' && is.kind === 'optional') return { ...is, value: inside(was.value, is.value) };
    return mayDiffer && saysTheSame(was, is) ? was : is;
  }

  private isSameClass(was: string, is: string, mayDiffer: boolean): boolean {
    return was === is || mayDiffer || !this.reader.find(was);
  }

  private object(was: JavaValueOf<'object'>, is: JavaValueOf<'object'>): JavaValue {
    const [before, after] = [storedFields(was.type, this.writer), storedFields(is.type, this.reader)];
    const renamed = renamedFields(before, after);
    const fields = { ...was.fields };
    for (const { field, type } of before) {
      const name = renamed.get(field.name) ?? field.name;
      const now = after.findLast((one) => one.field.name === name);
      const [stored, back] = [was.fields[field.name], is.fields[name]];
      // The reader has no use for a field that it lacks, or that it no longer stores.
      if (!stored || !now || has(now.field, 'transient') || this.leftOut?.has(`${was.type}.${field.name}`)) continue;
      const isOtherType =
        isRetyped(type, now.type) || (!!type && !!now.type && erasedName(type) !== erasedName(now.type));
      fields[field.name] = back ? this.asWritten(stored, back, isOtherType) : { kind: 'null' };
    }
    return { ...was, fields };
  }
}

/** As 7 and 7L do, or a constant and its name. */
function saysTheSame(was: JavaValue, is: JavaValue): boolean {
  const [before, after] = [was, is].map((value) => {
    if (value.kind === 'enum') return value.constant;
    if (value.kind !== 'scalar') return undefined;
    return isNumberClass(value.type) ? value.text.replace(/(\.\d*?)0+$/, '$1').replace(/\.$/, '') : value.text;
  });
  return before !== undefined && before === after;
}
