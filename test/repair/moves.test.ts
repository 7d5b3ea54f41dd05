import { expect, test } from 'vitest';
import { Transactions } from '../../src/redis/transactions';
import { makeMoves } from '../../src/repair/moves';
import { deployment, jdk } from '../support/repair';
import { open } from '../support/servers';

test('between slots, a copy is taken back where its source is written first, unless it has been written too', async () => {
  const { client, profile } = await deployment('cluster');
  const names = ['quiet', 'rewritten', 'deleted', 'both'];
  for (const name of names) await client.set(jdk(name), 'old');
  const transactions = await Transactions.on((await open(profile, {}, { writable: true })).router);
  const run = transactions.run.bind(transactions);
  let hasInterfered = false;
  transactions.run = async (changes) => {
    if (!hasInterfered && (await client.exists('quiet'))) {
      hasInterfered = true;
      for (const key of [jdk('rewritten'), jdk('both'), 'both']) await client.set(key, 'new');
      await client.del(jdk('deleted'));
    }
    return run(changes);
  };

  const image = { redisType: 'string', expiry: null, items: [Buffer.from('old')], isDump: false };
  const moves = names.map((name) => ({ from: { key: jdk(name), image }, to: { key: Buffer.from(name), image } }));
  const refusals = await makeMoves(transactions, moves);
  expect(refusals.map((refusal) => refusal?.reason)).toEqual([undefined, 'changed', 'gone', 'changed']);
  const valuesOf = (keys) => Promise.all(keys.map((key) => client.get(key)));
  expect(await valuesOf(names)).toEqual(['old', null, null, 'new']);
  expect(await valuesOf(names.map(jdk))).toEqual([null, 'new', null, 'new']);
});
