import { t } from '../language/messages';
import type { Fault } from './fault';

export const OFFSET_AS_TTL = {
  id: 'offset-as-ttl',
  severity: 'warning',
  foundIn: ['code'],
  title: t('An offset is used as a TTL'),
  summary: t('set(key, value, long) takes an offset, not a time to live.'),
  fix: t('Pass a Duration. Then delete the padded keys.'),
  messages: {
    offset: t(
      'The last argument, {argument}, is a byte offset and not a time to live. The key never expires, and that many zero bytes are stored before the value.',
    ),
  },
  page: {
    text: [
      'This overload sends `SETRANGE`, and the number is a byte offset. The key never expires, and that many zero bytes are stored before the value.',
      'The call is not reported if the argument is `0`, or is named like an offset or an index. There is one quick fix for seconds and one for milliseconds.',
    ],
    example: `
      - stringTemplate.opsForValue().set("code:1", "4711", 300);
      + stringTemplate.opsForValue().set("code:1", "4711", Duration.ofSeconds(300));`,
  },
} as const satisfies Fault;
