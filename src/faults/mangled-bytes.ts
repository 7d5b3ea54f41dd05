import { t } from '../language/messages';
import type { Fault } from './fault';

export const MANGLED_BYTES = {
  id: 'mangled-bytes',
  severity: 'error',
  foundIn: ['code', 'data', 'exceptions'],
  title: t('Converting bytes to a String damages them'),
  summary: t('Serialized bytes were converted to a String, which changed them.'),
  fix: t('Keep the value as byte[] at every step, or encode it as Base64. Delete the damaged values.'),
  messages: {
    writtenAsText: t(
      'The code turns {format} bytes into a String, and stores that. Each byte that is not valid text is permanently replaced, so the value cannot be read back.',
    ),
    readAsText: {
      text: t(
        'The code reads this value as a String, and then decodes the bytes of that String as {format}. The client has already replaced each byte that is not valid UTF-8. So the read throws or gives wrong values.',
      ),
      fix: t('Read the value as byte[], with the overload or the template that takes bytes.'),
    },
    arrayName: t('This is what toString() returns for a byte[]. The bytes themselves were never stored.'),
    widened: {
      text: t(
        'These bytes were turned into a String as Latin-1 and stored as UTF-8, so Java cannot read them. Nothing was lost, and the original value is shown.',
      ),
      fix: t('Keep the value as byte[] at every step, or encode it as Base64. Then rewrite the stored values.'),
    },
    lostGzip: t('These bytes were turned into a String as {charset}, which destroyed their gzip data.'),
    lostHeader: t(
      'These bytes were turned into a String as {charset}, so Java cannot read them. Only the header was lost.',
    ),
    lostByte: t('These bytes were turned into a String as {charset}, which permanently replaced up to 1 byte.'),
    lostBytes: t('These bytes were turned into a String as {charset}, which permanently replaced up to {count} bytes.'),
    throughString: t('Serialized bytes were converted to a String, before they were stored or after they were read.'),
    asUtf8: t('They were decoded as UTF-8, which permanently replaced each invalid byte.'),
    asAscii: t('They were encoded as ASCII, which permanently replaced each byte above 127 with a question mark.'),
    asLatin1: t('They were decoded as Latin-1 and written as UTF-8, which can be reversed.'),
    asArrayName: t('The value is the toString() of a byte array, such as [B@1b6d3586, so the data is gone.'),
  },
  page: {
    signs: ['`invalid stream header: EFBFBDEF`, `3F3F0005`, `C2ACC3AD`, `5B4240…`'],
    text: [
      'UTF-8 and ASCII replace the bytes that are not text, so those bytes are lost. Only a conversion through Latin-1 can be reversed. Such a value starts with `C2ACC3AD`, and is a `warning` instead of an `error`.',
      'In code, the finding is on a write that stores such a String, or on a read that gets binary data as a String. With Jedis, use the `byte[]` overload of the command.',
    ],
    example: `
        byte[] bytes = RedisSerializer.java().serialize(List.of("Ada"));
      - stringTemplate.opsForValue().set("user:1", new String(bytes));
      + stringTemplate.opsForValue().set("user:1", Base64.getEncoder().encodeToString(bytes));`,
  },
} as const satisfies Fault;
