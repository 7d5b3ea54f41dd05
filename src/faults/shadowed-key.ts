import { t } from '../language/messages';
import type { Fault } from './fault';

export const SHADOWED_KEY = {
  id: 'shadowed-key',
  severity: 'warning',
  foundIn: ['data'],
  title: t('The same key exists twice'),
  summary: t('The same key exists twice: with a plain name, and with a serialized name.'),
  fix: t('Decide which value is right, and delete the other key. Use one key serializer for these keys.'),
  page: {
    text: [
      'Two templates with different key serializers write the same name, and each sees only its own key. A rename never overwrites a key, so delete one of the two first.',
      'A cache key is reported too if it exists as both `SimpleKey [a,b]` and `SimpleKey [a, b]`. Spring 6.1 added the space.',
    ],
    example: `
        stringTemplate.opsForValue().set("user:1", "Ada");
      - redisTemplate.opsForValue().set("user:1", "Grace"); // Spring Boot's template, with JDK keys
      + stringTemplate.opsForValue().set("user:1", "Grace");`,
  },
} as const satisfies Fault;
