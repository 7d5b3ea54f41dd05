import { t } from '../language/messages';
import type { Fault } from './fault';

export const OBJECT_CYCLE = {
  id: 'object-cycle',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  title: t('The value has a circular reference'),
  summary: t('The value refers back to itself, so the write never ends.'),
  fix: t('Store a plain data class without the back reference.'),
  messages: {
    endless: {
      text: t(
        'The value refers back to itself, so writing it never ends. An example is a parent and a child that link to each other.',
      ),
      fix: t(
        'Store a plain data class without the back reference, or mark that reference with @JsonIgnore or @JsonBackReference.',
      ),
    },
  },
  page: {
    signs: ['`Infinite recursion`; `Document nesting depth`'],
    text: [
      "The usual case is a parent and a child that refer to each other. In code, this is reported only if JPA's `mappedBy` shows the cycle.",
      'With Jackson, `@JsonManagedReference` and `@JsonBackReference` leave the back reference out of the JSON, and restore it on a read. With `@JsonIgnore`, it is null after a read.',
    ],
    example: `
        class Order {
      +   @JsonManagedReference
          @OneToMany(mappedBy = "order") public List<Line> lines = new ArrayList<>();
          public void add(Line line) { lines.add(line); line.order = this; }
        }

      - class Line { public int count; public Order order; }
      + class Line { public int count; @JsonBackReference public Order order; }

        Order order = new Order();
        order.add(new Line());
        jsonTemplate.opsForValue().set("order:1", order);`,
  },
} as const satisfies Fault;
