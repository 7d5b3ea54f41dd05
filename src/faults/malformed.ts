import type { Fault } from './fault';

export const MALFORMED = {
  id: 'malformed',
  severity: 'error',
  foundIn: ['data'],
  summary: 'A byte breaks the rules of the format, or other bytes follow the value.',
  fix: 'Delete or rewrite the value. Check that the writer stores exactly the bytes that its serializer returned.',
  messages: {
    layer: 'The {layer} data is corrupt: {detail}.',
  },
  page: {
    text: [
      'The message gives the offset and what was found there. One cause is `append` on a serialized value, which puts a second value behind the first.',
    ],
    example: `
      - stringTemplate.opsForValue().append("events", eventJson);
      + stringTemplate.opsForList().rightPush("events", eventJson);`,
  },
} as const satisfies Fault;
