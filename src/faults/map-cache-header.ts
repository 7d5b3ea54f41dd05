import { t } from '../language/messages';
import type { Fault } from './fault';

export const MAP_CACHE_HEADER = {
  id: 'map-cache-header',
  severity: 'warning',
  foundIn: ['exceptions'],
  title: t('RMapCache shares a hash with another client'),
  summary: t(
    "Redisson's RMapCache and another client share a hash, but only RMapCache expects a header before each value.",
  ),
  fix: t('Use RMapCache on every side, or use RMap for a hash that other clients share.'),
  messages: {
    otherClient: {
      text: t(
        "A JSON parser found zero bytes (0x00) before the value. Redisson's RMapCache puts a 16-byte header before each hash value, even with StringCodec. If the key is a plain string, set(key, value, long) has padded it with zeros.",
      ),
      fix: t(
        'Share the value as an RBucket or RMap with StringCodec, not as an RMapCache. For a padded string, pass a Duration to set. Then store the value again.',
      ),
    },
    unexpected: t(
      "The hash value begins with zero bytes, like the 16-byte header that Redisson's RMapCache puts before each value.",
    ),
    missing: {
      text: t(
        "Redisson's RMapCache expects a 16-byte header before each hash value, and this value has none. RMap or another client wrote the hash.",
      ),
      fix: t(
        'Use RMapCache on every side, or use RMap for a hash that other clients share. After a change, delete the hash.',
      ),
    },
  },
  page: {
    signs: ["`bad argument #2 to 'unpack'`"],
    text: [
      '`RMapCache` puts 16 bytes before each hash value. Other readers fail on those bytes, and `RMapCache` fails if they are missing.',
    ],
    example: `
      - redisson.getMapCache("names", StringCodec.INSTANCE).put("1", "Ada");
      + redisson.getMap("names", StringCodec.INSTANCE).put("1", "Ada");
        Object name = stringTemplate.opsForHash().get("names", "1");`,
  },
} as const satisfies Fault;
