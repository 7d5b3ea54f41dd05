import type { Fault } from './fault';

export const UID_MISMATCH = {
  id: 'uid-mismatch',
  severity: 'warning',
  foundIn: ['data', 'exceptions'],
  summary: 'The class has another serialVersionUID than the stored value.',
  fix: 'If the change is compatible, declare the stored serialVersionUID in the class. Otherwise delete the old values, or move to a new key prefix.',
} as const satisfies Fault;
