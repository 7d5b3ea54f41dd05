import type { Fault } from './fault';

export const HINT_MISMATCH = {
  id: 'hint-mismatch',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  summary: 'Inside a value, a class hint is missing, or the reader does not expect it.',
  fix: 'Use the same typing to write and to read. Then delete the stored values.',
  page: {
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
