import { t } from '../language/messages';
import type { Fault } from './fault';

export const JDK_KEYS = {
  id: 'jdk-keys',
  severity: 'warning',
  foundIn: ['code', 'exceptions'],
  title: t('Keys are unreadable in redis-cli'),
  summary: t('Keys are written with JDK serialization, so other clients cannot find them.'),
  fix: t('Set a string serializer for keys and hash keys. Then rename the stored keys.'),
  messages: {
    forgotten: t('No key serializer is set, so keys are written with JDK serialization.'),
    chosen: t('Keys are written with JDK serialization.'),
    values: t('Values are {format}.'),
    bootBean: {
      text: t("This is Spring Boot's own {bean}, which writes keys with JDK serialization."),
      fix: t(
        'Inject a StringRedisTemplate, or define a template with a string serializer for keys. Then rename the stored keys.',
      ),
    },
    throughBootBean: {
      text: t("This call uses Spring Boot's own {bean}, which writes keys with JDK serialization."),
      fix: t(
        'Use a StringRedisTemplate, or define a template with a string serializer for keys. Then rename the stored keys.',
      ),
    },
    effect: t(
      'Each stored key starts with the bytes \\xac\\xed\\x00\\x05, so redis-cli, key patterns and other services cannot find it.',
    ),
    unused: t('No call in the workspace uses the key serializer.'),
    streamGroup: t(
      "The stream's key was written with JDK serialization. So it is not the key that has the consumer group.",
    ),
  },
  page: {
    signs: ["Keys like `\\xac\\xed\\x00\\x05t…`; `NOGROUP No such key '��'`"],
    text: [
      'Nothing throws, but `user:1` is stored as `\\xac\\xed\\x00\\x05t\\x00\\x06user:1`. So redis-cli, `keys("user:*")` and other services do not find it.',
      "Spring Boot's own `redisTemplate` does the same. The finding is then on the field that receives it. `@Resource RedisTemplate<String, String> redisTemplate` receives it too, because `@Resource` injects by name. If one new template bean would correct several fields, they share one finding. If the template comes from `getBean`, the finding is on its first use in each file.",
      'The finding is only an `info` in these cases:',
      '- The template is used only for connection callbacks or repositories, which bypass its serializers.',
      '- It is an unused `RedisTemplate<?, ?>`.',
      '- Nothing uses the template, and the application reaches Redis in another way.',
      "- A test injects Spring Boot's template, and the application itself uses Redis.",
      'The first quick fix keeps the format of values, so renamed keys stay readable.',
    ],
    example: `
        RedisTemplate<String, Object> users = new RedisTemplate<>();
      + users.setKeySerializer(RedisSerializer.string());
      + users.setHashKeySerializer(RedisSerializer.string());
        users.setValueSerializer(RedisSerializer.json());`,
  },
} as const satisfies Fault;
