import type { Fault } from './fault';

export const MISSING_CONVERTER = {
  id: 'missing-converter',
  severity: 'warning',
  foundIn: ['exceptions'],
  summary: 'A @RedisHash field has a type that Spring Data Redis cannot convert.',
  fix: 'Register a reading and a writing converter in a RedisCustomConversions bean, or give the field a supported type, such as Instant.',
} as const satisfies Fault;
