import type { Fault } from './fault';

export const HINT_MISMATCH = {
  id: 'hint-mismatch',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  summary: 'Inside a value, a class hint is missing, or the reader does not expect it.',
  fix: 'Use the same typing to write and to read. Then delete the stored values.',
  messages: {
    missingInside: {
      text: 'The reader expects a class hint for the property "{property}", and the stored JSON has none. The writer has other typing or another Spring version, or {className} writes itself in its own way, as a Kotlin value class or a custom serializer does.',
      fix: 'Use a serializer that is typed to the stored class, and so needs no hints. Or give the writer and the reader the same typing and Spring version. Then delete the stored values.',
    },
    unexpectedInside: {
      text: 'The stored {className}.{field} is an array, and the reader expects a single {type}. A writer with other typing, or another Spring version, wraps such a value as ["{type}", value]. If no such writer exists, the type of the field has changed.',
      fix: 'Give the writer and the reader the same typing and Spring version. Deleting the values helps only until the other writer stores them again.',
    },
    ownSerializer: {
      text: 'Class hints are on, and the custom serializer for {className} cannot write one.',
      fix: 'Override serializeWithType in that serializer, or use a Redis serializer that is typed to the stored class.',
    },
  },
  page: {
    signs: ['`missing type id property … (for POJO property`; `UUID from Array value`'],
    text: [
      'A class hint is the class name that a serializer stores beside an object, such as `"@class"`. The reader needs one if a field is declared as an interface or an abstract class. A reader without typing takes a hint for an unknown property.',
    ],
    example: `
      + @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
        interface Payment {}

        record Card(String number) implements Payment {}

        record Order(Payment payment) {}

        template.setValueSerializer(new Jackson2JsonRedisSerializer<>(Order.class));
        template.opsForValue().set("order:1", new Order(new Card("4111")));
        Order order = (Order) template.opsForValue().get("order:1");`,
  },
} as const satisfies Fault;
