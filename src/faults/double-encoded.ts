import { t } from '../language/messages';
import type { Fault } from './fault';

export const DOUBLE_ENCODED = {
  id: 'double-encoded',
  severity: 'warning',
  foundIn: ['data', 'exceptions'],
  title: t('The value was serialized twice'),
  summary: t('A value that was already serialized was serialized again.'),
  fix: t(
    'Serialize only once. Give objects to a JSON template, and give JSON text to a StringRedisTemplate. Then rewrite or delete the stored values.',
  ),
  inCode: { atWrite: ['double-encoding'] },
  messages: {
    jsonInString: t(
      'The stored value is a JSON string that holds JSON. Text that was already JSON went through a JSON serializer, which quoted it.',
    ),
    inByteArray: {
      text: t('The value is a byte[] that holds another serialized value, so it must be deserialized twice.'),
      fix: t('Give the object itself to the template, or store the bytes with RedisSerializer.byteArray().'),
    },
  },
  page: {
    signs: ['`invalid stream header: 227B5C22`; `no String-argument constructor`'],
    text: [
      'Usually, text that was already JSON went through a JSON serializer, which quoted it. It is an `info` if the value is a `byte[]` that holds another serialized value.',
    ],
    example: `
      - jsonTemplate.opsForValue().set("user:1", mapper.writeValueAsString(user));
      + jsonTemplate.opsForValue().set("user:1", user);`,
  },
} as const satisfies Fault;
