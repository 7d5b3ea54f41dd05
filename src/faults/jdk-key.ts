import { t } from '../language/messages';
import type { Fault } from './fault';

export const JDK_KEY = {
  id: 'jdk-key',
  severity: 'warning',
  foundIn: ['data'],
  title: t('The name is JDK-serialized'),
  summary: t("A key's name, or the field names of a hash, are stored with JDK serialization."),
  fix: t('Set a string serializer for keys and hash keys, and deploy. Then rename the stored keys.'),
  inCode: { atWrite: ['jdk-keys'] },
  page: {
    text: [
      'A template without a key serializer wrote the name. [Rename](repair-and-snapshots.md) the keys only after the corrected code is deployed, or the old code no longer finds them.',
    ],
    example: `
        RedisTemplate<String, Object> users = new RedisTemplate<>();
      + users.setKeySerializer(RedisSerializer.string());
      + users.setHashKeySerializer(RedisSerializer.string());`,
  },
} as const satisfies Fault;
