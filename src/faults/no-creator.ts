import { t } from '../language/messages';
import type { Fault } from './fault';

export const NO_CREATOR = {
  id: 'no-creator',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  title: t('No constructor to read the class back'),
  summary: t('The serializer can write the class, but finds no constructor to read it back with.'),
  fix: t('Add a constructor without arguments. If the class belongs to a library, store a class of your own instead.'),
  messages: {
    noDefaultConstructor: {
      text: t(
        '{library} can write {className}, but cannot read it back, because the class has no constructor without arguments.',
      ),
      fix: t('Add such a constructor. If the class belongs to a library, store a plain data class instead.'),
    },
    abstractType: {
      text: t('{className} is abstract or an interface, and the JSON does not say which class to create.'),
      fix: t('Put @JsonTypeInfo on it, or declare the concrete class. Then delete the stored values.'),
    },
    innerClass: {
      text: t('{className} is an inner class, so it needs an outer object that the reader does not have.'),
      fix: t('Make the class static.'),
    },
    cannotConstruct: {
      text: t('Jackson can write {className}, but finds no constructor to read it back with.'),
      fix: t(
        'Add a constructor without arguments, or mark one with @JsonCreator. For a library class, such as PageImpl, register a mix-in or store a plain data class instead.',
      ),
    },
  },
  page: {
    signs: ['`no Creators, like default constructor, exist`'],
    text: [
      'The class is that of the stored value, or of one of its fields. The write succeeds, and each read throws. Jackson says "Cannot construct instance". Common cases are:',
      "- Lombok's `@Value`, which generates only an all-arguments constructor.",
      "- Spring Data's `PageImpl`.",
      '- An interface or an abstract class, if the JSON has no class hint.',
      'With Jackson, you can also mark a constructor with `@JsonCreator`, or register a mix-in. For a Kotlin class, the quick fix registers `KotlinModule`.',
    ],
    example: `
        class Price {
          public long cents;
      +   Price() {}
          Price(long cents) { this.cents = cents; }
        }

        jsonTemplate.opsForValue().set("price:1", new Price(250));
        Price price = (Price) jsonTemplate.opsForValue().get("price:1");`,
  },
} as const satisfies Fault;
