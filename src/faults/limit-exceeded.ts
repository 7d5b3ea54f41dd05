import type { Fault } from './fault';

export const LIMIT_EXCEEDED = {
  id: 'limit-exceeded',
  severity: 'warning',
  foundIn: ['data'],
  summary: 'The value is too large or too deep to decode in full. It may be healthy.',
  fix: 'If the value should not be this large, store smaller values. Otherwise, nothing needs to change.',
} as const satisfies Fault;
