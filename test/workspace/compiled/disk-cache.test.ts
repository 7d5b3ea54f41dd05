import {
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { DiskBinaries } from '../../../src/workspace/compiled/disk-binaries';
import { CACHE_VERSION, DiskCache } from '../../../src/workspace/compiled/disk-cache';
import { scratchFolder } from '../../support/scratch';
import { zipOf } from '../../support/zips';

const KIB = 1024;

function filledCache() {
  const root = scratchFolder();
  new DiskCache(root).set('key', 'stamp', { packages: ['a.b'] });
  const folder = join(root, `v${CACHE_VERSION}`);
  return { root, folder, file: join(folder, readdirSync(folder)[0]) };
}

test('a later run gets a value, but only with the same key and stamp', () => {
  const cache = new DiskCache(filledCache().root);
  expect(cache.get('key', 'stamp')).toEqual({ packages: ['a.b'] });
  expect(cache.get('key', 'newer')).toBeUndefined();
  expect(cache.get('other', 'stamp')).toBeUndefined();
});

test.each([
  ['is of another version', ({ root, folder }) => renameSync(folder, join(root, `v${CACHE_VERSION + 1}`))],
  ['was deleted', ({ root }) => rmSync(root, { recursive: true })],
  ['was emptied', ({ file }) => writeFileSync(file, '')],
  ['was cut short', ({ file }) => writeFileSync(file, readFileSync(file).subarray(0, -2))],
  ['has other valid JSON', ({ file }) => writeFileSync(file, readFileSync(file, 'utf8').replace('a.b', 'a.c'))],
])('a cache that %s gives nothing, and is filled again', (_, change) => {
  const filled = filledCache();
  const cache = new DiskCache(filled.root);
  change(filled);
  expect(cache.get('key', 'stamp')).toBeUndefined();
  cache.set('key', 'stamp', 'again');
  expect(cache.get('key', 'stamp')).toBe('again');
});

// Permissions would not stop a test that runs as root.
test('a cache that cannot be written to does no harm', () => {
  const { file } = filledCache();
  const cache = new DiskCache(join(file, 'below a file'));
  cache.set('key', 'stamp', 1);
  expect(cache.get('key', 'stamp')).toBeUndefined();
});

test.each([
  ['one run', (cache) => cache],
  ['many runs', (_, root) => new DiskCache(root, 200 * KIB)],
])('over %s it stays within its limit', (_, cacheFor) => {
  const { root, folder } = filledCache();
  const cache = new DiskCache(root, 200 * KIB);
  for (let number = 0; number < 60; number++) {
    cacheFor(cache, root).set(`jar ${number}`, 'stamp', 'x'.repeat(10 * KIB));
    const size = readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
    expect(size).toBeLessThanOrEqual(200 * KIB);
  }
  expect(readdirSync(folder).length).toBeGreaterThan(10);
});

test("the oldest files go first, those of other versions too, and the user's files never", () => {
  const { root, folder, file } = filledCache();
  const notes = join(folder, 'notes.txt');
  writeFileSync(notes, 'mine');
  for (const path of [file, notes]) utimesSync(path, 1, 1);
  const older = join(root, 'v0');
  renameSync(folder, older);
  const cache = new DiskCache(root, 8 * KIB);
  cache.set('new', 'stamp', 1);
  expect(readdirSync(older)).toEqual(['notes.txt']);
  expect(cache.get('new', 'stamp')).toBe(1);
});

test('what is learned of a jar is kept until the jar changes', async () => {
  const root = scratchFolder();
  const jar = join(root, 'a.jar');
  const learn = vi.fn((binaries) => [...binaries.entriesOf(jar)]);
  const run = () => {
    const binaries = new DiskBinaries(() => false, new DiskCache(join(root, 'cache')));
    return binaries.learned(jar, 'names', () => learn(binaries));
  };
  writeFileSync(jar, await zipOf({ 'A.class': 'a' }));
  expect([run(), run()]).toEqual([['A.class'], ['A.class']]);
  expect(learn).toHaveBeenCalledOnce();
  writeFileSync(jar, await zipOf({ 'Other.class': 'b' }));
  expect(run()).toEqual(['Other.class']);
});

test('nothing is kept of a damaged jar, so each run tells of it', () => {
  const root = scratchFolder();
  const jar = join(root, 'a.jar');
  writeFileSync(jar, 'no zip');
  const binaries = new DiskBinaries(() => false, new DiskCache(join(root, 'cache')));
  expect(binaries.learned(jar, 'names', () => [...binaries.entriesOf(jar)])).toEqual([]);
  expect([...binaries.problems.keys()]).toEqual([jar]);
  expect(existsSync(join(root, 'cache'))).toBe(false);
});
