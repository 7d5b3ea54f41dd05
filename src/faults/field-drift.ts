import type { Fault } from './fault';

export const FIELD_DRIFT = {
  id: 'field-drift',
  severity: 'warning',
  foundIn: ['data', 'exceptions'],
  summary: 'The stored fields do not fit the class as it is now.',
  fix: 'Delete the old values, or move to a new key prefix.',
} as const satisfies Fault;
