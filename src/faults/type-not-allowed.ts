import type { Fault } from './fault';

export const TYPE_NOT_ALLOWED = {
  id: 'type-not-allowed',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  summary: "The value names a class that the reader's allowlist, type validator or autoType check refuses.",
  fix: 'Allow that class or your own packages. Do not allow every class.',
} as const satisfies Fault;
