// Caches that work with JDK serialization. "Store cached values as JSON" must keep them working, or not be offered.
import { cached, JDK_BYTES, JSON_VALUES, templateWith } from './parts';

const bean = (members) => `@lombok.Data public static class Item implements Serializable { ${members} }`;

/** A name, the cached type, its value, the classes, and the Boot versions on which some JSON serializer works. */
const CACHES = [
  [
    'a record',
    'Item',
    'new Item("Ada", 5L)',
    'public record Item(String name, Long count) implements Serializable {}',
    '34',
  ],
  ['List.of', 'List<String>', 'List.of("Ada")', '', ''],
  ['a Long', 'Long', '5L', '', '34'],
  ['an enum', 'Item', 'Item.OPEN', 'public enum Item { OPEN }', '34'],
  ['a LocalDate', 'LocalDate', 'LocalDate.of(2024, 5, 6)', '', '34'],
  [
    'a class with one constructor',
    'Item',
    'new Item("Ada", 5)',
    bean('private final String name; private final int count;'),
    '34',
  ],
  [
    'a flag whose name starts with is',
    'Item',
    'Item.opened()',
    '@lombok.Getter @lombok.EqualsAndHashCode public static class Item implements Serializable { private boolean isOpen; static Item opened() { Item item = new Item(); item.isOpen = true; return item; } }',
    '',
  ],
  [
    'a field that JSON ignores',
    'Item',
    'Item.of("Ada")',
    bean(
      'private int id; @JsonIgnore private String name; static Item of(String name) { Item item = new Item(); item.name = name; return item; }',
    ),
    '',
  ],
  ['a map with Long keys', 'Map<Long, String>', 'new HashMap<>(Map.of(1L, "Ada"))', '', ''],
  [
    'a computed getter',
    'Item',
    'new Item()',
    bean('private String name = "Ada"; public int getLength() { return 3; }'),
    '34',
  ],
  ['an Optional result', 'Optional<Item>', 'Optional.of(new Item())', bean('private String name = "Ada";'), '34'],
];

export const JSON_CACHE_SCENARIOS = CACHES.flatMap(([name, type, value, classes, boots]) =>
  ['3', '4'].map((boot) => ({
    name: `JSON cache for ${name}`,
    boot,
    rule: 'cache-ignores-template',
    message: boots.includes(boot)
      ? /the JSON serializer of redisTemplate\.$/
      : /"Store cached values as JSON" is not offered, because/,
    annotations: '@EnableCaching',
    source: `${templateWith(`«${JSON_VALUES}¦RedisSerializer.java()»`)}
    ${classes}
    ${cached(`${type} find(int id) { return ${value}; }`, `find(1).equals(${value})`)}`,
    fails: new RegExp(`^returns true \\| \\{items::1=${JDK_BYTES}`),
    works: new RegExp(`^returns true \\| \\{items::1=${JDK_BYTES}`),
    fixes: boots.includes(boot) ? 1 : 0,
    fixed: { 0: /^returns true \| \{items::1=[^\\]/ },
  })),
);
