import { expect, test } from 'vitest';
import { redisLens } from '../support/cli';
import { useShopData } from '../support/shop';

const shop = useShopData();

async function findings() {
  const workspace = 'test/spring/clients/repository';
  const { lines } = await redisLens([
    'audit',
    shop.server.url,
    '--match',
    'carts*',
    '--workspace',
    workspace,
    '--json',
  ]);
  return lines()[0]
    .findings.map(({ rule, key }) => `${rule} ${key}`)
    .sort();
}

test("an audit finds the ids that stay in a repository's sets after their hash is gone", async () => {
  await shop.redis.hset('carts:ada', 'id', 'ada', 'owner', 'clerk');
  for (const set of ['carts', 'carts:owner:clerk']) await shop.redis.sadd(set, 'ada');
  await shop.redis.sadd('carts:ada:idx', 'carts:owner:clerk');
  expect(await findings()).toEqual([]);

  await shop.redis.del('carts:ada');
  expect(await findings()).toEqual(['expired-ids carts', 'expired-ids carts:ada:idx', 'expired-ids carts:owner:clerk']);
});
