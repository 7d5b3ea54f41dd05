import type { Fault } from './fault';

export const LIMIT_EXCEEDED = {
  id: 'limit-exceeded',
  severity: 'warning',
  foundIn: ['data'],
  summary: 'The value is too large or too deep to decode in full. It may be healthy.',
  fix: 'If the value should not be this large, store smaller values. Otherwise, nothing needs to change.',
  messages: {
    layer: 'The {layer} data is too large.',
  },
  page: {
    text: ['[Limits](formats.md#limits) lists the limits. Some of them grow with the memory that Node may use.'],
    example: `
      - jsonTemplate.opsForValue().set("orders", allOrders);
      + for (Order order : allOrders) jsonTemplate.opsForValue().set("order:" + order.id(), order);`,
  },
} as const satisfies Fault;
