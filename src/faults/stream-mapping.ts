import { t } from '../language/messages';
import type { Fault } from './fault';

export const STREAM_MAPPING = {
  id: 'stream-mapping',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  title: t('Stream entries cannot be mapped to objects'),
  summary: t('An object in a stream is written and read with different serializers or hash mappers.'),
  fix: t(
    'Write and read the stream with a StringRedisTemplate and the same hash mapper, or send one JSON string field in a MapRecord. A JSON serializer on both sides does not work.',
  ),
  messages: {
    cannotMap: t(
      "A stream entry could not be mapped to the listener's class. The listener container has its own serializers and hash mapper, which may differ from the writer's. Or the entry's _class field is missing, or names a class that only the producer has.",
    ),
  },
  page: {
    signs: ['`Failed to convert from type […ByteMapBackedRecord]`'],
    text: [
      "A hash mapper turns an `ObjectRecord` into fields. The template's hash serializers then serialize those fields. A JSON serializer turns the mapper's bytes into Base64 text, which the mapper cannot read back.",
      "A `StreamMessageListenerContainer` has its own options. It does not use a template's serializers.",
    ],
    example: `
        class Order { public long id; }

      - jsonTemplate.opsForStream().add(ObjectRecord.create("orders", new Order()));
      - Object orders = jsonTemplate.opsForStream().range(Order.class, "orders", Range.unbounded());
      + stringTemplate.opsForStream().add(ObjectRecord.create("orders", new Order()));
      + Object orders = stringTemplate.opsForStream().range(Order.class, "orders", Range.unbounded());`,
  },
} as const satisfies Fault;
