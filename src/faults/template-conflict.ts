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
      'The rule compares uses in one module, and across modules and workspace folders. Their key patterns must be equal, and must hold literal text.',
      "`convertAndSend` uses the value serializer, but a `MessageListenerAdapter` reads strings unless you give it a serializer. Redisson's buckets, maps and collections use its codec, which is Kryo by default. They never use a template's serializers.",
      'These are not conflicts:',
      '- Numbers, which are the same digits as text and as JSON.',
      '- Class-name arrays that a reader of `@class` properties meets.',
      '- An object that the reader takes as text and parses itself, unless its mapper meets a class-name array.',
      '- A key that one place reads or deletes through both templates.',
      '- A writer in a class that nothing refers to, if a writer that is in use agrees with the reader.',
      'The rule cannot see which server a template talks to. So between applications it skips an application that writes the keys for itself, keys that are one plain word, and different `database` settings.',
    ],
    example: `
      - jsonTemplate.opsForValue().set("user:1", "Ada");
      + stringTemplate.opsForValue().set("user:1", "Ada");
        String name = stringTemplate.opsForValue().get("user:1");`,
  },
} as const satisfies Fault;
