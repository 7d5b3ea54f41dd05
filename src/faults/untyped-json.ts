import { t } from '../language/messages';
import type { Fault } from './fault';

export const UNTYPED_JSON = {
  id: 'untyped-json',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  title: t('JSON comes back as the wrong type'),
  summary: t('JSON without class hints is read as Object, so an object comes back as a LinkedHashMap.'),
  fix: t(
    'Give the serializer the stored class. Or turn class hints on (default typing), with a validator that allows only your packages. Then delete the stored values.',
  ),
  messages: {
    plainCast: {
      text: t('JSON has no type for {expected}, so without a class hint the value came back as {actual}.'),
      fix: t(
        'Use a serializer that is typed to the class, or put the value in a field of a class of your own. Then delete the stored values.',
      ),
    },
    jacksonCast: {
      text: t(
        'The JSON has no class hint and was read as Object, so it came back as a LinkedHashMap instead of {expected}. With a cache, this happens on the first hit.',
      ),
      fix: t(
        'Use a serializer typed to the class. Or turn class hints on (default typing), with a validator that allows only your own packages. If you pass a mapper to a generic serializer, the serializer adds no class hints. Then delete the stored values.',
      ),
    },
    fastjsonCast: {
      text: t(
        "fastjson read the value as {actual} instead of {expected}. The JSON has no @type, or the reader's autoType filter does not accept that class.",
      ),
      fix: t(
        'Parse into an explicit class, or write with WriteClassName and accept your own packages with JSONReader.autoTypeFilter.',
      ),
    },
  },
  page: {
    signs: ['`LinkedHashMap cannot be cast`; `JSONObject cannot be cast`'],
    text: [
      'The code casts the result to one of its classes, which throws `ClassCastException`. With fastjson the result is a `JSONObject`. With `@Cacheable`, the first call works and the second fails. Jackson loses the class of a `Set`, a date, a `UUID` and a `BigDecimal` in the same way.',
      'These serializers write no class hints:',
      '- `new Jackson2JsonRedisSerializer<>(Object.class)`',
      '- `new GenericJackson2JsonRedisSerializer(mapper)`, which does not turn default typing on in that mapper',
      '- `GenericJacksonJsonRedisSerializer.builder().build()`, in Spring Boot 4',
      'Turn default typing on in a separate mapper, not in the one that writes HTTP responses. For fastjson, accept your packages with `JSONReader.autoTypeFilter`. Code that converts the map itself is not reported.',
    ],
    example: `
        record User(String name) {}

      - template.setValueSerializer(new Jackson2JsonRedisSerializer<>(Object.class));
      + template.setValueSerializer(new Jackson2JsonRedisSerializer<>(User.class));
        template.opsForValue().set("user:1", new User("Ada"));
        User user = (User) template.opsForValue().get("user:1");`,
  },
} as const satisfies Fault;
