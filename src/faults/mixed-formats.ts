import type { Fault } from './fault';

export const MIXED_FORMATS = {
  id: 'mixed-formats',
  severity: 'warning',
  foundIn: ['data'],
  summary: 'Keys of one pattern hold formats that no single serializer reads.',
  fix: 'Use one serializer for these keys. Delete or rewrite the values in the other format.',
} as const satisfies Fault;
