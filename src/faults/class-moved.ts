import type { Fault } from './fault';

export const CLASS_MOVED = {
  id: 'class-moved',
  severity: 'warning',
  foundIn: ['data', 'exceptions'],
  summary: 'The value names a class that is now in another package.',
  fix: 'Delete the old values, move to a new key prefix, or move the class back.',
} as const satisfies Fault;
