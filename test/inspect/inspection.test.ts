import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { keySpellings } from '../../src/decode/key-spellings';
import { DecodeWorker } from '../../src/inspect/decode-worker';
import { Inspection } from '../../src/inspect/inspection';
import { keySubject } from '../../src/inspect/subject';
import { STRING_PREVIEW_BYTES } from '../../src/model/stored-keys';
import { fixtureBytes } from '../decode/fixtures';
import { openCode } from '../support/code';
import { eventually } from '../support/servers';
import { useShopData } from '../support/shop';

const shop = useShopData(['notify-keyspace-events KA']);
const VALUE = { part: 'value' };
const opened = [];

afterEach(() => opened.splice(0).forEach((close) => close()));

async function inspect(key, { overrides = {}, heapLimitMb, code } = {}) {
  const worker = new DecodeWorker(join(ROOT, 'dist/decode-worker.js'), code ?? {}, heapLimitMb);
  const seen = { worker };
  const subject = keySubject(Buffer.from(key), 'shop', async () => shop.store);
  seen.inspection = new Inspection(subject, 1, {
    worker,
    formatOverrides: () => overrides,
    analysis: async () => code?.analysis,
    publish: (state) => (seen.state = state),
  });
  opened.push(() => [seen.inspection.dispose(), worker.stop()]);
  await seen.inspection.refresh();
  return seen;
}

const bigList = (count) => JSON.stringify(Array.from({ length: count }, (_, id) => ({ id, name: `item ${id}` })));

test('a JDK key and its value are decoded separately', async () => {
  const { state, inspection } = await inspect(keySpellings('vc:501381')[1].bytes);
  expect(state).toMatchObject({
    title: 'vc:501381',
    key: { format: 'jdk', escapedName: '\\xac\\xed\\x00\\x05t\\x00\\tvc:501381', redisType: 'string' },
  });
  expect(state.key.writers).toContain('JdkSerializationRedisSerializer');
  expect(await inspection.openCell(VALUE, 'remembered')).toMatchObject({ chain: ['JDK'], storedBytes: 13 });
  expect((await inspection.ask('json', 100)).text).toBe('"739204"');
  await inspection.openCell({ part: 'key' }, 'remembered');
  expect((await inspection.ask('json', 100)).text).toBe('"vc:501381"');
});

test('a node and its bytes lead to each other', async () => {
  const { inspection } = await inspect('user:42');
  await inspection.openCell(VALUE, 'remembered');
  const rows = await inspection.ask('rows', 'value', 0, 100);
  const points = rows.find(({ label }) => label === 'loyaltyPoints');
  expect(points.text).toBe('-5');
  expect(Buffer.from(await inspection.ask('bytes', points.start, points.end - points.start)).readInt32BE()).toBe(-5);

  const offset = (await shop.redis.getBuffer('user:42')).indexOf('Wellington');
  await inspection.ask('setExpanded', 'value', 0, false);
  const { row } = await inspection.ask('revealOffset', 'value', offset);
  expect(await inspection.ask('rows', 'value', row, 1)).toMatchObject([{ label: 'city', text: 'Wellington' }]);
});

test('search finds names and values in any case, wraps around, and ignores list indexes', async () => {
  await shop.redis.set('search', '{"Tea":["green tea","x"],"b":{"c":"TEAPOT"}}');
  const { inspection } = await inspect('search');
  await inspection.openCell(VALUE, 'remembered');
  const last = await inspection.ask('search', 'value', 'tea', -1);
  expect(last).toMatchObject({ total: 3, index: 2, capped: false });
  expect(await inspection.ask('rowText', 'value', last.match.row)).toBe('TEAPOT');
  expect(await inspection.ask('search', 'value', '1', 0)).toMatchObject({ total: 0, match: undefined });
});

test.each([
  [
    'cart:42',
    '1001',
    {
      field: { format: 'jdk', preview: 'product-1001' },
      value: { format: 'json', preview: '{"productId":1001,"quantity":1}' },
    },
  ],
  [
    'orders:recent',
    '995',
    {
      position: '0',
      value: { format: 'json-typed', preview: expect.stringMatching(/^Order \{"number":9007199254740995,/) },
    },
  ],
  ['tags:1002', '茶', { value: { format: 'string', preview: '茶具' } }],
  ['bestsellers', '1002', { position: '4', value: { preview: '1002' } }],
  [
    'orders:events',
    '993',
    { position: '1760000000000-93', field: { preview: 'placed' }, value: { preview: '9007199254740993' } },
  ],
])('the entries of %s are decoded cell by cell', async (key, text, row) => {
  const { inspection } = await inspect(key);
  const { rows, status } = await inspection.findEntries('');
  expect(status).toBe('done');
  expect(rows.find(({ value }) => value.preview.includes(text))).toMatchObject(row);
});

test('a search inside a hash goes on page by page, through decoded fields', async () => {
  const fields = Array.from({ length: 1500 }, (_, at) => [keySpellings(`line-${at}`)[1].bytes, 'x']);
  await shop.redis.hset('wide', ...fields.flat());
  const { inspection } = await inspect('wide');
  let batch = await inspection.findEntries('LINE-1499');
  expect(batch.status).toBe('more');
  const rows = [...batch.rows];
  while (batch.status === 'more') rows.push(...(batch = await inspection.moreEntries()).rows);
  expect(batch.scanned).toBe(1500);
  expect(rows.map(({ field }) => field.preview)).toEqual(['line-1499']);
  expect(await inspection.openCell({ part: 'field', entry: 0 }, 'remembered')).toMatchObject({ format: 'jdk' });
});

test('a remembered format applies to the keys of its pattern, until detection is asked for', async () => {
  const { inspection } = await inspect('product:1001', {
    overrides: { 'product:*': 'string', '*': 'bytes', 'product:1001*': 'typo' },
  });
  expect(await inspection.openCell(VALUE, 'remembered')).toMatchObject({
    format: 'string',
    pattern: { text: 'product:*', remembered: 'string' },
  });
  expect(await inspection.openCell(VALUE, 'auto')).toMatchObject({ format: 'json-typed' });
});

test('a huge string shows its beginning and offers the rest', async () => {
  await shop.redis.set('huge', 'a'.repeat(STRING_PREVIEW_BYTES + 5));
  const seen = await inspect('huge');
  expect(seen.state.contents).toEqual({ kind: 'value', shownBytes: STRING_PREVIEW_BYTES });
  await seen.inspection.loadWholeValue();
  expect(seen.state.contents.shownBytes).toBeUndefined();
  expect(await seen.inspection.openCell(VALUE, 'remembered')).toMatchObject({ storedBytes: STRING_PREVIEW_BYTES + 5 });
});

test('a decode can be cancelled, and the next one works', async () => {
  await shop.redis.set('slow', bigList(200_000));
  const { inspection, worker } = await inspect('slow');
  const opening = inspection.openCell(VALUE, 'remembered');
  await vi.waitUntil(() => worker.busy, { interval: 1 });
  worker.stop();
  await expect(opening).rejects.toThrow('Decoding was cancelled.');
  expect(await inspection.openCell({ part: 'key' }, 'remembered')).toMatchObject({ format: 'string' });
});

test('a value that needs too much memory ends the worker, not the host', async () => {
  await shop.redis.set('greedy', bigList(200_000));
  const { inspection } = await inspect('greedy', { heapLimitMb: 16 });
  await expect(inspection.openCell(VALUE, 'remembered')).rejects.toThrow('needs more than 16 MiB of memory');
});

test('an open key is followed as it changes type and goes', async () => {
  await shop.redis.set('moody', 'text');
  const seen = await inspect('moody');
  expect(seen.state.key.live).toBe(true);
  await shop.redis.multi().del('moody').sadd('moody', 'member').exec();
  await expect.poll(() => seen.state.key?.redisType, { timeout: 20_000 }).toBe('set');
  await shop.redis.del('moody');
  await expect.poll(() => seen.state.status, { timeout: 20_000 }).toBe('missing');
});

test('a change that is announced while the key is being read is not missed', async () => {
  await shop.redis.set('busy', 'first');
  const seen = await inspect('busy');
  const { subject } = seen.inspection;
  const { read } = subject;
  const announced = vi.spyOn(seen.inspection, 'refreshSoon');
  vi.spyOn(subject, 'read').mockImplementationOnce(async (options) => {
    const reading = await read(options);
    await shop.redis.set('busy', 'the very last');
    await eventually(() => expect(announced).toHaveBeenCalledTimes(2));
    return reading;
  });
  await shop.redis.set('busy', 'second');
  await eventually(() => expect(seen.state.key.length).toBe('the very last'.length));
});

test.each([
  ['kryo', 'kryo', 'only the JVM reads'],
  ['fory', 'codecs', "Fory's mode for Java"],
])("a %s object gains its fields once the workspace's classes are known", async (format, group, forOthers) => {
  await shop.redis.set('kryo:1', fixtureBytes(group, `${format}: com.example.formats.Shop$Customer`));
  const { inspection } = await inspect('kryo:1', { code: await (await openCode('formats')).source() });
  expect((await inspection.openCell(VALUE, 'remembered')).stop).toBeDefined();
  const otherClients = [expect.stringContaining(forOthers)];
  expect((await inspection.diagnoseCell()).improved).toMatchObject({ format, stop: undefined, otherClients });
  expect((await inspection.ask('json', 10_000)).text).toContain('"email": "buyer@example.com"');
});

test("a session's times are shown as dates", async () => {
  const [key] = await shop.redis.keys('spring:session:sessions:*');
  const { state, inspection } = await inspect(key);
  expect(state.key.layout.id).toBe('session');
  const { rows } = await inspection.findEntries('creationTime');
  expect(rows).toMatchObject([{ value: { note: '2025-10-09T08:53:20.000Z' } }]);
});
