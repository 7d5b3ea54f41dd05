import type { Fault } from './fault';

export const JDK_KEYS = {
  id: 'jdk-keys',
  severity: 'warning',
  foundIn: ['code', 'exceptions'],
  summary: 'Keys are written with JDK serialization, so other clients cannot find them.',
  fix: 'Set a string serializer for keys and hash keys. Then rename the stored keys.',
} as const satisfies Fault;
