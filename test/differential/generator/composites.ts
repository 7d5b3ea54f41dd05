// Typed values that need classes of their own, or a container.
import { collectionOf, declaredAs, mapOf, RUNTIME_CLASSES } from './values';

/** Classes with a constructor for all fields cannot extend one another without more code. */
export const EXTENSIBLE = ['bean', 'data', 'getterSetter'];

export const bean = (d, options) => d.instanceOf(d.newClass(options));
export const element = (d) => (d.random.chance(0.5) ? bean(d) : d.scalar(d.random.pick(['String', 'Long', 'Integer'])));

/** Marks a value of which the declared type shows too little. */
export function hidden(d, typed) {
  d.dependsOnValue = true;
  return typed;
}

export function anything(d) {
  const kind = d.random.weighted({ String: 3, Integer: 2, Long: 3, BigDecimal: 1, Date: 1, bean: 4, list: 1, enum: 1 });
  if (kind === 'list') return collectionOf('List', element(d));
  if (kind === 'enum') return d.newEnum();
  return kind === 'bean' ? bean(d) : d.scalar(kind);
}

export function withRuntimeClass(d) {
  const declared = d.random.weighted({ List: 6, Set: 2, Map: 2 });
  const runtime = d.random.entry(RUNTIME_CLASSES[declared]);
  const item = declared === 'Set' ? d.scalar('String') : element(d);
  const typed =
    declared === 'Map' ? mapOf('Map', d.scalar('String'), item, runtime) : collectionOf(declared, item, runtime);
  return { ...typed, expression: RUNTIME_CLASSES[declared][runtime][1] };
}

/** A class such as `Result<T>` around a value. */
export function wrapped(d, item) {
  const shape = d.newClass({ variable: 'T' }, 1);
  d.addField(shape, d.random.chance(0.5) ? declaredAs('T', item) : collectionOf('List', declaredAs('T', item)));
  return declaredAs(`${shape.name}<${item.type}>`, d.instanceOf(shape));
}

/** A value that is declared as its interface or its superclass. */
export function polymorphic(d) {
  const style = d.random.pick(EXTENSIBLE);
  const kind = d.random.weighted({ interface: 2, abstract: 2, concrete: 1 });
  const base =
    kind === 'interface'
      ? d.newShape(['Payment', 'Event', 'Rule'], { isInterface: true })
      : d.newClass({ style, modifier: kind === 'abstract' ? kind : undefined }, 1);
  const above = base.isInterface ? { interfaces: [base.name] } : { style, parent: { type: base.name, shape: base } };
  const shape = d.newClass(above);
  const hint = d.random.weighted({ none: 5, name: 3, class: 1 });
  if (hint === 'class') base.annotations.push('@JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)');
  if (hint === 'name') {
    base.annotations.push(
      '@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")',
      `@JsonSubTypes({@JsonSubTypes.Type(value = ${shape.name}.class, name = "${shape.name.toLowerCase()}")})`,
    );
  }
  if (kind === 'concrete') d.dependsOnValue = true;
  return declaredAs(base.name, d.instanceOf(shape));
}

export function keyed(d) {
  const kind = d.random.weighted({ Long: 5, Integer: 3, enum: 3, UUID: 1, LocalDate: 1, bean: 2 });
  const key = kind === 'enum' ? d.newEnum() : kind === 'bean' ? d.instanceOf(d.newClass({}, 1)) : d.scalar(kind);
  return mapOf('Map', key, d.scalar('String'));
}

export function concreteContainer(d) {
  const declared = d.random.pick('ArrayList LinkedList HashSet TreeSet Collection Deque HashMap TreeMap'.split(' '));
  const item = d.scalar('String');
  return declared.endsWith('Map') ? mapOf(declared, item, element(d)) : collectionOf(declared, item);
}

/** A class around one value, such as an id. */
export function valueObject(d) {
  const shape = d.newClass({ style: d.random.pick(['immutable', 'record']) }, 0);
  const held = d.addField(shape, d.scalar(d.random.pick(['String', 'Long'])));
  if (d.random.chance(0.6)) held.annotations.push('@JsonValue');
  return d.instanceOf(shape);
}

/** A response class that is a map. */
export function ownMap(d) {
  const shape = d.newClass({ style: 'bean', parent: { type: 'HashMap<String, Object>' } }, 0);
  const { value } = mapOf('Map', d.scalar('String'), element(d));
  return hidden(d, { type: shape.name, value: { ...value, type: d.binaryName(shape) } });
}

export function enumContainer(d) {
  const constant = d.newEnum();
  return d.random.chance(0.5)
    ? collectionOf('EnumSet', constant, 'RegularEnumSet')
    : mapOf('EnumMap', constant, d.scalar('Integer'));
}
