import { expect, test } from 'vitest';
import { redisLens } from '../support/cli';
import { useShopData } from '../support/shop';

const shop = useShopData();
const get = (...args) => redisLens(['get', shop.server.url, ...args, '--workspace', 'test/spring/shop']);

test('it says who spells the key this way, and whose read misses it', async () => {
  const { status, stdout } = await get('vc:501382');
  expect(stdout).toMatch(
    /This form of the name is used by redisTemplate\n.*"118530"\n.*SupportDesk\.java:18 warning stringRedisTemplate gets null/,
  );
  expect(status).toBe(1);
});

test("it finds a cache's key behind the cache's name", async () => {
  const { status, lines } = await get('42', '--json');
  expect(lines()).toMatchObject([
    { key: 'users::42', value: { id: 42 }, code: { speltBy: ['cacheManager'], findings: [] } },
  ]);
  expect(status).toBe(0);
});
