import type { Fault } from './fault';

export const OBJECT_CYCLE = {
  id: 'object-cycle',
  severity: 'warning',
  foundIn: ['code', 'exceptions'],
  summary: 'The value refers back to itself, so the write never ends.',
  fix: 'Store a plain data class without the link back.',
} as const satisfies Fault;
