import { typed } from './setups';

const snake = typed(
  'setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)',
  'registerModule(new ParameterNamesModule())',
);

export const CREATORS = {
  'only a constructor with parameters': {
    classes: '@Value class Item { long id; String firstName; }',
    setups: { snake },
    expect: {
      generic: 'no-creator',
      modules: 'fine',
      'modules@2': 'fine',
      snake: 'fine',
      'snake@2': 'fine',
      typed3: 'fine',
    },
  },
  'a constructor with one parameter': {
    classes: '@Value class Item { String name; }',
    expect: { typed: 'no-creator', 'modules@2': 'no-creator', modules: 'fine', typed3: 'fine' },
  },
  'two constructors with parameters': {
    classes:
      '@Value @AllArgsConstructor class Item { long id; String name; public Item(String name) { this(0, name); } }',
    expect: { 'modules@2': 'fine', modules: 'no-creator', typed3: 'no-creator' },
  },
  'a builder': {
    classes: '@Data @Builder class Item { private long id; private String name; }',
    expect: { generic: 'no-creator', modules: 'fine', typed3: 'no-creator' },
  },
  'a builder for Jackson': {
    classes: '@Value @Builder @Jacksonized class Item { long id; @JsonProperty("title") String name; boolean isNew; }',
    expect: { typed: 'unreadable-property', allVisible: 'unreadable-root' },
  },
  'an annotated factory method': {
    classes: `@Getter @AllArgsConstructor(access = AccessLevel.PRIVATE) class Item { private final long id; private final String name;
      @JsonCreator static Item of(@JsonProperty("id") long id, @JsonProperty("name") String name) { return new Item(id, name); } }`,
    expect: { generic: 'fine', typed3: 'fine' },
  },
  'a creator whose parameters have no names': {
    classes:
      '@Getter class Item { long id; String name; @JsonCreator Item(long id, String name) { this.id = id; this.name = name; } }',
    expect: { 'typed@2': 'no-creator', typed: 'no-creator', modules: 'fine' },
  },
  'a parameter with another name than its field': {
    classes: `@Getter class Item { private final long id; private final String name;
      public Item(long key, String name) { this.id = key; this.name = name; } }`,
    expect: { modules: 'fine', typed3: 'unreadable-property' },
  },
  'a record': {
    classes: 'record Item(long id, String firstName) {}',
    setups: { snake },
    expect: { generic: 'fine', nonFinal: 'unreadable-root', 'snake@2': 'no-creator', snake: 'fine', generic3: 'fine' },
  },
  'a record with annotations': {
    classes: 'record Item(@JsonProperty("key") long id, @JsonIgnore String note, boolean isNew) {}',
    expect: { 'typed@2': 'fine', typed: 'fine', strict3: 'fine' },
  },
  'a record that gained a primitive': {
    classes: 'record Item(String name) {}',
    changedTo: 'record Item(String name, int size) {}',
    expect: { generic: 'fine', generic3: 'field-drift' },
  },
  'a class that is written as one value': {
    classes: `class Item { public Code code; }
      class Code { private final String text; @JsonCreator Code(String text) { this.text = text; } @JsonValue String text() { return text; } }`,
    expect: { typed: 'fine', generic: 'fine', generic3: 'fine' },
  },
  'a record that is written as one value': {
    classes: 'class Item { public Id id; } record Id(@JsonValue long raw) {}',
    expect: { 'typed@2': 'unwritable-type', typed: 'fine' },
  },
  'such a class with no creator': {
    classes: 'class Item { public Code code; } class Code { @JsonValue String text; }',
    expect: { typed: 'no-creator' },
  },
  'an inner class': {
    classes: 'class Item { public Line line; public class Line { public String sku; } }',
    expect: { typed: 'fine', generic: 'no-creator' },
  },
  'an interface with no class hint': {
    classes:
      'class Item { public Shape shape; } interface Shape {} class Circle implements Shape { public int radius; }',
    expect: { typed: 'no-creator', generic: 'fine' },
  },
};
