import { t } from '../language/messages';
import type { Fault } from './fault';

export const DEFAULT_SLOT = {
  id: 'default-slot',
  severity: 'warning',
  foundIn: ['code'],
  title: t('Hashes fall back to JDK serialization'),
  summary: t('A template sets some serializers, but its hash keys or hash values still use JDK serialization.'),
  fix: t('Call setHashKeySerializer and setHashValueSerializer.'),
  messages: {
    hashKey: {
      text: t('No hash key serializer is set, so hash keys are written with JDK serialization.'),
      fix: t('Set hashKeySerializer on the template. Stored hashes keep their old format.'),
    },
    hashValue: {
      text: t('No hash value serializer is set, so hash values are written with JDK serialization.'),
      fix: t('Set hashValueSerializer on the template. Stored hashes keep their old format.'),
    },
    both: {
      text: t('No hash serializers are set, so hash keys and hash values are written with JDK serialization.'),
      fix: t('Set hashKeySerializer and hashValueSerializer on the template. Stored hashes keep their old format.'),
    },
    effect: t('They are stored as binary, which redis-cli and other services cannot read or look up.'),
    perhaps: t('A hash or stream operation uses a template that its caller passes in. That may be this template.'),
    unused: t('No hash or stream operation in the workspace uses them.'),
  },
  page: {
    text: [
      'A template has four serializers: key, value, hash key and hash value. If the last two are not set, hash fields and stream entries are stored as binary.',
      'The finding is a `warning` if a hash or stream operation uses the missing serializer. Otherwise it is an `info`. Hash methods of a wrapper class count only if something calls them. If you chose JDK serialization for values, JDK hash values are not reported.',
      'The quick fix adds the missing calls.',
    ],
    example: `
        template.setValueSerializer(RedisSerializer.json());
      + template.setHashKeySerializer(RedisSerializer.string());
      + template.setHashValueSerializer(RedisSerializer.json());
        template.opsForHash().put("cart:1", "apples", 3);`,
  },
} as const satisfies Fault;
