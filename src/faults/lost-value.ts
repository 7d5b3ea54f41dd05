import { t } from '../language/messages';
import type { Fault } from './fault';

export const LOST_VALUE = {
  id: 'lost-value',
  severity: 'warning',
  foundIn: ['code', 'data'],
  title: t('Data is silently lost or changed'),
  summary: t('A part of the value is lost or changed between the write and the read, with no exception.'),
  fix: t('Store that part in a type and a field that the serializer can write and read.'),
  page: {
    text: [
      'For example, Jackson does not write a private field that has no getter. JDK serialization does not write the fields of a superclass that is not `Serializable`. Such a field comes back as null or zero, or with its initial value. The finding is only an `info` if the field has no getter or no setter.',
      'A `@RedisHash` repository drops a collection or a map that is directly inside another, such as the sets in a `Map<String, Set<String>>`. It also drops a `Character`, a `Locale`, a `Year`, a `YearMonth` and a `MonthDay`.',
    ],
    example: `
      - class Entity { public long id; }
      + class Entity implements Serializable { public long id; }

        class User extends Entity implements Serializable { public String name; }

        User user = new User();
        user.id = 7;
        jdkTemplate.opsForValue().set("user:7", user);
        User stored = (User) jdkTemplate.opsForValue().get("user:7");`,
  },
} as const satisfies Fault;
