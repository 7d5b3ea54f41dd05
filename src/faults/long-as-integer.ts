import type { Fault } from './fault';

export const LONG_AS_INTEGER = {
  id: 'long-as-integer',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  summary: 'A small Long is stored as a bare JSON number, and comes back as an Integer.',
  fix: 'Read it as ((Number) value).longValue(), or use a serializer that is typed to Long.',
} as const satisfies Fault;
