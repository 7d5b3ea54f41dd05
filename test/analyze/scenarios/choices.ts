// Serializers and beans that a profile, a setting or an optional bean chooses.
import { client, JDK_BYTES, JSON_VALUES, template, templateWith } from './parts';

export const CHOICE_SCENARIOS = [
  {
    name: 'serializer in the body of an enum constant',
    source: `
    enum Format {
        JSON { RedisSerializer<?> serializer() { return ${JSON_VALUES}; } },
        JDK { RedisSerializer<?> serializer() { return RedisSerializer.java(); } };
        abstract RedisSerializer<?> serializer();
    }
    ${templateWith('Format.JSON.serializer()')}
    ${templateWith('Format.JDK.serializer()', { name: 'legacy' })}`,
  },
  {
    name: 'serializer made by its class name',
    source: `
    static RedisSerializer<?> named(String name) {
        try {
            return (RedisSerializer<?>) Class.forName(name).getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException error) {
            throw new IllegalStateException(error);
        }
    }
    ${templateWith('named("org.springframework.data.redis.serializer.StringRedisSerializer")')}`,
  },
  {
    name: 'operations that are injected by the name of the template',
    rule: 'jdk-keys',
    message: /Spring Boot's own redisTemplate, which writes keys with JDK/,
    source: client(
      'values.set("user:1", "Ada");\nreturn "done";',
      '@Resource(name = "«redisTemplate¦stringRedisTemplate»") ValueOperations<String, String> values;',
    ),
    fails: new RegExp(`\\{${JDK_BYTES}t`),
    works: /\{user:1=Ada\}/,
  },
  {
    name: 'primary bean under a profile that is off',
    source: `
    ${template('template.setDefaultSerializer(RedisSerializer.string());', { name: 'live' }).replace('@Bean', '@Bean @Profile("!demo")')}
    ${client('redis.opsForValue().set("user:1", "Ada");\nreturn "done";')}
    @Bean @Primary @Profile("demo")
    RedisTemplate<String, Object> stub() { throw new IllegalStateException(); }`,
    works: /\{user:1=Ada\}/,
  },
];
