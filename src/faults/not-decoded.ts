import type { Fault } from './fault';

export const NOT_DECODED = {
  id: 'not-decoded',
  severity: 'info',
  foundIn: ['data'],
  summary: 'The value cannot be decoded further. It may be healthy.',
  fix: 'If you know the format, choose it with Decode as, --format or --value-format.',
} as const satisfies Fault;
