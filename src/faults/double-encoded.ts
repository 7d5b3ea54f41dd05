import type { Fault } from './fault';

export const DOUBLE_ENCODED = {
  id: 'double-encoded',
  severity: 'warning',
  foundIn: ['data', 'exceptions'],
  summary: 'A value that was already serialized was serialized again.',
  fix: 'Encode once. Give objects to a JSON template, and give JSON text to a StringRedisTemplate. Then rewrite or delete the stored values.',
  inCode: { atWrite: ['double-encoding'] },
} as const satisfies Fault;
