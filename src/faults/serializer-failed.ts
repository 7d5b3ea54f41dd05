import { t } from '../language/messages';
import type { Fault } from './fault';

export const SERIALIZER_FAILED = {
  id: 'serializer-failed',
  severity: 'warning',
  foundIn: ['exceptions'],
  title: t('A serializer failed for an unknown reason'),
  summary: t('A serializer failed on a Redis value, and the exception does not show why.'),
  fix: t(
    'Explain the whole stack trace again, in a workspace that has the source code. Also look at the stored value.',
  ),
  messages: {
    unknownCause: t('A serializer failed on a Redis value with {exception}. It matches no known cause.'),
  },
  page: {
    signs: ['Any other `SerializationException`'],
    text: [
      'If Explain Exception has the source code, it checks whether the values that the code writes cause this exception. If you give it the key, it also checks the stored value.',
    ],
    language: 'sh',
    example: `
      - redis-lens explain app.log
      + redis-lens explain app.log --workspace . --uri redis://localhost --key user:1`,
  },
} as const satisfies Fault;
