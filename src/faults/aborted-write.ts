import type { Fault } from './fault';

export const ABORTED_WRITE = {
  id: 'aborted-write',
  severity: 'error',
  foundIn: ['data'],
  summary: 'The writer threw an exception, and the JDK stream holds that exception in place of the rest of the value.',
  fix: 'Delete the value. In the code that writes it, do not store the bytes after an exception.',
} as const satisfies Fault;
