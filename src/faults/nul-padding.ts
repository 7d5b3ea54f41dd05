import type { Fault } from './fault';

export const NUL_PADDING = {
  id: 'nul-padding',
  severity: 'warning',
  foundIn: ['data', 'exceptions'],
  summary: 'Zero bytes stand before or after the value.',
  fix: 'If the code calls set(key, value, long), pass a Duration instead. Then delete the padded keys.',
  inCode: { atWrite: ['offset-as-ttl'] },
} as const satisfies Fault;
