import { expect, test } from 'vitest';
import { factsOf } from '../../../src/analyze/facts/file-facts';
import { indexOf, pathOf } from '../support/workspace';

// The Java names are those that getClass() gives on JDK 17.
test.each([
  ['java', 'List.of()', 'java.util.ImmutableCollections$ListN'],
  ['java', 'List.of(1, 2)', 'java.util.ImmutableCollections$List12'],
  ['java', 'Map.of(1, 2)', 'java.util.ImmutableCollections$Map1'],
  ['java', 'Map.of(1, 2, 3, 4)', 'java.util.ImmutableCollections$MapN'],
  ['java', 'list.stream().map(String::trim).toList()', 'java.util.ImmutableCollections$ListN'],
  ['java', 'list.stream().collect(Collectors.toList())', undefined],
  ['java', 'Arrays.asList(1)', 'java.util.Arrays$ArrayList'],
  ['java', 'Collections.singleton(1)', 'java.util.Collections$SingletonSet'],
  ['java', 'Collections.unmodifiableList(list)', 'java.util.Collections$UnmodifiableRandomAccessList'],
  ['java', 'list.subList(0, 1)', 'java.util.ArrayList$SubList'],
  ['java', 'map.keySet()', 'java.util.HashMap$KeySet'],
  ['java', 'new LinkedHashMap<>().values()', 'java.util.LinkedHashMap$LinkedValues'],
  ['java', 'new ArrayList<>(map.keySet())', undefined],
  ['java', 'List.of(1).toArray()', undefined],
  ['kotlin', 'emptyList<String>()', 'kotlin.collections.EmptyList'],
  ['kotlin', 'listOf(1)', 'java.util.Collections$SingletonList'],
  ['kotlin', 'listOf(1, 2)', 'java.util.Arrays$ArrayList'],
  ['kotlin', 'mutableMapOf(1 to 2)', undefined],
  ['kotlin', 'list.toList()', undefined],
])('in %s, %s is a %s', async (language, expression, runtimeClass) => {
  const call = `redis.opsForValue().set("k", ${expression})`;
  const [name, text] =
    language === 'java'
      ? ['A.java', `class A { void a(RedisTemplate redis, List<String> list, Map<String, String> map) { ${call}; } }`]
      : ['A.kt', `class A { fun a(redis: RedisTemplate<String, Any>, list: List<String>) { ${call} } }`];
  const index = await indexOf({ [name]: text });
  await index.analyze();
  const [{ operands }] = factsOf(pathOf(name), index.project).uses;
  expect(operands.find(({ slot }) => slot === 'value').immutable?.runtimeClass).toBe(runtimeClass);
});
