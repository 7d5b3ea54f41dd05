import type { Fault } from './fault';

export const DEFAULT_SLOT = {
  id: 'default-slot',
  severity: 'warning',
  foundIn: ['code'],
  summary: 'A template sets some serializers, but leaves hash keys or hash values to JDK serialization.',
  fix: 'Call setHashKeySerializer and setHashValueSerializer.',
} as const satisfies Fault;
