import { t } from '../language/messages';
import type { Fault } from './fault';

export const UNREADABLE_ROOT = {
  id: 'unreadable-root',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  title: t('The top-level value cannot be read back'),
  summary: t('The top-level value gets no class hint such as @class, so Jackson writes it but cannot read it back.'),
  fix: t(
    'Copy a collection into an ArrayList, HashSet or HashMap. For a final class, use a serializer that is typed to the class.',
  ),
  inCode: { atCall: ['template-conflict'] },
  messages: {
    noHintProperty: t('The reader expects a class hint in {property}, and the stored object has none.'),
    noWrapperArray: t('The reader expects a class hint in a wrapper array, and the stored object has none.'),
    finalClass: {
      text: t(
        'With DefaultTyping.NON_FINAL, records, Kotlin classes, other final classes and Map.of() are written without a class hint. If the value is none of these, a serializer with different default typing wrote it.',
      ),
      fix: t(
        "Use a serializer typed to the class, put @JsonTypeInfo on the class, or use the generic serializer's own default typing. Copy a Map.of() into a HashMap. If another serializer wrote the value, give both sides the same default typing and delete the old values.",
      ),
    },
    jackson3: t(
      'With Jackson 3, GenericJacksonJsonRedisSerializer writes no class hints unless enableDefaultTyping is called.',
    ),
    bareArray: {
      text: t(
        'The stored value is a plain JSON array, and the reader misread its first element as a class name. List.of(), Stream.toList() and Set.of() return final classes, which are written without a class hint.',
      ),
      fix: t(
        'Copy the collection into an ArrayList or HashSet, wrap it in an object, or use a serializer typed to it. Delete the stored values.',
      ),
    },
  },
  page: {
    signs: ["`missing type id property '@class'`; `expected START_ARRAY`; `expected VALUE_STRING`"],
    text: [
      'The write succeeds, and each read throws. JSON from a serializer with different default typing gives the same exception.',
      'In this table, "Spring\'s own" is the default typing that `GenericJackson2JsonRedisSerializer` sets up by itself.',
      '| Top-level value | Fails with this default typing |',
      '| --- | --- |',
      "| A record, a final class, a Kotlin class | `NON_FINAL`, and Spring's own before 2.7 |",
      "| `List.of`, `Set.of`, `Map.of`, `Stream.toList()` | `NON_FINAL`, and Spring's own |",
      "| Kotlin's `emptyList()`, `emptySet()`, `emptyMap()` | `NON_FINAL` |",
      '| `Collections.singletonMap`, or `mapOf` with one pair: it has a class hint, but Jackson cannot create it | Any |',
      '| Any concrete class | `OBJECT_AND_NON_CONCRETE` and narrower modes |',
      "| An enum: it is read as a `String`, and the cast throws | `NON_FINAL`, and Spring's own |",
      'The quick fix copies the collection. In Kotlin it appends `toMutableList()` or a similar call. For a final class, `RedisSerializer.json()` and `@JsonTypeInfo` work too.',
      'The finding is only an `info` if the workspace reads that key only as text.',
    ],
    example: `
      - jsonTemplate.opsForValue().set("names", List.of("Ada", "Grace"));
      + jsonTemplate.opsForValue().set("names", new ArrayList<>(List.of("Ada", "Grace")));
        List<String> names = (List<String>) jsonTemplate.opsForValue().get("names");`,
  },
} as const satisfies Fault;
