import { t } from '../language/messages';
import type { Fault } from './fault';

export const NON_STRING_ARGUMENT = {
  id: 'non-string-argument',
  severity: 'warning',
  foundIn: ['code', 'exceptions'],
  title: t('An argument is not a String'),
  summary: t('A string serializer gets something that is not a String, or a cache key cannot be converted to text.'),
  fix: t('Convert the argument with String.valueOf. For a cache, add a key expression.'),
  messages: {
    cast: {
      text: t(
        'An instance of {className} reached StringRedisSerializer, which accepts only strings. The compiler does not check this for raw templates or opsForHash().',
      ),
      fix: t(
        'Convert the key, field or value with String.valueOf. Or give the cache a key expression, or set a serializer that accepts the type.',
      ),
    },
    cacheKey: {
      text: t(
        'The cache key is an instance of {className}, which has neither a toString() of its own nor a converter to String.',
      ),
      fix: t(
        'Give the annotation a key expression, such as key = "#user.id". Or override toString(), or register a converter with configureKeyConverters.',
      ),
    },
    unnamedCacheKey: {
      text: t('The cache key is an object that has neither a toString() of its own nor a converter to String.'),
      fix: t(
        'Give the annotation a key expression, such as key = "#user.id". Or override toString(), or register a converter with configureKeyConverters.',
      ),
    },
  },
  page: {
    signs: ['`cannot be cast to java.lang.String`; `Cannot convert cache key`'],
    text: [
      '`StringRedisSerializer` casts its argument to `String`. The compiler does not check raw types, `opsForHash()` or script arguments, so the call throws `ClassCastException`. The quick fix converts numbers, booleans and UUIDs.',
      'If the only parameter of a `@Cacheable` method has no `toString()`, the call throws "Cannot convert cache key". Add a `key` expression, a `toString()` or a key converter.',
    ],
    example: `
        Long userId = 7L;
      - stringTemplate.opsForHash().put("names", userId, "Ada");
      + stringTemplate.opsForHash().put("names", String.valueOf(userId), "Ada");`,
  },
} as const satisfies Fault;
