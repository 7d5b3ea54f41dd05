import type { Fault } from './fault';

export const TEMPLATE_CONFLICT = {
  id: 'template-conflict',
  severity: 'warning',
  foundIn: ['code'],
  summary: 'One key pattern or channel is written in one format and read in another.',
  fix: 'Use the same serializers to write and to read these keys.',
} as const satisfies Fault;
