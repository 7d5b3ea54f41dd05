import type { Fault } from './fault';

export const UNREADABLE_COLLECTION = {
  id: 'unreadable-collection',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  summary: 'The reader cannot create or fill the class of a stored collection.',
  fix: 'Copy the collection into an ArrayList, HashSet or HashMap before you store it.',
} as const satisfies Fault;
