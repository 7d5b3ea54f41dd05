import type { Fault } from './fault';

export const NO_CREATOR = {
  id: 'no-creator',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  summary: 'The serializer can write the class, but has no constructor to read it back with.',
  fix: 'Add a constructor without arguments. If the class belongs to a library, store a class of your own instead.',
} as const satisfies Fault;
