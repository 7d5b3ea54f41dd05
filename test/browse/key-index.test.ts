import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteTable } from '../../src/browse/byte-table';
import { CHILDREN_PER_PAGE, KeyIndex, ROOT_FOLDER } from '../../src/browse/key-index';
import { decodeKey } from '../../src/decode/key-name';
import { numbered } from '../support/servers';

function indexOf(keys) {
  const index = new KeyIndex();
  for (const key of keys) index.add(Buffer.from(key), decodeKey(Buffer.from(key)).name);
  return index;
}

function childrenOf(index, folder) {
  const children = [];
  for (let page = 0, more = true; more; page++) {
    const found = index.page(folder, page);
    children.push(...found.children);
    more = found.hasMore;
  }
  return children;
}

/** The tree as text: `folder(count)[children]`. */
const outline = (index, folder = ROOT_FOLDER) =>
  childrenOf(index, folder)
    .map((child) =>
      child.kind === 'key' ? child.label : `${child.label}(${child.keyCount})[${outline(index, child.id)}]`,
    )
    .join(' ');

test.each([
  [['b', 'a:2', 'a:10', 'a:x:1'], 'a(3)[x(1)[1] 2 10] b'],
  [['b', 'C', 'A', 'a1'], 'A a1 b C'],
  [['users::1', 'users:1'], 'users(1)[1] users(1)[1]'],
  [['a:', ':a', 'a', ''], ' :a a a:'],
  [['lock:{a:b}:x', 'c::SimpleKey [a:b]'], 'c(1)[SimpleKey [a:b]] lock(1)[{a:b}(1)[x]]'],
  [['用户:1', '用户:2', '用戸:1'], '用户(2)[1 2] 用戸(1)[1]'],
  [['a:1', 'a:1', 'a:1'], 'a(1)[1]'],
])('%j are grouped as %s', (keys, expected) => {
  expect(outline(indexOf(keys))).toBe(expected);
});

test('a JDK key stands beside its plain twin, and keeps its bytes', () => {
  const twin = Buffer.from('\xac\xed\x00\x05t\x00\tvc:501381', 'latin1');
  const index = indexOf([twin, 'vc:9', 'vc:501381']);
  const [folder] = childrenOf(index, ROOT_FOLDER);
  expect(childrenOf(index, folder.id)).toMatchObject([
    { label: '9' },
    { label: '501381', format: 'string' },
    { label: '501381', format: 'jdk', name: 'vc:501381', bytes: twin },
  ]);
});

test('whenever folders are opened, every key is found once and every count is right', () => {
  const name = fc.string({ unit: fc.constantFrom(...'ab::{}é'), maxLength: 9 });
  const walk = (index, folder, prefix) =>
    childrenOf(index, folder).flatMap((child) => {
      if (child.kind === 'key') return [prefix + child.label];
      const names = walk(index, child.id, child.prefix);
      expect(names).toHaveLength(child.keyCount);
      return names;
    });
  fc.assert(
    fc.property(fc.array(name), fc.array(name), (early, late) => {
      const index = indexOf(early);
      walk(index, ROOT_FOLDER, '');
      for (const key of late) index.add(Buffer.from(key), key);
      expect(walk(index, ROOT_FOLDER, '').sort()).toEqual([...new Set([...early, ...late])].sort());
    }),
    { seed: 5, numRuns: 500 },
  );
});

test.each([500, 501, 2000, 2001, 4321])('a folder of %i children is paged in order, with none lost', (count) => {
  const keys = numbered('k', count);
  const index = indexOf(keys.toReversed());
  expect(index.page(ROOT_FOLDER, 0).children).toHaveLength(CHILDREN_PER_PAGE);
  expect(index.page(ROOT_FOLDER, Math.ceil(count / CHILDREN_PER_PAGE) - 1).hasMore).toBe(false);
  const labels = childrenOf(index, ROOT_FOLDER).map(({ label }) => label);
  expect(labels).toEqual(keys);
});

test('a huge folder is in order from its first row, also after more keys arrive, and lets other work run', async () => {
  const shuffled = Array.from({ length: 200_000 }, (_, at) => `item:${(at * 7919) % 200_000}`);
  const index = indexOf(shuffled.slice(0, 30_000));
  const [{ id }] = index.page(ROOT_FOLDER, 0).children;
  const labelsOf = (page) => index.page(id, page).children.map(({ label }) => label);
  const loaded = shuffled.slice(0, 30_000).map((name) => Number(name.slice('item:'.length)));
  expect(labelsOf(0).map(Number)).toEqual(loaded.sort((a, b) => a - b).slice(0, CHILDREN_PER_PAGE));

  for (const name of shuffled) index.add(Buffer.from(name), name);
  let otherWorkRan = false;
  setImmediate(() => (otherWorkRan = true));
  await index.preparePage(id, 0);
  expect(otherWorkRan).toBe(true);
  expect([0, 1, 2, 3, 4].flatMap(labelsOf)).toEqual(numbered('', 5 * CHILDREN_PER_PAGE));
});

test('the order is the natural one, whatever the order of arrival', () => {
  const rank = (name) => `${name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(40, '0'))}\0${name}`;
  const name = fc.string({ unit: fc.constantFrom(...'0019aAb-_é'), maxLength: 30 });
  fc.assert(
    fc.property(fc.uniqueArray(name, { maxLength: 40 }), (names) => {
      const labels = childrenOf(indexOf(names), ROOT_FOLDER).map(({ label }) => label);
      expect(labels).toEqual(names.toSorted((a, b) => (rank(a) < rank(b) ? -1 : 1)));
    }),
    { seed: 7, numRuns: 300 },
  );
});

test('a huge name makes a bounded number of folders', () => {
  const path = 'a:'.repeat(300_000);
  expect(outline(indexOf([`${path}1`, `${path}2`])).match(/\(2\)/g)).toHaveLength(511);
});

test('the table tells apart and gives back many byte strings', () => {
  const table = new ByteTable();
  const keys = ['', 'x'.repeat(300_000), ...numbered('key', 100_000)];
  const ids = keys.map((_, position) => position + 1);
  for (let round = 0; round < 2; round++) expect(keys.map((key) => table.intern(Buffer.from(key)))).toEqual(ids);
  expect(ids.map((id) => table.get(id).toString())).toEqual(keys);
});
