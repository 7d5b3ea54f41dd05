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
      'Digits that fit 32 bits are read as an `Integer`. So the cast throws for small numbers only, and tests with large ids pass.',
      "A key gets no finding if it is only ever given a timestamp in milliseconds, or no number at all. Nor does a `@Cacheable` method that returns a primitive `long`, because Spring's proxy converts the number.",
      "The quick fix rewrites a cast to `long`, and Kotlin's `as Long`. `GenericToStringSerializer<>(Long.class)` works too.",
    ],
    example: `
        jsonTemplate.opsForValue().set("count", 5L);
      - long count = (Long) jsonTemplate.opsForValue().get("count");
      + long count = ((Number) jsonTemplate.opsForValue().get("count")).longValue();`,
  },
} as const satisfies Fault;
