import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SAMPLE_CONFIGURATION } from '../../scripts/lib/sample-data.mjs';
import { CodeView } from '../../src/diagnose/code-view';
import { countIdOf, KeyCounter } from '../../src/diagnose/key-counter';
import { openCode } from '../support/code';
import { useShopData } from '../support/shop';

const shop = useShopData();

test('counts follow an edit to the code without another word to Redis', async () => {
  const project = await openCode('shop');
  const sample = await KeyCounter.take(shop.store);
  const count = async () => {
    const source = await project.source();
    const counts = await sample.count(await CodeView.open(source));
    const { definitions, uses } = source.analysis;
    return {
      of: (template) => counts.get(definitions.find(({ name }) => name === template).id),
      cache: counts.get(countIdOf(uses.find(({ operation }) => operation === '@Cacheable'))),
    };
  };

  const before = await count();
  expect(before.of('userTemplate')).toEqual({ matching: 2, examined: 2, unreadable: 0 });
  expect(before.of('redisTemplate')).toEqual({ matching: 3, examined: 3, unreadable: 1 });
  expect(before.cache).toEqual({ matching: 3, examined: 3, unreadable: 0 });

  await shop.redis.config('RESETSTAT');
  const file = join(project.root, SAMPLE_CONFIGURATION);
  const setter = 'template.setKeySerializer(new StringRedisSerializer());';
  project.index.setText(
    file,
    readFileSync(file, 'utf8').replace(
      setter,
      `${setter} template.setValueSerializer(new GenericJackson2JsonRedisSerializer());`,
    ),
  );
  expect((await count()).of('userTemplate')).toEqual({ matching: 2, examined: 2, unreadable: 2 });
  expect((await shop.redis.info('commandstats')).match(/cmdstat_[\w|]+/g)).toEqual(['cmdstat_config|resetstat']);
});

test('a cancelled count reads no value', async () => {
  const code = await CodeView.open(await (await openCode('shop')).source());
  const cancellation = new AbortController();
  const sample = await KeyCounter.take(shop.store, cancellation.signal);
  await shop.redis.config('RESETSTAT');
  cancellation.abort();
  await expect(sample.count(code)).rejects.toThrow(/aborted/);
  expect((await shop.redis.info('commandstats')).match(/cmdstat_[\w|]+/g)).toEqual(['cmdstat_config|resetstat']);
  await expect(KeyCounter.take(shop.store, cancellation.signal)).rejects.toThrow(/aborted/);
});
