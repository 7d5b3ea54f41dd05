import type { Fault } from './fault';

export const UNREADABLE_BY_TEMPLATE = {
  id: 'unreadable-by-template',
  severity: 'warning',
  foundIn: ['data', 'exceptions'],
  summary: 'The reader expects another format than the one that is stored.',
  fix: 'Read these keys with the serializer that wrote them. If you changed the serializer, delete the old values or move to a new key prefix.',
  inCode: { atCall: ['template-conflict', 'wrong-bean', 'cache-ignores-template'] },
} as const satisfies Fault;
