import type { Fault } from './fault';

export const DOUBLE_ENCODING = {
  id: 'double-encoding',
  severity: 'warning',
  foundIn: ['code'],
  summary: 'Text that is already JSON goes through a JSON serializer, and is stored as one quoted string.',
  fix: 'Encode once. Give the object to a JSON template, or give the text to a StringRedisTemplate.',
} as const satisfies Fault;
