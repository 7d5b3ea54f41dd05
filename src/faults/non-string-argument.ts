import type { Fault } from './fault';

export const NON_STRING_ARGUMENT = {
  id: 'non-string-argument',
  severity: 'warning',
  foundIn: ['code', 'exceptions'],
  summary: 'Something other than a String reaches a string serializer, or a cache key has no text form.',
  fix: 'Convert the argument with String.valueOf. For a cache, add a key expression.',
} as const satisfies Fault;
