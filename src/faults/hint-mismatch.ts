import { t } from '../language/messages';
import type { Fault } from './fault';

export const HINT_MISMATCH = {
  id: 'hint-mismatch',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  title: t('Class hints do not match the reader'),
  summary: t('Inside a value, a class hint such as @class is missing, or the reader does not expect it.'),
  fix: t('Use the same default typing to write and to read. Then delete the stored values.'),
  messages: {
    missingInside: {
      text: t(
        'The reader expects a class hint for the property "{property}", and the stored JSON has none. The writer may have different default typing or another Spring version. Or {className} is written in a special way, like a Kotlin value class or a class with a custom serializer.',
      ),
      fix: t(
        'Use a serializer that is typed to the stored class, which needs no class hints. Or give the writer and the reader the same default typing and Spring version. Then delete the stored values.',
      ),
    },
    unexpectedInside: {
      text: t(
        'The stored {className}.{field} is an array, and the reader expects a single {type}. A writer with different default typing, or another Spring version, wraps such a value as ["{type}", value]. If no such writer exists, the type of the field has changed.',
      ),
      fix: t(
        'Give the writer and the reader the same default typing and Spring version. Deleting the values helps only until the other writer stores them again.',
      ),
    },
    ownSerializer: {
      text: t('Class hints are on, and the custom serializer for {className} cannot write one.'),
      fix: t(
        'Override serializeWithType in that serializer, or use a Redis serializer that is typed to the stored class.',
      ),
    },
  },
  page: {
    signs: ['`missing type id property … (for POJO property`; `UUID from Array value`'],
    text: [
      'A class hint is the class name that a serializer stores beside a value, such as `"@class"` or `["java.lang.Long", 7]`. Whether a property gets one depends on its declared type and on Jackson\'s default typing.',
      'So the read fails if the writer and the reader have different default typing. It also fails if a getter and its setter declare different types.',
    ],
    example: `
        class Order {
          private Long id = 7L;
      -   public Serializable getId() { return id; } // written with a hint
      +   public Long getId() { return id; }
          public void setId(Long id) { this.id = id; }
        }

        jsonTemplate.opsForValue().set("order:7", new Order());
        Order order = (Order) jsonTemplate.opsForValue().get("order:7");`,
  },
} as const satisfies Fault;
