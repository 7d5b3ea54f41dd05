import { t } from '../language/messages';
import type { Fault } from './fault';

export const LONG_AS_INTEGER = {
  id: 'long-as-integer',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  title: t('A Long comes back as an Integer'),
  summary: t('A small Long is stored as a plain JSON number, and comes back as an Integer.'),
  fix: t('Read it as ((Number) value).longValue(), or use a serializer that is typed to Long.'),
  messages: {
    cast: t('A Long is stored as a plain JSON number. If the number is small enough, it comes back as an Integer.'),
  },
  page: {
    signs: ['`Integer cannot be cast to java.lang.Long`'],
    text: [
      'A number that fits in 32 bits is read as an `Integer`. So the cast throws only for small numbers, and tests with large ids pass.',
      "A key is not reported if the code stores only timestamps in milliseconds there, or no numbers at all. A `@Cacheable` method that returns a primitive `long` is not reported either, because Spring's proxy converts the number.",
      "The quick fix rewrites a cast to `long`, and Kotlin's `as Long`. `GenericToStringSerializer<>(Long.class)` works too.",
    ],
    example: `
        jsonTemplate.opsForValue().set("count", 5L);
      - long count = (Long) jsonTemplate.opsForValue().get("count");
      + long count = ((Number) jsonTemplate.opsForValue().get("count")).longValue();`,
  },
} as const satisfies Fault;
