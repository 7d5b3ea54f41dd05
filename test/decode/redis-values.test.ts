// The strings that Redis itself writes. A real server is the judge.
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { redisLens } from '../support/cli';
import { server } from '../support/servers';
import { jsonOf } from './fixtures';

test('the count of a HyperLogLog is what PFCOUNT says, before and after Redis has cached it', async () => {
  const { admin } = await server();
  const encodings = new Set();
  await admin.call('PFADD', 'visitors');
  let added = 0;
  for (const size of [0, 1, 3, 100, 1000, 1700, 5000, 40_000, 200_000]) {
    while (added < size) {
      const members = Array.from({ length: Math.min(size - added, 10_000) }, () => `user ${added++}`);
      await admin.pfadd('visitors', members);
    }
    const uncached = JSON.parse(jsonOf(await admin.getBuffer('visitors')));
    const count = await admin.pfcount('visitors');
    expect([uncached.count, JSON.parse(jsonOf(await admin.getBuffer('visitors'))).count]).toEqual([count, count]);
    encodings.add(uncached.encoding);
  }
  expect([...encodings]).toEqual(['sparse', 'dense']);

  const cut = (await admin.getBuffer('visitors')).subarray(0, 100);
  expect(decode(cut)).toMatchObject({ format: 'hyperloglog', findings: [{ rule: 'not-decoded' }] });
});

const scattered = (bits, share) =>
  [...Array(bits).keys()].filter((bit) => createHash('sha1').update(`${bit}`).digest()[0] < 256 * share);

test('a bitmap lists the offsets that SETBIT was given, and is a guess unless its format is chosen', async () => {
  const { admin, node } = await server();
  const bitmaps = { month: [2, 3, 6, 17, 30], year: scattered(365, 0.15), busy: scattered(2000, 0.8), late: [100_003] };
  for (const [key, setBits] of Object.entries(bitmaps)) {
    await admin.pipeline(setBits.map((bit) => ['setbit', key, bit, 1])).exec();
    const bytes = await admin.getBuffer(key);
    expect(decode(bytes), key).toMatchObject({ format: 'bitmap', confidence: 'guess', findings: [] });
    expect(decode(bytes, { format: 'bitmap' }).confidence).toBe('sure');
    expect(JSON.parse(jsonOf(bytes))).toEqual({ setBits });
  }
  const { stdout, status } = await redisLens(['get', `redis://${node}`, 'month']);
  expect([status, stdout]).toEqual([0, expect.stringContaining('(Bitmap, a guess)')]);
});

test.each([
  ['a small int', '00000041'],
  ['a time as a long', '0000018bcfe5687b'],
  ['a record of numbers', '0000000000000064000000000000000a0000018bcfe5687b00000000000003e8'],
  ['a UUID', '486818b3e3f243adbee9c09b72e3c0c1'],
])('%s is not taken for a bitmap', (_, hex) => {
  expect(decode(Buffer.from(hex, 'hex')).format).toBe('bytes');
});
