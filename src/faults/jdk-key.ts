import type { Fault } from './fault';

export const JDK_KEY = {
  id: 'jdk-key',
  severity: 'warning',
  foundIn: ['data'],
  summary: "A key's name, or the field names of a hash, are stored with JDK serialization.",
  fix: 'Set a string serializer for keys and hash keys, and deploy. Then rename the stored keys.',
  inCode: { atWrite: ['jdk-keys'] },
} as const satisfies Fault;
