import type { Fault } from './fault';

export const ENUM_DRIFT = {
  id: 'enum-drift',
  severity: 'warning',
  foundIn: ['data', 'exceptions'],
  summary: 'The value holds a constant that the enum does not have.',
  fix: 'Keep the constant until the values that hold it have expired, or delete those values.',
} as const satisfies Fault;
