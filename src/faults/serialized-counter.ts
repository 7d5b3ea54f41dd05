import { t } from '../language/messages';
import type { Fault } from './fault';

export const SERIALIZED_COUNTER = {
  id: 'serialized-counter',
  severity: 'warning',
  foundIn: ['code', 'exceptions'],
  title: t('The serializer does not suit a counter'),
  summary: t(
    'Redis stores a counter as plain digits, but the code also sets or reads it with a serializer that uses another format.',
  ),
  fix: t(
    'Set, read and increment counters through a StringRedisTemplate, or a template with GenericToStringSerializer.',
  ),
  messages: {
    setAsQuoted: t('This stores the counter {key} as a JSON string, with its quotes.'),
    setAsBinary: t('This stores the counter {key} as {format} bytes.'),
    setAsSuffixed: t('This stores the counter {key} as digits followed by L.'),
    setAsArray: t('This stores the counter {key} as an array that holds its class name.'),
    incrementFails: t('{operation}() then fails: Redis answers that the value is not an integer.'),
    binaryRead: t(
      '{operation}() stores the counter {key} as plain digits. {format} serialization cannot read them, so this read throws SerializationException.',
    ),
    readAsText: t(
      '{operation}() stores the counter {key} as plain digits. JSON reads them as a number, so using the result as a String throws ClassCastException.',
    ),
    metDigits: t('A JDK reader found plain digits.'),
    metShortValue: t('A JDK reader found a value shorter than four bytes, such as 999.'),
    metEarlyEnd: t('A JDK reader found a value that ends too soon, most often a number under 1000.'),
    storesDigits: t(
      'increment bypasses the serializer and stores plain digits. A string template stores plain digits too.',
    ),
    notAnInteger: {
      text: t(
        'The counter does not hold plain digits. increment bypasses the serializer, so it fails on a serialized number, such as a JDK Integer, a JSON "1" or a Kryo int.',
      ),
      fix: t(
        'Set, read and increment counters through a StringRedisTemplate, or a template with GenericToStringSerializer. Delete the stored value.',
      ),
    },
  },
  page: {
    signs: [
      '`invalid stream header: 31303030` or other digits; `EOFException` in `readStreamHeader`',
      '`ERR value is not an integer or out of range`',
    ],
    text: [
      '`increment` works on plain digits and bypasses the serializer. If the counter was set as JDK bytes or as the JSON string `"1"`, Redis answers `ERR value is not an integer`.',
      'Reading a counter with JDK serialization throws an exception. Reading it with JSON gives a number, so a cast to `String` throws too.',
      'An `Integer` that Jackson writes is plain digits, and is fine.',
    ],
    example: `
      - jdkTemplate.opsForValue().set("visits", 1);
      - jdkTemplate.opsForValue().increment("visits");
      + stringTemplate.opsForValue().set("visits", "1");
      + stringTemplate.opsForValue().increment("visits");`,
  },
} as const satisfies Fault;
