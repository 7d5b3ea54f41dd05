import { t } from '../language/messages';
import type { Fault } from './fault';

export const LIMIT_EXCEEDED = {
  id: 'limit-exceeded',
  severity: 'warning',
  foundIn: ['data'],
  title: t('Too large or too deep to decode'),
  summary: t('The value is too large or too deeply nested to decode in full. The value itself may be fine.'),
  fix: t('If the value should not be this large, store smaller values. Otherwise, nothing needs to change.'),
  messages: {
    layer: t('The {layer} data is too large.'),
    size: t('It is larger than {limit}, which is the limit.'),
    memory: t('It is larger than {limit}, the limit for the memory available.'),
    layers: t('It has more than {limit} layers, which is the limit.'),
    expandedSize: t('The {layer} data expands to more than {limit}, which is the limit.'),
    expandedMemory: t('The {layer} data expands to more than {limit}, the limit for the memory available.'),
    annotations: t('Class annotations are nested more than {limit} deep, which is the limit.'),
    superclasses: t('A class has more than {limit} superclasses, which is the limit.'),
    values: t(
      'It holds more than {limit} values, the limit for the memory available. An object or a list counts as two.',
    ),
    xmlSize: t('The XML is larger than {limit}, the limit for the memory available.'),
    xmlMarkup: t(
      'It holds more than {limit} tags, attributes, entities and carriage returns, the limit for the memory available.',
    ),
    depth: t('It is nested more than {limit} levels deep, which is the limit.'),
    longInteger: t('An integer is too long to print.'),
    tooDeepToIndex: t('It is too deep to index.'),
    xmlDepth: t('The XML is nested too deeply to read.'),
    classDepth: t('Its classes are nested too deeply.'),
  },
  page: {
    text: ['[Limits](formats.md#limits) lists the limits. Some of them grow with the memory that Node may use.'],
    example: `
      - jsonTemplate.opsForValue().set("orders", allOrders);
      + for (Order order : allOrders) jsonTemplate.opsForValue().set("order:" + order.id(), order);`,
  },
} as const satisfies Fault;
