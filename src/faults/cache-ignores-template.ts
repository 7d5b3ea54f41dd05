import { t } from '../language/messages';
import type { Fault } from './fault';

export const CACHE_IGNORES_TEMPLATE = {
  id: 'cache-ignores-template',
  severity: 'warning',
  foundIn: ['code'],
  title: t('Cache or session ignores your JSON serializer'),
  summary: t('JSON is configured on a template, but @Cacheable or sessions still use JDK serialization.'),
  fix: t('Give the cache or the session store its own serializer. If you want JDK serialization, set it explicitly.'),
  messages: {
    manager: {
      text: t(
        '{annotation} stores its values with JDK serialization. The cache manager has its own serializers. It does not use the JSON serializer of {template}.',
      ),
      fix: t(
        "Call serializeValuesWith on the cache's RedisCacheConfiguration. Pass a serializer that can read the cached classes. If you want JDK serialization, set it explicitly.",
      ),
    },
    namedCache: {
      text: t(
        "{annotation} stores its values with JDK serialization. This cache is configured by name, so it does not use the JSON serializer of the cache manager's default configuration.",
      ),
      fix: t(
        "Build this cache's configuration from the manager's default configuration. If you want JDK serialization, set it explicitly.",
      ),
    },
    sessions: {
      text: t(
        'Sessions are stored with JDK serialization. Spring Session does not use the JSON serializer of {template}. It uses only a serializer bean named {bean}.',
      ),
      fix: t(
        "Define a serializer bean named {bean} that can read the session's attributes. If you want JDK serialization, make it a JdkSerializationRedisSerializer.",
      ),
    },
  },
  page: {
    text: [
      'Since Spring Data Redis 2.0, a cache manager has its own serializers, and ignores those of your template. Spring Session ignores them too. It uses only a bean named `springSessionDefaultRedisSerializer`.',
      'For a cache, the quick fix adds the serializer to your `RedisCacheConfiguration`. If you have none, it adds one as a bean, unless that bean would override a `spring.cache.redis` setting. For sessions, the quick fix gives the required name to an unused serializer bean.',
      'The finding is only an `info` if sessions look unused: only a dependency switches them on, and either no code uses a session or the login is `STATELESS`. For sessions, it is also an `info` if each JSON template is declared for one class of values.',
      "If Redisson is on the class path, Spring Boot's default cache is Redisson's JCache. That cache gets no finding.",
    ],
    example: `
        @Bean RedisTemplate<String, Object> redisTemplate(RedisConnectionFactory factory) {
          RedisTemplate<String, Object> users = new RedisTemplate<>();
          users.setConnectionFactory(factory);
          users.setKeySerializer(RedisSerializer.string());
          users.setValueSerializer(RedisSerializer.json()); // the cache does not use this
          return users;
        }

        @Cacheable("names") public String nameOf(long id) { return "Ada"; }
      + @Bean RedisCacheConfiguration cacheConfiguration() {
      +   return RedisCacheConfiguration.defaultCacheConfig()
      +       .serializeValuesWith(SerializationPair.fromSerializer(RedisSerializer.json()));
      + }`,
  },
} as const satisfies Fault;
