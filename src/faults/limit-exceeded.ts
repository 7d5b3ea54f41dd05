import type { Fault } from './fault';

export const LIMIT_EXCEEDED = {
  id: 'limit-exceeded',
  severity: 'warning',
  foundIn: ['data'],
  summary: 'The value is too large or too deep to decode in full. It may be healthy.',
  fix: 'If the value should not be this large, store smaller values. Otherwise, nothing needs to change.',
  messages: {
    layer: 'The {layer} data is too large.',
    size: 'It is larger than {limit}, which is the limit.',
    memory: 'It is larger than {limit}, the limit for the memory available.',
    layers: 'It has more than {limit} layers, which is the limit.',
    expandedSize: 'The {layer} data expands to more than {limit}, which is the limit.',
    expandedMemory: 'The {layer} data expands to more than {limit}, the limit for the memory available.',
    annotations: 'Class annotations are nested more than {limit} deep, which is the limit.',
    superclasses: 'A class has more than {limit} superclasses, which is the limit.',
    values: 'It holds more than {limit} values, the limit for the memory available. An object or a list counts as two.',
    xmlSize: 'The XML is larger than {limit}, the limit for the memory available.',
    xmlMarkup:
      'It holds more than {limit} tags, attributes, entities and carriage returns, the limit for the memory available.',
    depth: 'It is nested more than {limit} levels deep, which is the limit.',
    longInteger: 'An integer is too long to print.',
    tooDeepToIndex: 'It is too deep to index.',
    xmlDepth: 'The XML is nested too deeply to read.',
    classDepth: 'Its classes are nested too deeply.',
  },
  page: {
    text: ['[Limits](formats.md#limits) lists the limits. Some of them grow with the memory that Node may use.'],
    example: `
      - jsonTemplate.opsForValue().set("orders", allOrders);
      + for (Order order : allOrders) jsonTemplate.opsForValue().set("order:" + order.id(), order);`,
  },
} as const satisfies Fault;
