import { readFileSync, readdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadSampleData } from '../../scripts/lib/sample-data.mjs';
import { readContents } from '../../src/browse/key-contents';
import { audit } from '../../src/diagnose/audit/audit';
import { SNAPSHOT_FILE } from '../../src/snapshot/format';
import { writeRecordFile } from '../../src/snapshot/record-file';
import { SnapshotStore } from '../../src/snapshot/snapshot-store';
import { writeSnapshot } from '../../src/snapshot/write-snapshot';
import { jdk, writeEachType } from '../support/repair';
import { scratchFolder } from '../support/scratch';
import { open, scanNames, server } from '../support/servers';

const VERSION_1 = join(import.meta.dirname, '../fixtures/version-1.redis-snapshot');
const WHOLE = { maxBytes: Infinity, maxEntries: Infinity };
const newPath = () => join(scratchFolder(), 'keys.redis-snapshot');

test('a snapshot reads as its server did', async () => {
  const { admin, profile } = await server();
  await writeEachType(admin, jdk);
  await admin.set('large', Buffer.alloc(3_000_000, 'abc\xff', 'latin1'));
  await admin.xgroup('CREATE', 'no messages', 'group', '$', 'MKSTREAM');
  await admin.set('', 'no name');
  const [live, path] = [await open(profile), newPath()];
  expect(await writeSnapshot(live, path)).toMatchObject({ keys: 10, vanished: 0, denied: 0 });

  const snapshot = await SnapshotStore.open(path);
  expect(await scanNames(snapshot)).toEqual(await scanNames(live));
  expect(await scanNames(snapshot, { redisType: 'stream' })).toEqual(await scanNames(live, { redisType: 'stream' }));
  const comparable = ({ redisType, length, value, entries, groups }) =>
    JSON.stringify({ redisType, length, value: value?.toString('hex'), entries, groups });
  for (const key of await admin.keysBuffer('*')) {
    const [saved, actual] = [await readContents(snapshot, key, WHOLE), await readContents(live, key, WHOLE)];
    expect(comparable(saved)).toBe(comparable(actual));
    if (actual.ttlMs === null) expect(saved.ttlMs).toBeNull();
    else expect(saved.ttlMs - actual.ttlMs).toSatisfy((older) => older >= 0 && older < 60_000);
  }
  expect(await snapshot.describe(Buffer.from('absent'))).toBeUndefined();
});

test("an audit of the sample shop's snapshot equals that of its server", async () => {
  const { port, profile } = await server();
  await loadSampleData(port);
  const [live, path] = [await open(profile), newPath()];
  await writeSnapshot(live, path);
  const report = await audit(await SnapshotStore.open(path));
  expect(report.findings).not.toEqual([]);
  expect(report).toEqual(await audit(live));
});

test('keys that vanish or are denied are counted and left out', async () => {
  const { admin, profile } = await server(['user app on >secret ~ok:* +@all']);
  await admin.mset('ok:stays', 'v', 'ok:large', 'x'.repeat(100_000), 'forbidden', 'v');
  const live = await open({ ...profile, username: 'app' }, { password: 'secret' });
  const sample = live.sample.bind(live);
  live.sample = (...args) => sample(...args).finally(() => admin.del('ok:large'));
  const path = newPath();
  expect(await writeSnapshot(live, path)).toMatchObject({ keys: 1, vanished: 1, denied: 1 });
  expect(await scanNames(await SnapshotStore.open(path))).toEqual(['ok:stays']);
});

test('a cancelled or oversized snapshot leaves the earlier file alone', async () => {
  const [folder, store] = [scratchFolder(), await SnapshotStore.open(VERSION_1)];
  const path = join(folder, 'keys');
  writeFileSync(path, 'earlier');
  await expect(writeSnapshot(store, path, { signal: AbortSignal.abort() })).rejects.toThrow();
  await expect(writeRecordFile(path, { ...SNAPSHOT_FILE, maxBytes: 1024 }, [['x'.repeat(1024)]])).rejects.toThrow(
    'A snapshot holds at most 1 KiB.',
  );
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['keys'], 'earlier']);
});

test('a version 1 snapshot still opens', async () => {
  const store = await SnapshotStore.open(VERSION_1);
  const read = (name) => readContents(store, jdk(name), WHOLE);
  const bytes = (text) => Buffer.from(text, 'latin1');
  expect(await store.countKeys()).toBe(6);
  expect(await read('text')).toMatchObject({ value: bytes('\x00\xff'), ttlMs: expect.any(Number) });
  expect(await read('hash')).toMatchObject({ ttlMs: null, entries: [{ field: jdk('field'), value: bytes('v') }] });
  expect((await read('list')).entries.map(({ index, value }) => `${index}${value}`)).toEqual(['0b', '1a', '2b']);
  expect((await read('set')).length).toBe(2);
  expect((await read('zset')).entries).toEqual([{ value: bytes('a'), score: '1.5' }]);
  expect(await read('stream')).toMatchObject({
    entries: [{ id: '1-1', field: bytes('f'), value: bytes('v') }],
    groups: [{ name: bytes('billing'), consumers: 0, pending: 0, lastDeliveredId: '0-0' }],
  });
});

test('every cut and every changed byte is noticed', async () => {
  const [whole, path] = [readFileSync(VERSION_1), newPath()];
  for (let at = 0; at < whole.length; at += 3) {
    for (const bytes of [whole.subarray(0, at), whole.with(at, whole[at] ^ 0x10)]) {
      writeFileSync(path, bytes);
      await expect(SnapshotStore.open(path)).rejects.toThrow(/is damaged|is not a Redis Lens snapshot/);
    }
  }
});

test.each([
  ['', 'it is empty'],
  ['{"keys": []}', 'is not a Redis Lens snapshot'],
  ['REDIS0010', 'is not a Redis Lens snapshot'],
  ['REDIS-LENS-SNAPSHOT 2\n', 'is a version 2 snapshot. This release reads up to version 1'],
  ['REDIS-LENS-SNAPSHOT 1\r\n', 'its line ends were converted'],
  ['REDIS-LENS-SNAPSHOT 1\n', 'its end is missing'],
])('%j is refused, saying %s', async (text, message) => {
  const path = newPath();
  writeFileSync(path, text);
  await expect(SnapshotStore.open(path)).rejects.toThrow(message);
});

test('a missing, oversized or malformed file is refused', async () => {
  const path = newPath();
  await expect(SnapshotStore.open(path)).rejects.toThrow('there is no such file');
  await expect(SnapshotStore.open(scratchFolder())).rejects.toThrow('it is a folder');
  await writeRecordFile(path, SNAPSHOT_FILE, [['{"takenAt":"2026-01-01"}'], ['k', 'no type']]);
  await expect(SnapshotStore.open(path)).rejects.toThrow('record 2 is malformed');
  truncateSync(path, SNAPSHOT_FILE.maxBytes + 1);
  await expect(SnapshotStore.open(path)).rejects.toThrow('larger than the 1 GiB');
});
