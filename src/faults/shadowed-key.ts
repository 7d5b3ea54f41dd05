import type { Fault } from './fault';

export const SHADOWED_KEY = {
  id: 'shadowed-key',
  severity: 'warning',
  foundIn: ['data'],
  summary: 'The same name exists twice: as plain text, and serialized.',
  fix: 'Decide which value is right, and delete the other key. Use one key serializer for these keys.',
} as const satisfies Fault;
