import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { redisLens } from '../support/cli';
import { numbered, server } from '../support/servers';

const MIB = 1024 * 1024;
const inHeap = (megabytes, args) => redisLens(args, { env: { NODE_OPTIONS: `--max-old-space-size=${megabytes}` } });

test('a hash is printed field by field, in a heap that could not hold it decoded', async () => {
  const { admin, url } = await server();
  for (let part = 0; part < 10; part++) await admin.hset('large', ...numbered(`${part}-`, 20_000));
  const { status, lines } = await inHeap(64, ['get', url, 'large', '--all', '--json']);
  expect([status, lines()[0].entries.length, lines()[0].complete]).toEqual([0, 100_000, true]);
});

test('compressed fields are unpacked one at a time', async () => {
  const { admin, url } = await server();
  const document = gzipSync(JSON.stringify(Array.from({ length: 30_000 }, (_, id) => ({ id, tags: ['a', 'b'] }))));
  await admin.hset('packed', ...numbered('f', 12).flatMap((field) => [field, document]));
  const { status, lines } = await inHeap(128, ['get', url, 'packed', '--json']);
  expect([status, lines()[0].entries.map(({ value }) => value.length)]).toEqual([0, Array(12).fill(30_000)]);
});

test('a value that unpacks past the limit is refused, and never crashes the program', async () => {
  const { admin, url } = await server();
  await admin.set('bomb', gzipSync(Buffer.alloc(200 * MIB, 'a')));
  const limited = await inHeap(512, ['get', url, 'bomb', '--json']);
  expect([limited.status, limited.lines()[0].findings[0].message]).toEqual([1, expect.stringContaining('32 MiB')]);
  const all = await inHeap(512, ['get', url, 'bomb', '--json', '--all']);
  expect([all.status, all.lines()[0].complete]).toEqual([1, false]);
});
