import type { Fault } from './fault';

export const OFFSET_AS_TTL = {
  id: 'offset-as-ttl',
  severity: 'warning',
  foundIn: ['code'],
  summary: 'set(key, value, long) takes an offset, not a time to live.',
  fix: 'Pass a Duration. Then delete the padded keys.',
} as const satisfies Fault;
