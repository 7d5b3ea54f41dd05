import type { Fault } from './fault';

export const NOT_DECODED = {
  id: 'not-decoded',
  severity: 'info',
  foundIn: ['data'],
  summary: 'The value cannot be decoded further. It may be healthy.',
  fix: 'If you know the format, choose it with Decode as, --format or --value-format.',
  messages: {
    dictionary: {
      text: 'The {layer} data was compressed with a dictionary, which only the application has.',
      fix: 'Read the value with the application, which has the dictionary.',
    },
  },
  page: {
    text: [
      'The format is unknown, or it is one that is only [named](formats.md), or a custom serializer wrote a part of the value. A finding of damage needs proof, so some real damage has this id too.',
    ],
    language: 'sh',
    example: `
      - redis-lens decode value.bin
      + redis-lens decode value.bin --format protobuf`,
  },
} as const satisfies Fault;
