import { hinted } from './setups';
import { long, map, text } from './values';

const shapes = (annotations) =>
  `class Item { public Shape shape; } ${annotations} interface Shape {} class Circle implements Shape { public int radius; }`;
const CIRCLE = '@JsonSubTypes(@JsonSubTypes.Type(value = Circle.class, name = "circle"))';
const container = (type, runtimeClass, expect) => ({ type, runtimeClass: `java.util.${runtimeClass}`, expect });

export const HINTS = {
  'which fields get a hint': {
    classes: `enum State { NEW } class Item { public Long id; public int size; public UUID key; public BigDecimal price; public Date at;
      public State state; public List<Long> ids; public String[] tags; public byte[] image; public Object any; }`,
    fields: { any: long(5) },
    setups: { onlyAbstract: hinted('NON_CONCRETE_AND_ARRAYS') },
    expect: {
      'generic@2': 'fine',
      generic: 'fine',
      generic3: 'fine',
      nonFinal: 'fine',
      everything: 'fine',
      allVisible: 'fine',
      wrapperObject: 'fine',
      redisson: 'fine',
      onlyAbstract: 'unreadable-root',
      validated: 'type-not-allowed',
      typed: 'long-as-integer',
      untyped: 'untyped-json',
    },
  },
  'a Long': { type: 'Long', expect: { generic: 'long-as-integer', everything: 'fine', redisson: 'fine' } },
  'an enum': { classes: 'enum Item { NEW }', expect: { generic: 'unreadable-root', everything: 'fine' } },
  'a final class with the annotation that the fix names': {
    classes: '@JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) record Item(long id) {}',
    expect: { nonFinal: 'fine' },
  },
  'an immutable list': container('List<String>', 'ImmutableCollections$List12', {
    generic: 'unreadable-root',
    everything: 'fine',
    generic3: 'unreadable-root',
  }),
  'a part of a list': container('List<String>', 'ArrayList$SubList', { generic: 'unreadable-collection' }),
  'a singleton map': container('Map<String, String>', 'Collections$SingletonMap', {
    'generic@2': 'fine',
    generic: 'unreadable-root',
    nonFinal: 'fine',
  }),
  'an unmodifiable map': container('Map<String, String>', 'Collections$UnmodifiableMap', {
    generic: 'unreadable-root',
    generic3: 'unreadable-root',
  }),
  'a map of the project': {
    classes: 'public class Item extends HashMap<String, Object> {}',
    value: map('~Item', [text('code'), long(200)]),
    expect: { generic: 'fine', typed: 'long-as-integer' },
  },
  'Long keys at the top level': { type: 'Map<Long, String>', expect: { generic: 'map-key' } },
  'Long keys in a field': { classes: 'class Item { public Map<Long, String> names; }', expect: { generic: 'fine' } },
  'objects as keys': {
    classes:
      'class Item { public Map<Key, String> names; } class Key { public long id; public String toString() { return "Key"; } }',
    expect: { generic: 'map-key', generic3: 'map-key' },
  },
  'a generic class': {
    classes: 'class Box<T> { public T held; } class Item { public Box<Long> box; }',
    expect: { typed: 'fine', generic: 'fine' },
  },
  'a type variable with a bound': {
    classes: 'class Item<T extends Line> { public T line; } class Line { public int size; }',
    type: 'Item<Line>',
    expect: { typed: 'fine' },
  },
  'named subtypes': {
    classes: shapes(`@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind") ${CIRCLE}`),
    expect: { typed: 'fine', generic: 'fine', generic3: 'fine' },
  },
  'named subtypes that are not listed': {
    classes: shapes('@JsonTypeInfo(use = JsonTypeInfo.Id.NAME)'),
    expect: { typed: 'class-missing' },
  },
  'a name as a wrapper': {
    classes: shapes(`@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT) ${CIRCLE}`),
    expect: { typed: 'fine' },
  },
  'a minimal class name': {
    classes: shapes('@JsonTypeInfo(use = JsonTypeInfo.Id.MINIMAL_CLASS)'),
    expect: { typed: 'fine' },
  },
  'a named subtype at the top level': {
    classes: '@JsonTypeInfo(use = JsonTypeInfo.Id.NAME) class Item { public long id; }',
    expect: { typed: 'fine', generic: 'unreadable-root' },
  },
};
