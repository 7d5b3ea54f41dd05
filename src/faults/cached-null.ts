import { t } from '../language/messages';
import type { Fault } from './fault';

export const CACHED_NULL = {
  id: 'cached-null',
  severity: 'warning',
  foundIn: ['exceptions'],
  title: t('A template read a cached null'),
  summary: t('A template read the marker that a cache stores for a null result.'),
  fix: t('Read these keys through the Cache API, or keep nulls out of the cache with unless = "#result == null".'),
  messages: {
    marker: t(
      'The value is a NullValue, which the cache stores for a null result. Only the cache that wrote it turns it back into null.',
    ),
  },
  page: {
    signs: ['`NullValue cannot be cast`'],
    text: ['`RedisCache` stores a null result as a JDK-serialized `NullValue`, whatever its serializer is.'],
    example: `
      - User user = (User) jdkTemplate.opsForValue().get("users::1");
      + User user = cacheManager.getCache("users").get(1L, User.class);`,
  },
} as const satisfies Fault;
