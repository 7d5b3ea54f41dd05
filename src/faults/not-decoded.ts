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
    decoderFailed: 'The decoder failed on these bytes: {detail}.',
    fst: {
      text: 'FST stores fields without names or types. Only its strings and whole numbers are decoded.',
      fix: 'Read the value with the application, which has its class.',
    },
    noFormat: 'No known format fits these bytes, and the byte {byte} at offset {offset} is not text.',
    fory: {
      text: 'The default settings of Fory 0.12 and 0.14 do not fit. The version or the settings differ, or a class has changed.',
      fix: 'Read the value with the application, which has its class.',
    },
    outsidePickle: {
      text: 'The pickle refers to a buffer or a registered class that is not stored in it.',
      fix: 'Read the value with the application that wrote it.',
    },
    phpReference: 'This is a reference that cannot be followed, as a class before it wrote data of its own.',
    registers: {
      text: 'The bytes do not hold the 16,384 registers of a HyperLogLog.',
      fix: 'Run PFCOUNT on the key, which says whether it is damaged.',
    },
    annotations: 'Class annotations are not indexed.',
  },
  page: {
    text: [
      'The format is not a [known one](formats.md), or a custom serializer wrote a part of the value. A finding of damage needs proof, so some real damage has this id too.',
    ],
    language: 'sh',
    example: `
      - redis-lens decode value.bin
      + redis-lens decode value.bin --format protobuf`,
  },
} as const satisfies Fault;
