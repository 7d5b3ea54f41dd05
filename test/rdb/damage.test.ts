import { closeSync, openSync, readFileSync, readdirSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { audit } from '../../src/diagnose/audit/audit';
import { RdbStore } from '../../src/snapshot/rdb/rdb-store';
import { mutationsOf } from '../support/mutations';
import { contentsOfStore, fillWithEverything, openRdb, saved } from '../support/rdb';
import { scratchFolder } from '../support/scratch';
import { eventually, readText, scanNames, server, serverIs } from '../support/servers';

async function fileOf(fill, config = []) {
  const redis = await server(config);
  await fill(redis.admin);
  return readFileSync(await saved(redis));
}

function written(bytes) {
  const path = join(scratchFolder(), 'dump.rdb');
  writeFileSync(path, bytes);
  return path;
}

test('a file that is cut anywhere gives whole keys only, and says where it stopped', async () => {
  const bytes = await fileOf((admin) => fillWithEverything(admin, 20));
  const whole = await contentsOfStore(await openRdb(written(bytes)));
  let found = 0;
  for (const length of [
    9,
    ...Array.from({ length: 40 }, (_, step) => Math.ceil((bytes.length * (step + 1)) / 41)),
    bytes.length - 1,
  ]) {
    const store = await openRdb(written(bytes.subarray(0, length)));
    const contents = await contentsOfStore(store);
    expect(store.file.damage).toMatch(/^The file is damaged. Reading stopped at byte [\d,]+ of .*ends too soon/s);
    for (const [name, key] of contents) expect(key).toEqual(whole.get(name));
    expect(contents.size).toBeGreaterThanOrEqual(found);
    found = contents.size;
  }
  expect(found).toBe(whole.size);
});

test('a mutated file is reported, and each key that it still lists can be read', async () => {
  const bytes = await fileOf((admin) => fillWithEverything(admin, 20), ['rdbcompression no']);
  const compressed = await fileOf((admin) => fillWithEverything(admin, 20));
  const path = written('');
  const count = Number(process.env.RDB_MUTATIONS ?? 150);
  for (const original of [bytes, compressed]) {
    for (const mutated of mutationsOf(original, { seed: 17, count, after: 9 })) {
      writeFileSync(path, mutated);
      const store = await RdbStore.open(path);
      await contentsOfStore(store).finally(() => store.close());
      expect(store.file.damage === undefined).toBe(mutated.equals(original));
    }
  }
});

test('a key with a damaged value is named and left out, and the keys around it are read', async () => {
  const bytes = await fileOf((admin) => admin.multi().mset('a', '1', 'z', '2').hset('cart', 'book', 'one').exec());
  bytes[bytes.indexOf('book') - 1] += 30;
  const store = await openRdb(written(bytes));
  expect(await scanNames(store)).toEqual(['a', 'z']);
  expect(store.file.damage).toMatch(/checksum does not match.* 1 key with a damaged value, such as cart/);
  expect(await audit(store)).toMatchObject({ scanned: 2, complete: false, partialBecause: store.file.damage });
});

test('a value that lies beyond 4 GiB is read', async () => {
  const bytes = await fileOf((admin) => admin.set('far', 'away'), ['rdbchecksum no']);
  const path = written('');
  const file = openSync(path, 'w');
  // Version 4 has no checksum, so the hole in this sparse file is skipped and never read.
  const hugeString = Buffer.from('REDIS0004\x00\x04huge\x81\x00\x00\x00\x01\x00\x00\x00\x00', 'latin1');
  const record = bytes.subarray(bytes.indexOf('far') - 2, -8);
  writeSync(file, hugeString);
  writeSync(file, record, 0, record.length, hugeString.length + 2 ** 32);
  closeSync(file);
  const store = await openRdb(path);
  expect([await readText(store, 'far'), store.file.damage]).toEqual(['away', undefined]);
  expect(await store.sample([Buffer.from('huge')], 2)).toMatchObject([{ length: 2 ** 32, value: Buffer.alloc(2) }]);
});

test("a server's next save does not disturb an open file, but a copy over it is noticed", async () => {
  const redis = await server();
  await redis.admin.set('a', 'old');
  const path = await saved(redis);
  const first = await openRdb(path);
  await redis.admin.set('a', 'newer');
  const second = await openRdb(await saved(redis));
  expect([await readText(first, 'a'), await readText(second, 'a')]).toEqual(['old', 'newer']);
  writeFileSync(path, 'REDIS0009');
  await expect(readText(second, 'a')).rejects.toThrow('has changed since it was opened');
});

test.skipIf(serverIs({ redis: '7.0', valkey: '7.0' }))(
  'the commands after the keys of an append-only log are pointed out',
  async () => {
    const { admin, directory } = await server(['appendonly yes', 'appendfsync always']);
    await admin.set('a', '1');
    await admin.bgrewriteaof();
    await eventually(async () => expect(await admin.info('persistence')).toContain('aof_rewrite_in_progress:0'));
    await admin.set('b', '2');
    const store = await openRdb(
      join(
        directory,
        readdirSync(directory).find((name) => name.endsWith('.aof')),
      ),
    );
    expect([await scanNames(store), store.file.damage]).toEqual([
      ['a'],
      expect.stringContaining('commands were not read'),
    ]);
  },
);

test.each([
  ['', 'It is empty'],
  ['REDIS', 'too short'],
  ['<html>Access denied</html>', 'does not begin with REDIS'],
  ['*2\r\n$6\r\nSELECT\r\n', 'append-only log'],
  [gzipSync('REDIS0009'), 'compressed with gzip'],
  [Buffer.from('\ufeffREDIS0009', 'utf16le'), 'saved as text'],
])('file %# is no RDB file, and the message says what it is', async (bytes, cause) => {
  await expect(RdbStore.open(written(bytes))).rejects.toThrow(cause);
});

test('opening can be cancelled', async () => {
  const path = written(await fileOf((admin) => admin.set('a', '1')));
  await expect(RdbStore.open(path, 0, AbortSignal.abort())).rejects.toThrow('aborted');
});
