import type { Fault } from './fault';

export const STREAM_MAPPING = {
  id: 'stream-mapping',
  severity: 'warning',
  foundIn: ['exceptions'],
  summary: "A stream's listener maps entries with other serializers or another hash mapper than the producer.",
  fix: "Give the container's options the same serializers and hash mapper as the producer's template, or send one JSON string field in a MapRecord.",
  messages: {
    cannotMap:
      "A stream entry could not be mapped to the listener's class. The container has serializers and a hash mapper of its own. Or the entry's _class field is missing, or names a class that only the producer has.",
  },
  page: {
    signs: ['`Failed to convert from type […ByteMapBackedRecord]`'],
    text: ['A `StreamMessageListenerContainer` has its own options, and takes nothing from a template.'],
    example: `
      - jsonTemplate.opsForStream().add(ObjectRecord.create("orders", order));
      + // The listener parses the field "json" itself.
      + stringTemplate.opsForStream().add("orders", Map.of("json", mapper.writeValueAsString(order)));`,
  },
} as const satisfies Fault;
