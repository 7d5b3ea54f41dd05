import { closeSync, mkdirSync, openSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ZipFile } from '../../../src/workspace/compiled/zip';
import { mutationsOf } from '../../support/mutations';
import { scratchFolder } from '../../support/scratch';
import { listedAt, zipOf } from '../../support/zips';

const ENTRIES = { 'a/First.class': 'first '.repeat(50), 'empty.txt': '', 'b/Größe.class': 'last' };
const MIB = 2 ** 20;
const SIZE_FIELD = 24;

function fileOf(bytes) {
  const path = join(scratchFolder(), 'a.jar');
  writeFileSync(path, bytes);
  return path;
}

function contentsOf(path) {
  const zip = new ZipFile(path);
  return Object.fromEntries([...zip.names].map((name) => [name, zip.read(name).toString()]));
}

test.each([
  ['deflated', {}],
  ['stored', { compress: false }],
  ['zip64', { isWide: true }],
  ['commented', { comment: 'x'.repeat(0xffff) }],
])('a %s zip is read, also behind a launch script', async (_, options) => {
  const zip = await zipOf(ENTRIES, options);
  expect(contentsOf(fileOf(zip))).toEqual(ENTRIES);
  expect(contentsOf(fileOf(Buffer.concat([Buffer.from('#!/bin/sh\n'), zip])))).toEqual(ENTRIES);
  expect(new ZipFile(fileOf(zip)).read('absent')).toBeUndefined();
});

test('a zip with no entries has no names', async () => {
  expect(contentsOf(fileOf(await zipOf({})))).toEqual({});
});

// Windows would write out the gap.
test.skipIf(process.platform === 'win32')('of a file of 5 GiB, only the end and the entries are read', async () => {
  const [path, zip] = [fileOf(''), await zipOf(ENTRIES, { isWide: true })];
  const descriptor = openSync(path, 'w');
  writeSync(descriptor, zip, 0, zip.length, 5 * 1024 * MIB);
  closeSync(descriptor);
  expect(contentsOf(path)).toEqual(ENTRIES);
});

test.each([
  ['is empty', () => '', 'not a zip file'],
  ["is a proxy's error page", () => '<html>Access denied</html>', 'not a zip file'],
  ['was cut short', (zip) => zip.subarray(0, -30), 'download is incomplete'],
  ['has lost its beginning', (zip) => zip.subarray(-60), 'It is incomplete'],
  [
    'has a damaged list',
    (zip) => zip.fill(0, listedAt(zip, 'empty.txt'), listedAt(zip, 'empty.txt') + 4),
    'list of entries is damaged',
  ],
  ['has an enormous list', (zip) => zip.fill(0x7f, zip.length - 10, zip.length - 6), 'larger than 32 MiB'],
])('a file that %s is refused with the cause', async (_, damage, cause) => {
  const path = fileOf(damage(await zipOf(ENTRIES)));
  expect(() => new ZipFile(path)).toThrow(cause);
});

test('a folder, and a file that has gone, are refused with the cause', async () => {
  const path = fileOf(await zipOf(ENTRIES));
  const zip = new ZipFile(path);
  rmSync(path);
  expect(() => zip.read('empty.txt')).toThrow('does not exist');
  mkdirSync(path);
  expect(() => new ZipFile(path)).toThrow('not a file');
});

test.each([
  ['has a damaged header', (zip) => zip.fill(0, 0, 4), 'is damaged'],
  ['has damaged data', (zip) => zip.fill(0xff, 43, 48), 'is damaged'],
  ['unpacks to more than it says', (zip, at) => zip.writeUInt32LE(10, at + SIZE_FIELD), 'is damaged'],
  ['unpacks to less than it says', (zip, at) => zip.writeUInt32LE(999, at + SIZE_FIELD), 'is damaged'],
  ['is enormous', (zip, at) => zip.writeUInt32LE(2048 * MIB, at + SIZE_FIELD), 'larger than 16 MiB'],
  ['is packed with bzip2', (zip, at) => zip.writeUInt16LE(12, at + 10), 'Java cannot read'],
])('an entry that %s is refused, and the others are read', async (_, damage, cause) => {
  const bytes = await zipOf(ENTRIES);
  damage(bytes, listedAt(bytes, 'a/First.class'));
  const zip = new ZipFile(fileOf(bytes));
  expect(() => zip.read('a/First.class')).toThrow(new RegExp(`a/First.class .*${cause}`));
  expect(zip.read('b/Größe.class').toString()).toBe('last');
});

test('a zip bomb of many entries is refused before any is unpacked', async () => {
  const names = Array.from({ length: 20 }, (_, number) => `C${number}.class`);
  const zip = await zipOf(Object.fromEntries(names.map((name) => [name, 'x'])));
  for (const name of names) zip.writeUInt32LE(16 * MIB, listedAt(zip, name) + SIZE_FIELD);
  expect(() => new ZipFile(fileOf(zip))).toThrow('more than 100 times its size');
});

test.each([{}, { isWide: true }])('random damage gives one of our sentences, or bytes (%o)', async (options) => {
  const path = fileOf('');
  const causes = new Set();
  for (const bytes of mutationsOf(await zipOf(ENTRIES, options), { seed: 1, count: 400 })) {
    writeFileSync(path, bytes);
    try {
      contentsOf(path);
    } catch (error) {
      causes.add(error.message);
    }
  }
  expect(causes.size).toBeGreaterThan(4);
  expect([...causes].filter((cause) => !/^(?:Its?|The entry) .*\.$/s.test(cause))).toEqual([]);
});
