// A type has many values. A sample is one that the code can well store, with every field set.
import { constantOf, has, isConcrete, type ClassDescription, type ClassLookup } from '../model/class-description';
import { erasedName, type JavaType } from '../model/java-types';
import { NULL, scalar, UNKNOWN_VALUE, type JavaValue } from '../model/java-value';
import { describe, hierarchyOf, instanceFields, isVague, zeroOf, type BoundField } from './classes';
import { BYTES, containerOf, SCALAR_SAMPLES, ZONED_SAMPLES } from './jdk-types';
import { holdsData, USUAL_IMPLEMENTATIONS } from './library-classes';
import type { Place } from './outcome';

const MAX_OBJECTS = 60;
const MAX_DEPTH = 24;
const MAX_SAMPLES = 4;
const LARGE_NUMBER = '1700000000000';

/** What the code shows of the value itself, beyond its type. */
export interface Narrowing {
  /** The class of a collection, such as the one that `List.of` returns. */
  runtimeClass?: string;
  /** True for a number that never fits 32 bits. */
  isLarge?: boolean;
  /** True if its times, at any depth, are not in UTC. */
  isZoned?: boolean;
  /** True if a field that has the class of its object's holder points back to that holder. */
  pointsBack?: boolean;
  /** Whether a field may have been set. The others hold what a new object has. */
  isSet?: (field: string) => boolean;
}

/** One sample, or several if the type leads to an interface or abstract class that has several implementations. */
export function samplesOf(type: JavaType, classes: ClassLookup, narrowing: Narrowing = {}): JavaValue[] {
  const samples: JavaValue[] = [];
  for (let choice = 0, choices = 1; choice < Math.min(choices, MAX_SAMPLES); choice++) {
    const sampler = new Sampler(classes, choice, narrowing);
    samples.push(sampler.sample(type, narrowing));
    choices = Math.max(choices, sampler.choices);
  }
  return samples;
}

class Sampler {
  /** The most implementations that a type was seen to have. */
  choices = 1;
  private objects = 0;
  private depth = 0;
  /** The objects that are being filled, each with the field that is being filled in it. */
  private readonly open: { type: string; field?: BoundField }[] = [];

  constructor(
    private readonly classes: ClassLookup,
    private readonly choice: number,
    private readonly throughout: Pick<Narrowing, 'isZoned' | 'pointsBack'>,
  ) {}

  sample(type: JavaType | undefined, narrowing: Narrowing = {}): JavaValue {
    if (type?.variable && type.name === '?') return this.sample(type.args[0], narrowing);
    if (!type || isVague(type) || this.depth >= MAX_DEPTH) return UNKNOWN_VALUE;
    this.depth++;
    const value = this.known(type, narrowing);
    this.depth--;
    return value;
  }

  private known(type: JavaType, narrowing: Narrowing): JavaValue {
    const { name, args } = type;
    const [first, second] = args;
    const text = (this.throughout.isZoned ? ZONED_SAMPLES.get(name) : undefined) ?? SCALAR_SAMPLES.get(name);
    if (text) return scalar(name, narrowing.isLarge && name === 'java.lang.Long' ? LARGE_NUMBER : text);
    // Outside a class description, a type does not tell byte[] from Byte[].
    if (name === '[]' && first?.name === 'java.lang.Byte') return scalar(BYTES, SCALAR_SAMPLES.get(BYTES)!);
    if (name === '[]') return first ? { kind: 'array', element: first, items: this.items(first) } : UNKNOWN_VALUE;
    if (name === 'java.util.Optional') return { kind: 'optional', value: this.sample(first) };
    const container = containerOf(name);
    if (!container) return this.instance(type, narrowing);
    const runtime = narrowing.runtimeClass ?? container.usually ?? name;
    const isEmpty = /Empty[A-Z]\w+$/.test(runtime);
    if (container.family !== 'map') {
      return { kind: 'collection', type: runtime, items: isEmpty ? [] : this.items(first) };
    }
    const values = isEmpty ? [] : this.items(second);
    return { kind: 'map', type: runtime, entries: values.map((value) => [this.sample(first), value]) };
  }

  private items(type: JavaType | undefined): JavaValue[] {
    const item = this.sample(type);
    return item.kind === 'null' ? [] : [item];
  }

  private instance(type: JavaType, narrowing: Narrowing): JavaValue {
    const declared = describe(type.name, this.classes);
    const described =
      declared && (isConcrete(declared) || declared.kind === 'enum' ? declared : this.implementation(declared));
    if (!described) return declared ? UNKNOWN_VALUE : { kind: 'unknown', type: erasedName(type) };
    const { name } = described;
    if (described.kind === 'enum') {
      const constant = described.constants[this.choice % described.constants.length];
      return constant ? { kind: 'enum', type: name, constant: constant.name } : NULL;
    }
    // A tree ends somewhere, so a class that can hold itself proves no cycle.
    if (this.open.some((one) => one.type === name)) return NULL;
    if (++this.objects > MAX_OBJECTS) return { kind: 'unknown', type: name };

    const args = described.typeParameters.length === type.args.length ? type.args : [];
    const fields: Record<string, JavaValue> = {};
    const parent = this.open.at(-1);
    const self: (typeof this.open)[number] = { type: name };
    this.open.push(self);
    for (const one of instanceFields(hierarchyOf({ name, args }, this.classes))) {
      self.field = one;
      fields[one.field.name] = this.field(one, parent, narrowing);
    }
    this.open.pop();
    return { kind: 'object', type: name, fields };
  }

  private field(
    { field, owner, type }: BoundField,
    parent: (typeof this.open)[number] | undefined,
    { isSet }: Narrowing,
  ): JavaValue {
    const { initial } = field;
    if (isSet && !isSet(field.name)) return initial ?? zeroOf(type);
    if (!holdsData(field, owner)) return UNKNOWN_VALUE;
    const pointsBack = parent?.field && (this.throughout.pointsBack ?? isOtherEnd(field.name, parent.field));
    if (pointsBack && type?.name === parent.type) {
      return { kind: 'cycle', type: parent.type };
    }
    const isContainer = initial?.kind === 'collection' || initial?.kind === 'map';
    const isFixed =
      has(field, 'final') &&
      !owner.constructors.some(({ parameters }) => parameters.some(({ assignsTo }) => assignsTo === field.name));
    if (initial && isFixed && !isContainer && initial.kind !== 'unknown') return initial;
    const value = this.sample(type, { runtimeClass: isContainer && isFixed ? initial.type : undefined });
    // A value that equals the initializer's would hide its own loss.
    const isSame = value.kind === 'scalar' && initial?.kind === 'scalar' && initial.text === value.text;
    return isSame && value.type === 'java.lang.Boolean' ? scalar(value.type, 'false') : value;
  }

  private implementation({ name, library }: ClassDescription): ClassDescription | undefined {
    const usual = USUAL_IMPLEMENTATIONS.get(name);
    if (usual) return describe(usual, this.classes);
    // The code's implementations of a library's type need not be the ones that are stored.
    if (library !== undefined) return undefined;
    const all = this.classes.implementationsOf?.(name) ?? [];
    this.choices = Math.max(this.choices, all.length);
    return all[this.choice % all.length];
  }
}

/** JPA's `mappedBy` names the field through which each child points back to its parent. */
function isOtherEnd(name: string, { field }: BoundField): boolean {
  return field.annotations.some((annotation) => constantOf(annotation, 'mappedBy') === name);
}

/** The value with one field unset wherever it occurs. Undefined if that changes nothing. */
export function withoutField(
  value: JavaValue,
  { className, field }: NonNullable<Place['holder']>,
  classes: ClassLookup,
): JavaValue | undefined {
  const declared = instanceFields(hierarchyOf({ name: className, args: [] }, classes)).findLast(
    (one) => one.field.name === field,
  );
  const zero = zeroOf(declared?.type);
  let isChanged = false;
  const visit = (one: JavaValue): JavaValue => {
    if (one.kind === 'collection' || one.kind === 'array') return { ...one, items: one.items.map(visit) };
    if (one.kind === 'map') return { ...one, entries: one.entries.map(([key, held]) => [key, visit(held)]) };
    if (one.kind === 'optional') return { ...one, value: visit(one.value) };
    if (one.kind !== 'object') return one;
    const fields = Object.fromEntries(Object.entries(one.fields).map(([name, held]) => [name, visit(held)]));
    if (one.type === className && field in fields && JSON.stringify(fields[field]) !== JSON.stringify(zero)) {
      fields[field] = zero;
      isChanged = true;
    }
    return { ...one, fields };
  };
  const result = visit(value);
  return isChanged ? result : undefined;
}
