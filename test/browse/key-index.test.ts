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

test.each([500, 501, 2000, 2001, 4321])('a folder of %i children is paged with none lost', (count) => {
  const keys = numbered('k', count);
  const index = indexOf(keys.toReversed());
  expect(index.page(ROOT_FOLDER, 0).children).toHaveLength(CHILDREN_PER_PAGE);
  expect(index.page(ROOT_FOLDER, Math.ceil(count / CHILDREN_PER_PAGE) - 1).hasMore).toBe(false);
  const labels = childrenOf(index, ROOT_FOLDER).map(({ label }) => label);
  expect(labels.toSorted()).toEqual(keys.toSorted());
  expect(labels.slice(0, 2000)).toEqual(keys.slice(-2000));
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
