import { t } from '../language/messages';
import type { Fault } from './fault';

export const MISSING_CONVERTER = {
  id: 'missing-converter',
  severity: 'warning',
  foundIn: ['exceptions'],
  title: t('A @RedisHash field has no converter'),
  summary: t('A @RedisHash field has a type that Spring Data Redis cannot convert.'),
  fix: t(
    'Register a reading and a writing converter in a RedisCustomConversions bean, or give the field a supported type, such as Instant.',
  ),
  messages: {
    noConverter: t(
      "A @RedisHash field has the type {type}, and Spring Data Redis has no converter from bytes to it. Repositories do not use the template's serializers.",
    ),
  },
  page: {
    signs: ['`No converter found capable of converting from type [byte[]]`'],
    text: ["Repositories use converters, not the template's serializers."],
    example: `
        @RedisHash("visits")
        class Visit {
          @Id String id;
      -   Timestamp time;
      +   Instant time;
        }`,
  },
} as const satisfies Fault;
