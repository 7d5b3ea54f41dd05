import type { Fault } from './fault';

export const HINT_MISMATCH = {
  id: 'hint-mismatch',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  summary: 'Inside a value, a class hint is missing, or the reader does not expect it.',
  fix: 'Use the same typing to write and to read. Then delete the stored values.',
} as const satisfies Fault;
