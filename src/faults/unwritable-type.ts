import type { Fault } from './fault';

export const UNWRITABLE_TYPE = {
  id: 'unwritable-type',
  severity: 'warning',
  foundIn: ['code', 'exceptions'],
  summary: 'The serializer has no way to write the class, such as a class with no visible properties.',
  fix: 'Store a plain data class with getters instead.',
} as const satisfies Fault;
