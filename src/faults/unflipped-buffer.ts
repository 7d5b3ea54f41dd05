import { t } from '../language/messages';
import type { Fault } from './fault';

export const UNFLIPPED_BUFFER = {
  id: 'unflipped-buffer',
  severity: 'warning',
  foundIn: ['code'],
  title: t('A ByteBuffer is returned without flip()'),
  summary: t('A Lettuce codec returns its ByteBuffer without flip(), so the unused rest of the buffer is stored.'),
  fix: t('Call flip() on the buffer before you return it. Then delete the stored values.'),
  messages: {
    returned: t(
      "{method}() fills a ByteBuffer and returns it without flip(). Lettuce sends only what comes after the buffer's position. So Redis gets zeros or an empty value instead of the data. The write does not throw.",
    ),
  },
  page: {
    text: ['The quick fix adds `flip()` to the `return` statement.'],
    example: `
        class CountCodec implements RedisCodec<String, Integer> {
          public String decodeKey(ByteBuffer bytes) { return StandardCharsets.UTF_8.decode(bytes).toString(); }
          public ByteBuffer encodeKey(String key) { return StandardCharsets.UTF_8.encode(key); }
          public Integer decodeValue(ByteBuffer bytes) { return bytes.getInt(); }
      -   public ByteBuffer encodeValue(Integer count) { return ByteBuffer.allocate(8).putInt(count); }
      +   public ByteBuffer encodeValue(Integer count) { return ByteBuffer.allocate(8).putInt(count).flip(); }
        }

        lettuce.connect(new CountCodec()).sync().set("stock:1", 12);`,
  },
} as const satisfies Fault;
