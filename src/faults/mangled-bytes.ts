import type { Fault } from './fault';

export const MANGLED_BYTES = {
  id: 'mangled-bytes',
  severity: 'error',
  foundIn: ['data', 'exceptions'],
  summary: 'Serialized bytes passed through a String, which changed them.',
  fix: 'Keep the value as byte[] from end to end, or encode it as Base64. Delete the damaged values.',
} as const satisfies Fault;
