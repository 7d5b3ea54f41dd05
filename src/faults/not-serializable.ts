import { t } from '../language/messages';
import type { Fault } from './fault';

export const NOT_SERIALIZABLE = {
  id: 'not-serializable',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  title: t('A class is not Serializable'),
  summary: t('JDK serialization is given an object that is not Serializable.'),
  fix: t('Make the class Serializable, and also the classes of its fields.'),
  inCode: { atCall: ['cache-ignores-template', 'wrong-bean'] },
  messages: {
    libraryClass: {
      text: t('The value is or holds an instance of {className}, which belongs to a library and is not Serializable.'),
      fix: t(
        'Store a Serializable class of your own instead. Do not extend the library\'s class, because its fields would not be stored. If it has no constructor without arguments, the read would also fail with "no valid constructor".',
      ),
    },
    noValidConstructor: {
      text: t(
        'Java can write {className}, but can never read it back. It extends a class that is not Serializable and has no constructor without arguments. An Externalizable class with no public constructor without arguments fails in the same way.',
      ),
      fix: t(
        'Make the superclass Serializable. If it belongs to a library, do not extend it: implement its interface, and hold the data in your own fields. If you only add a constructor, the fields of the superclass are lost.',
      ),
    },
    salt: {
      text: t(
        'The realm caches its AuthenticationInfo in Redis, and this salt is a SimpleByteSource, which is not Serializable. So each login throws AuthenticationException.',
      ),
      fix: t(
        'Give the salt a class of your own that implements ByteSource and Serializable. It must not extend SimpleByteSource. Or switch the caching of authentication off.',
      ),
    },
    saltSubclass: {
      text: t(
        'The realm caches its AuthenticationInfo in Redis, and this salt extends SimpleByteSource. That class is not Serializable and has no constructor without arguments. So the salt cannot be read back, and the second login throws AuthenticationException.',
      ),
      fix: t(
        'Let the class implement ByteSource and Serializable, and hold the bytes itself. It must not extend SimpleByteSource.',
      ),
    },
    value: {
      text: t('The value is an instance of {className}, which is not Serializable.'),
      fix: t(
        'Make the class Serializable, and also the classes of its fields. Or store a plain data class instead, or give this template, cache or session a JSON serializer.',
      ),
    },
    part: {
      text: t('The value holds an instance of {className}, which is not Serializable.'),
      fix: t(
        'Make the class Serializable, and also the classes of its fields. Or store a plain data class instead, or give this template, cache or session a JSON serializer.',
      ),
    },
    isDefault: t(
      'JDK serialization is the default for templates, caches and sessions. Each of them is configured separately.',
    ),
  },
  page: {
    signs: ['`requires a Serializable payload`; `NotSerializableException`'],
    text: [
      'The class is that of the stored value, or of one of its fields. The write throws, and nothing reaches Redis. A field is not reported if the method creates the object and clearly leaves that field null.',
      "JDK serialization is the default for templates, caches and sessions. Caches and sessions do not use a template's serializers, so this happens most often with Spring Boot's default cache. You can also fix it by giving that template, cache or session store a JSON serializer.",
      'The quick fix adds `Serializable` to a class that has no superclass.',
    ],
    example: `
      - record Price(long cents) {}
      + record Price(long cents) implements Serializable {}

        @Cacheable("prices") public Price priceOf(long id) { return new Price(250); }`,
  },
} as const satisfies Fault;
