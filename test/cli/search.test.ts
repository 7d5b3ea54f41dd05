import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fixtureBytes } from '../decode/fixtures';
import { redisLens } from '../support/cli';
import { jdk } from '../support/repair';
import { scratchFolder } from '../support/scratch';
import { server } from '../support/servers';

const ORDER = fixtureBytes('jdk', 'Order');
const CUSTOMER_ID = '9007199254740993';
const search = (...args) => redisLens(['search', ...args]);
const placesOf = ({ lines }) =>
  lines()
    .map(({ key, field, index, score, id, path }) => [key, field, index, score, id, path].filter(Boolean).join(' '))
    .sort();

test('it finds a number in every Redis type, on a server and in its snapshot, and prints it exactly', async () => {
  const { admin, url } = await server();
  await admin.mset(jdk('string'), gzipSync(ORDER), 'longer', `${CUSTOMER_ID}0`, 'near', '[9007199254740992]');
  await admin.hset('hash', jdk('order'), ORDER, CUSTOMER_ID, 'in the name');
  await admin.rpush('list', 'first', ORDER);
  await admin.sadd('set', ORDER);
  await admin.zadd('zset', 1.5, ORDER);
  await admin.xadd('stream', '5-1', 'payload', ORDER);
  const file = join(scratchFolder(), 'all.redis-snapshot');
  await redisLens(['snapshot', url, file]);
  for (const uri of [url, file]) {
    const result = await search(uri, CUSTOMER_ID, '--json');
    expect(placesOf(result)).toEqual([
      `hash ${CUSTOMER_ID} $`,
      'hash order $.customer.id',
      'list 1 $.customer.id',
      'set $.customer.id',
      'stream payload 5-1 $.customer.id',
      'string $.customer.id',
      'zset 1.5 $.customer.id',
    ]);
    expect(result.stdout).toContain(`"path":"$.customer.id","value":${CUSTOMER_ID}}`);
    expect(result).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('7 matches in 6 keys. Searched 8 keys.'),
    });
  }
});

test("--field and --class take a hash's fields, and Spring Data's _class", async () => {
  const { admin, url } = await server();
  await admin.hset('person:1', '_class', 'com.example.Person', 'address.city', 'Zürich', 'name', 'Ann');
  await admin.set('order:1', ORDER);
  const places = async (...args) => placesOf(await search(url, '--json', ...args));
  expect(await places('--field', 'city')).toEqual(['order:1 $.customer.address.city', 'person:1 address.city $']);
  expect(await places('--field', 'city', '--match', 'order:*')).toEqual(['order:1 $.customer.address.city']);
  expect(await places('--class', 'Person')).toEqual(['person:1 _class $']);
  expect(await places('zürich', '--class', 'Person')).toEqual(['person:1 address.city $']);
});

test('no match is a pass only if everything was searched', async () => {
  const { admin, url } = await server();
  await admin.set('fine', ORDER);
  expect(await search(url, 'needle')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('No match'),
  });

  await admin.mset('cut', ORDER.subarray(0, 900), 'huge', `${'x '.repeat(5 << 20)}needle`);
  await admin.rpush('long', [...Array.from({ length: 10_000 }, String), 'needle']);
  const partial = await search(url, 'needle');
  expect(partial).toMatchObject({ status: 1, stdout: '' });
  expect(partial.stderr).toContain('Not searched in full: 1 key (cut). A value is damaged.');
  expect(partial.stderr).toMatch(/\(huge\)\. A value is over 8 MiB\. Add --all/);
  expect(partial.stderr).toMatch(/\(long\)\. A collection is large\..* Add --all/);

  const whole = await search(url, 'needle', '--all', '--json', '--list-skipped');
  expect(placesOf(whole)).toEqual(['huge $', 'long 10000 $']);
  expect(whole.lines().find(({ key }) => key === 'huge').truncated).toBe(true);
  expect(whole.stderr).toMatch(/cut: A value is damaged.*Searched 4 keys/s);
});

test('keys that the server denies are named, and fail the search', async () => {
  const { admin, node } = await server();
  await admin.mset('open:1', 'needle', 'secret:1', 'needle');
  await admin.acl('SETUSER', 'reader', 'on', '>pass', '~open:*', '+@all');
  const { status, stdout, stderr } = await search(`redis://reader:pass@${node}`, 'needle');
  expect([status, stdout]).toEqual([1, 'open:1  "needle"\n']);
  expect(stderr).toContain('(secret:1). The server denied access.');
});

test("Kryo and Protostuff values are searched with the workspace's classes, and named without them", async () => {
  const { admin, url } = await server();
  await admin.set('kryo', fixtureBytes('kryo', 'kryo: com.example.formats.Shop$Customer'));
  await admin.set('protostuff', fixtureBytes('codecs', 'protostuff read as com.example.formats.Shop$Customer'));
  const blind = await search(url, CUSTOMER_ID, '--field', 'id');
  expect(blind).toMatchObject({ status: 1, stdout: '' });
  expect(blind.stderr).toMatch(/\(kryo\)\. A value needs the source.*Add --workspace/);
  expect(blind.stderr).toMatch(/\(protostuff\)\. .*no field names.*Add --workspace/);

  const folder = scratchFolder();
  cpSync('test/spring/formats/src/main/java/com/example/formats/Shop.java', join(folder, 'Shop.java'));
  const seeing = await search(url, CUSTOMER_ID, '--field', 'id', '--workspace', folder, '--json');
  expect(placesOf(seeing)).toEqual(['kryo $.id', 'protostuff $.id']);
});

test('--limit says that it stopped, and stored text cannot drive the terminal', async () => {
  const { admin, url } = await server();
  await admin.hset('odd\u001b[2J', 'a\u202e', 'needle\u009b', 'b\u001b', 'needle\u202e');
  for (const form of [[], ['--json']]) {
    const { stdout, stderr } = await search(url, 'needle', '--limit', '1', ...form);
    expect(stdout).toMatch(/^[ -~]*needle[ -~]*\n$/);
    expect(stderr).toContain('Stopped at the limit');
  }
});

test('a search for nothing is refused', async () => {
  const file = 'test/fixtures/sample-shop.redis-snapshot';
  expect(await search(file)).toMatchObject({ status: 2, stderr: expect.stringContaining('Give a text') });
  expect(await search(file, '')).toMatchObject({ status: 2, stderr: expect.stringContaining('is empty') });
});
