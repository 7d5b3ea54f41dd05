import { t } from '../language/messages';
import type { Fault } from './fault';

export const DOUBLE_ENCODING = {
  id: 'double-encoding',
  severity: 'warning',
  foundIn: ['code'],
  title: t('JSON text is serialized twice'),
  summary: t('Text that is already JSON goes through a JSON serializer, and is stored as one quoted string.'),
  fix: t('Serialize only once. Give the object to a JSON template, or give the text to a StringRedisTemplate.'),
  messages: {
    stored: t(
      'This text is already JSON, and {serializer} encodes it again. It is stored as one quoted string with escaped quotes, which every reader must decode twice.',
    ),
    sent: t(
      'This text is already JSON, and {serializer} encodes it again. It is sent as one quoted string with escaped quotes, which every reader must decode twice.',
    ),
    member: t(
      'This text is already JSON, and {serializer} encodes it again. It becomes one quoted string, and matches no member that was stored as a JSON object.',
    ),
  },
  page: {
    text: [
      'The stored value looks like `"{\\"id\\":1}"`. Code works if it reads the value as a `String` and then parses that string. Every other reader gets a string instead of an object. If you pass such text to remove or look up a member, it matches no stored object.',
      'Your own serializer is reported too, if it passes every value to Jackson or fastjson and has no special case for strings.',
    ],
    example: `
        String json = new ObjectMapper().writeValueAsString(Map.of("id", 1));
      - jsonTemplate.opsForValue().set("user:1", json);
      + stringTemplate.opsForValue().set("user:1", json);`,
  },
} as const satisfies Fault;
