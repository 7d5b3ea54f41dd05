import { t } from '../language/messages';
import type { Fault } from './fault';

export const JAVA_TIME = {
  id: 'java-time',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  title: t('java.time values need JavaTimeModule'),
  summary: t('A Jackson 2 mapper cannot handle a java.time value, because it has no JavaTimeModule.'),
  fix: t('Register JavaTimeModule on the mapper that the serializer uses.'),
  messages: {
    noModule: {
      text: t(
        "The serializer's ObjectMapper cannot handle {type}. It is not Spring Boot's mapper, so it lacks JavaTimeModule even if that is on the class path.",
      ),
      fix: t(
        'Register JavaTimeModule on the mapper that the serializer uses, as in serializer.configure(mapper -> mapper.registerModule(new JavaTimeModule())). If you pass a new mapper to GenericJackson2JsonRedisSerializer instead, it stops writing class hints.',
      ),
    },
  },
  page: {
    signs: ['`Java 8 date/time type … not supported by default`'],
    text: [
      'The write throws an exception. Before Jackson 2.12, the read throws instead. A serializer builds its own mapper, so it is not enough to have the module on the class path. Jackson 3 needs no module. A field is not reported if the method creates the object and clearly leaves that field null.',
      'The quick fix registers the module on your mapper. If you have none, it calls `configure` on the generic serializer, which keeps its class hints. If you pass a new mapper to the generic serializer instead, the class hints are lost: see [untyped-json](#untyped-json).',
    ],
    example: `
        record Order(LocalDateTime placed) {}

      - template.setValueSerializer(new GenericJackson2JsonRedisSerializer());
      + template.setValueSerializer(new GenericJackson2JsonRedisSerializer()
      +     .configure(mapper -> mapper.registerModule(new JavaTimeModule())));
        template.opsForValue().set("order:1", new Order(LocalDateTime.now()));`,
  },
} as const satisfies Fault;
