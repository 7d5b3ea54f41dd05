import { Redis } from 'ioredis';
import { afterAll, beforeAll } from 'vitest';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import { loadSampleData } from '../../scripts/lib/sample-data.mjs';
import { connect } from '../../src/redis/redis-store';
import { parseRedisUri } from '../../src/redis/uri';

/** A server with the sample shop's data, for one test file: `store` is the product's view of it, `redis` a plain client. */
export function useShopData(config = []) {
  const shop = {};
  beforeAll(async () => {
    shop.server = await startRedis({ config });
    await loadSampleData(shop.server.port);
    shop.redis = new Redis(shop.server.url);
    shop.store = await connect(parseRedisUri(shop.server.url));
  });
  afterAll(async () => {
    shop.store?.close();
    shop.redis?.disconnect();
    await shop.server?.stop();
  });
  return shop;
}
