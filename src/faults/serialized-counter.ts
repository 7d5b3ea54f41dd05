import type { Fault } from './fault';

export const SERIALIZED_COUNTER = {
  id: 'serialized-counter',
  severity: 'warning',
  foundIn: ['code', 'exceptions'],
  summary:
    'A counter is incremented as plain digits, but is also set or read through a serializer that uses other bytes.',
  fix: 'Set, read and increment counters through a StringRedisTemplate, or a template with GenericToStringSerializer.',
} as const satisfies Fault;
