import { t } from '../language/messages';
import type { Fault } from './fault';

export const NUL_PADDING = {
  id: 'nul-padding',
  severity: 'warning',
  foundIn: ['data', 'exceptions'],
  title: t('The value is padded with zero bytes'),
  summary: t('There are zero bytes (0x00) before or after the value.'),
  fix: t('If the code calls set(key, value, long), pass a Duration instead. Then delete the padded keys.'),
  inCode: { atWrite: ['offset-as-ttl'] },
  messages: {
    oneBefore: t('There is 1 zero byte before the value.'),
    manyBefore: t('There are {count} zero bytes before the value.'),
    oneAfter: t('There is 1 zero byte after the value.'),
    manyAfter: t('There are {count} zero bytes after the value.'),
    leadingZeros: t('The stored value begins with zero bytes.'),
    aboutZeros: t('The stored value begins with about {count} zero bytes.'),
    offset: {
      text: t(
        'The number in set(key, value, long) is an offset, not a time to live. That call writes such zeros, and the key never expires.',
      ),
      fix: t('Pass a Duration, or a TimeUnit after the number. Then delete the padded keys.'),
    },
    wholeBuffer: {
      text: t("A buffer's whole array was probably stored, not only the part in use."),
      fix: t("Store only the bytes that were written, as toByteArray() or Kryo's toBytes() returns them."),
    },
  },
  page: {
    signs: ['`invalid stream header: 00000000`; `Invalid UTF-32 character`'],
    text: [
      "The third argument of `set(key, value, long)` is an offset, not a time to live. The value starts with that many zero bytes, and never expires. Zeros after a value usually mean that a buffer's whole array was stored. [Damage](formats.md#damage) says when zeros are reported.",
    ],
    example: `
      - stringTemplate.opsForValue().set("code:1", "4711", 300);
      + stringTemplate.opsForValue().set("code:1", "4711", 300, TimeUnit.SECONDS);`,
  },
} as const satisfies Fault;
