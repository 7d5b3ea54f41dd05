import type { Fault } from './fault';

export const CLASS_NEEDED = {
  id: 'class-needed',
  severity: 'info',
  foundIn: ['data'],
  summary: 'The value cannot be decoded further without the source of its class. It may be healthy.',
  fix: 'Open the workspace that has the class, or pass --workspace to get or audit.',
} as const satisfies Fault;
