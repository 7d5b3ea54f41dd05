import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { childAt, childCount } from '../../src/decode/tree';
import { Outline } from '../../src/inspect/outline';

const outlineOf = (json) => new Outline(decode(Buffer.from(json), { format: 'json' }).value);
const labels = (outline) => outline.rows(0, 1000).map(({ depth, label }) => `${'.'.repeat(depth)}${label}`);

test('a small value opens fully unfolded', () => {
  expect(labels(outlineOf('{"a":{"b":[1,2]},"c":3}'))).toEqual(['', '.a', '..b', '...0', '...1', '.c']);
});

test('a long list leaves its elements folded, and gives any window of them', () => {
  const outline = outlineOf(JSON.stringify(Array.from({ length: 100_000 }, (_, id) => ({ id }))));
  expect(outline.rowCount).toBe(100_001);
  expect(outline.rows(99_999, 50).map(({ label, expanded }) => [label, expanded])).toEqual([
    ['99998', false],
    ['99999', false],
  ]);
});

test('a node thousands of levels down can be revealed', () => {
  const depth = 5000;
  const outline = outlineOf(`${'['.repeat(depth)}7${']'.repeat(depth)}`);
  const row = outline.reveal(Array(depth).fill(0));
  expect(outline.rows(row, 5)).toMatchObject([{ depth, text: '7', parentRow: row - 1 }]);
});

test('after any folding and revealing, the rows are those of a plain walk', () => {
  const step = fc.record({
    pick: fc.nat(),
    expanded: fc.boolean(),
    path: fc.option(fc.array(fc.nat(), { maxLength: 4 })),
  });
  fc.assert(
    fc.property(fc.array(fc.jsonValue({ maxDepth: 4 }), { minLength: 1 }), fc.array(step), (value, steps) => {
      const outline = outlineOf(JSON.stringify(value));
      outline.setExpanded(0, false);
      const open = new Set();
      const walk = (node, path) => [
        { path, start: node.start },
        ...Array.from({ length: open.has(path) ? childCount(node) : 0 }, (_, at) =>
          walk(childAt(node, at).node, `${path}/${at}`),
        ).flat(),
      ];

      for (const { pick, expanded, path: wanted } of steps) {
        if (wanted) {
          let [node, path] = [outline.root, ''];
          const indexes = [];
          for (const index of wanted) {
            if (childCount(node) === 0) break;
            open.add(path);
            indexes.push(index % childCount(node));
            [node, path] = [childAt(node, indexes.at(-1)).node, `${path}/${indexes.at(-1)}`];
          }
          expect(outline.reveal(indexes)).toBe(walk(outline.root, '').findIndex((row) => row.path === path));
        } else {
          const row = pick % outline.rowCount;
          const { path } = walk(outline.root, '')[row];
          outline.setExpanded(row, expanded);
          if (expanded) open.add(path);
          else for (const other of open) if (`${other}/`.startsWith(`${path}/`)) open.delete(other);
        }
        expect(outline.rows(0, Infinity).map(({ start }) => start)).toEqual(
          walk(outline.root, '').map(({ start }) => start),
        );
      }
    }),
    { seed: 7, numRuns: 150 },
  );
});
