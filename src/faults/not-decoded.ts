import { t } from '../language/messages';
import type { Fault } from './fault';

export const NOT_DECODED = {
  id: 'not-decoded',
  severity: 'info',
  foundIn: ['data'],
  title: t('The value is not fully decoded'),
  summary: t('The rest of the value cannot be decoded. The value itself may be fine.'),
  fix: t('If you know the format, choose it with Decode as, --format or --value-format.'),
  messages: {
    dictionary: {
      text: t('The {layer} data was compressed with a dictionary, which only the application has.'),
      fix: t('Read the value with the application, which has the dictionary.'),
    },
    decoderFailed: t('The decoder failed on these bytes: {detail}.'),
    fst: {
      text: t('FST stores fields without names or types. Only its strings and whole numbers are decoded.'),
      fix: t('Read the value with the application, which has its class.'),
    },
    noFormat: t('No known format fits these bytes, and the byte {byte} at offset {offset} is not text.'),
    fory: {
      text: t(
        'The value cannot be read with the default settings of Fory 0.12 or 0.14. The version or the settings differ, or a class has changed.',
      ),
      fix: t('Read the value with the application, which has its class.'),
    },
    outsidePickle: {
      text: t('The pickle refers to a buffer or a registered class that is not stored in it.'),
      fix: t('Read the value with the application that wrote it.'),
    },
    phpReference: t('This reference cannot be resolved, because an earlier class wrote custom data.'),
    registers: {
      text: t('The bytes do not hold the 16,384 registers of a HyperLogLog.'),
      fix: t('Run PFCOUNT on the key, which says whether it is damaged.'),
    },
    annotations: t('Class annotations are not indexed.'),
  },
  page: {
    text: [
      'The format is not a [known one](formats.md), or a custom serializer wrote a part of the value. Damage is reported only if it can be proved. So a value with this finding may also be damaged.',
    ],
    language: 'sh',
    example: `
      - redis-lens decode value.bin
      + redis-lens decode value.bin --format protobuf`,
  },
} as const satisfies Fault;
