import type { Fault } from './fault';

export const UNREADABLE_ROOT = {
  id: 'unreadable-root',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  summary: 'The top-level value gets no class hint, so Jackson writes it but cannot read it back.',
  fix: 'Copy a collection into an ArrayList, HashSet or HashMap. For a final class, use a serializer that is typed to the class.',
  inCode: { atCall: ['template-conflict'] },
} as const satisfies Fault;
