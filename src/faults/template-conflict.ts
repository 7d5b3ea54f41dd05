import { t } from '../language/messages';
import type { Fault } from './fault';

export const TEMPLATE_CONFLICT = {
  id: 'template-conflict',
  severity: 'warning',
  foundIn: ['code'],
  title: t('Writer and reader use different serializers'),
  summary: t('One key pattern or channel is written in one format and read in another.'),
  fix: t('Use the same serializers to write and to read these keys.'),
  page: {
    text: [
      '| What differs | What the reader gets |',
      '| --- | --- |',
      '| The key or hash key format | `null`, because it looks for other bytes |',
      '| JDK or JSON values, read as strings | Garbled text, or a string in quotes |',
      '| Text or JDK values, read as JSON | `SerializationException` |',
      '| The shape of JSON class hints | That exception, or maps in place of the objects |',
      'The rule compares calls within a module, and across modules and workspace folders. Two calls are compared only if their key patterns are equal and contain fixed text, such as `user:*`.',
      "`convertAndSend` uses the value serializer, but a `MessageListenerAdapter` reads strings unless you give it a serializer. Redisson's buckets, maps and collections use its codec, which is Kryo by default. They never use a template's serializers.",
      'These are not conflicts:',
      '- Numbers, which are the same digits as text and as JSON.',
      '- Class hints that are written as arrays, such as `["com.example.User", {…}]`, and read by a serializer that expects `@class` properties.',
      '- An object that the code reads as text and parses itself. This is still a conflict if the class hint is an array that its mapper does not expect.',
      '- A key that the same code reads or deletes through both templates.',
      '- A write in an unused class, if a write that is in use matches the reader.',
      'The rule cannot see which server a template connects to. So it does not compare two applications in these cases:',
      '- The reading application also writes those keys itself.',
      '- The key is one plain word.',
      '- The applications have different `database` settings.',
    ],
    example: `
      - jsonTemplate.opsForValue().set("user:1", "Ada");
      + stringTemplate.opsForValue().set("user:1", "Ada");
        String name = stringTemplate.opsForValue().get("user:1");`,
  },
} as const satisfies Fault;
