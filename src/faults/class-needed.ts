import { t } from '../language/messages';
import type { Fault } from './fault';

export const CLASS_NEEDED = {
  id: 'class-needed',
  severity: 'info',
  foundIn: ['data'],
  title: t('Decoding needs the class'),
  summary: t('The rest of the value cannot be decoded without the source of its class. The value itself may be fine.'),
  fix: t('Open the workspace that has the class, or pass --workspace to decode, get or audit.'),
  messages: {
    fields: t('{format} stores fields without names or types. Decoding the rest needs the source of {className}.'),
    oldProtocol: {
      text: t('{className} was written with stream protocol 1, which only its own readExternal can read.'),
      fix: t(
        'Read the value with the application. To make new values readable here, write them with the default stream protocol.',
      ),
    },
  },
  page: {
    text: [
      '[Kryo](formats.md#kryo) stores fields without their names or types, so the decoder needs the class. Some `Externalizable` classes write data that only their own code can read. For those, the source does not help.',
    ],
    language: 'sh',
    example: `
      - redis-lens get redis://localhost user:1
      + redis-lens get redis://localhost user:1 --workspace .`,
  },
} as const satisfies Fault;
