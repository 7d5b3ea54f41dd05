import type { Fault } from './fault';

export const TRUNCATED = {
  id: 'truncated',
  severity: 'error',
  foundIn: ['data', 'exceptions'],
  summary: 'The value ends before its content does.',
  fix: 'Delete the value. In the code that writes it, flush or close the stream before you take its bytes.',
} as const satisfies Fault;
