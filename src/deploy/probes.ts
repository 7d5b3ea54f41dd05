// Values that show what a change does. Each field has a value of its own, and each changed constant has its turn.
import type { Shape } from '../analyze/round-trip/used-values';
import type { ClassLookup } from '../model/class-description';
import type { JavaValue } from '../model/java-value';
import { SCALAR_SAMPLES, STRING } from '../serializers/jdk-types';
import { samplesOf } from '../serializers/samples';

/** `samplesOf` takes this many implementations of an interface at a time. */
const IMPLEMENTATIONS_AT_ONCE = 4;
const MAX_CONSTANTS = 200;
const COUNTED = ['java.lang.Integer', 'java.lang.Long'];
const LARGE_LONG = 1_700_000_000_000;

/** The samples of a shape, with every implementation that the source shows. */
export function allSamples({ type, runtimeClass, isLarge }: Shape, classes: ClassLookup): JavaValue[] {
  const samples: JavaValue[] = [];
  for (let start = 0, most = 1; start < most; start += IMPLEMENTATIONS_AT_ONCE) {
    const implementationsOf: ClassLookup['implementationsOf'] = (name) => {
      const all = classes.implementationsOf?.(name) ?? [];
      most = Math.max(most, all.length);
      return start < all.length ? all.slice(start, start + IMPLEMENTATIONS_AT_ONCE) : all.slice(0, 1);
    };
    samples.push(...samplesOf(type, { ...classes, implementationsOf }, { runtimeClass, isLarge }));
  }
  return samples;
}

/** `others` are the reader's classes. A number that has just become a Long is still small, but an old one may be large. */
export function probesOf(shape: Shape, classes: ClassLookup, others: ClassLookup, isOld: boolean): JavaValue[] {
  return allSamples(shape, classes).flatMap((sample) => {
    const value = withOwnValues(sample, 0);
    const enums = new Set<string>();
    mapLeaves(value, (leaf) => (leaf.kind === 'enum' && enums.add(leaf.type), leaf));
    const withConstants = [...enums].flatMap((name) =>
      changedConstants(name, classes, others).map((constant) =>
        mapLeaves(value, (leaf) => (leaf.kind === 'enum' && leaf.type === name ? { ...leaf, constant } : leaf)),
      ),
    );
    return [value, ...(isOld ? [withOwnValues(sample, LARGE_LONG)] : []), ...withConstants];
  });
}

/** Those that the reader lacks, has at another position, or declares in another way. */
function changedConstants(name: string, classes: ClassLookup, others: ClassLookup): string[] {
  const [own, other] = [classes, others].map((lookup) => lookup.find(name)?.constants ?? []);
  const changed = own!.filter((one, position) => JSON.stringify(one) !== JSON.stringify(other![position]));
  const isGone = (constant: { name: string }): boolean => !other!.some((one) => one.name === constant.name);
  return [...changed.filter(isGone), ...changed.filter((one) => !isGone(one))]
    .slice(0, MAX_CONSTANTS)
    .map((one) => one.name);
}

/** Equal values would hide that two fields have swapped places. A large Long shows a type that has become too narrow. */
function withOwnValues(sample: JavaValue, longsFrom: number): JavaValue {
  let count = 0;
  return mapLeaves(sample, (leaf) => {
    if (leaf.kind !== 'scalar' || leaf.text !== SCALAR_SAMPLES.get(leaf.type)) return leaf;
    if (leaf.type === STRING) return { ...leaf, text: `${leaf.text}${count++ || ''}` };
    const start = leaf.type === 'java.lang.Long' ? longsFrom : 0;
    return COUNTED.includes(leaf.type) ? { ...leaf, text: String(start + Number(leaf.text) + count++) } : leaf;
  });
}

export function objectClassesIn(value: JavaValue): string[] {
  if (value.kind === 'object') return [value.type, ...Object.values(value.fields).flatMap(objectClassesIn)];
  if (value.kind === 'map') return value.entries.flat().flatMap(objectClassesIn);
  if (value.kind === 'optional') return objectClassesIn(value.value);
  return 'items' in value ? value.items.flatMap(objectClassesIn) : [];
}

function mapLeaves(value: JavaValue, change: (leaf: JavaValue) => JavaValue): JavaValue {
  const inside = (part: JavaValue): JavaValue => mapLeaves(part, change);
  switch (value.kind) {
    case 'array':
    case 'collection':
      return { ...value, items: value.items.map(inside) };
    case 'map':
      return { ...value, entries: value.entries.map(([key, held]) => [inside(key), inside(held)]) };
    case 'optional':
      return { ...value, value: inside(value.value) };
    case 'object':
      return {
        ...value,
        fields: Object.fromEntries(Object.entries(value.fields).map(([name, held]) => [name, inside(held)])),
      };
    default:
      return change(value);
  }
}
