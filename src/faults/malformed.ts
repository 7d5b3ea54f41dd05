import type { Fault } from './fault';

export const MALFORMED = {
  id: 'malformed',
  severity: 'error',
  foundIn: ['data'],
  summary: 'A byte breaks the rules of the format, or other bytes follow the value.',
  fix: 'Delete or rewrite the value. Check that the writer stores exactly the bytes that its serializer returned.',
} as const satisfies Fault;
