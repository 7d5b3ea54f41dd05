import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { selectKeys } from '../../src/browse/select-keys';
import { audit } from '../../src/diagnose/audit/audit';
import { keysOfRule } from '../../src/diagnose/audit/faulty-keys';
import { writeSnapshot } from '../../src/snapshot/write-snapshot';
import { scratchFolder } from '../support/scratch';
import { fill, numbered, open, server } from '../support/servers';

// The scan reads ahead, and may meet the server while it is down.
const NOTICED = /restarted|was lost/;

/** A store whose server restarts, empty, just before the given batch of values is read. */
async function restartingAt(batch, keys) {
  const redis = await server();
  await fill(redis.admin, numbered('key:', keys));
  const store = await open(redis.profile);
  let batches = 0;
  const restartIfDue = async () => {
    if (++batches !== batch) return;
    await store.countKeys();
    await redis.stop();
    await server([], { port: redis.port });
  };
  for (const method of ['sample', 'readStrings']) {
    const read = store[method].bind(store);
    store[method] = (...args) => restartIfDue().then(() => read(...args));
  }
  return store;
}

describe.each([
  ['in the middle of the scan', 2, 6000],
  ['after the scan, before the last values', 1, 100],
])('a restart %s', (_, batch, keys) => {
  test('never gives a complete audit', async () => {
    const report = await audit(await restartingAt(batch, keys)).catch(({ message }) => ({ partialBecause: message }));
    expect(report.complete).not.toBe(true);
    expect(report.partialBecause).toMatch(NOTICED);
  });

  test('leaves the old snapshot in place', async () => {
    const path = join(scratchFolder(), 'old.redis-snapshot');
    writeFileSync(path, 'the old file');
    const store = await restartingAt(batch, keys);
    await expect(writeSnapshot(store, path, { keys: selectKeys(store) })).rejects.toThrow(NOTICED);
    expect(readFileSync(path, 'utf8')).toBe('the old file');
  });

  test("stops the search for a repair's keys", async () => {
    await expect(keysOfRule(await restartingAt(batch, keys), 'truncated', {})).rejects.toThrow(NOTICED);
  });
});
