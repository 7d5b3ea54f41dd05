import { t } from '../language/messages';
import type { Fault } from './fault';

export const MIXED_FORMATS = {
  id: 'mixed-formats',
  severity: 'warning',
  foundIn: ['data'],
  title: t('Similar keys hold different formats'),
  summary: t('Keys of one pattern hold different formats, and no single serializer can read them all.'),
  fix: t('Use one serializer for these keys. Delete or rewrite the values in the other format.'),
  page: {
    text: [
      'The keys differ only in an id, such as `user:1` and `user:2`. Usually the serializer was changed, and old values remain. In a hash or stream, each field is compared with the same field of the other keys.',
      'These do not count as a different format:',
      "- Spring's JDK-serialized `NullValue` in a JSON cache.",
      '- Compression.',
      '- Plain numbers in a hash.',
      '- A format that is only a guess.',
      'With a workspace, nothing is reported if the code can read every one of these keys.',
    ],
    example: `
        // The last release wrote user:* with jdkTemplate.
      - jsonTemplate.opsForValue().set("user:" + id, user);
      + jsonTemplate.opsForValue().set("user:v2:" + id, user);`,
  },
} as const satisfies Fault;
