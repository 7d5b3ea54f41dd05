import type { Fault } from './fault';

export const CLASS_MISSING = {
  id: 'class-missing',
  severity: 'warning',
  foundIn: ['data', 'exceptions'],
  summary: 'The value names a class that the reader cannot load.',
  fix: 'Delete the old values, or move to a new key prefix. If another service writes them, share the class.',
} as const satisfies Fault;
