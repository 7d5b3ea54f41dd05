import { expect, test } from 'vitest';
import { loadSampleData } from '../../scripts/lib/sample-data.mjs';
import { noteFor } from '../../src/browse/cell-notes';
import { readContents } from '../../src/browse/key-contents';
import { findLayout, recognizeLayout } from '../../src/browse/layouts';
import { decode } from '../../src/decode/decode';
import { open, scanNames, server } from '../support/servers';

// test/spring/browsing.test.ts checks every layout against what Spring and Redisson write.

test("the sample shop's caches and sessions are labelled, and nothing else is", async () => {
  const { port, profile } = await server();
  await loadSampleData(port);
  const store = await open(profile);
  const labelled = new Set();
  for (const name of await scanNames(store)) {
    const contents = await readContents(store, Buffer.from(name), { maxBytes: 1e6, maxEntries: 100 });
    if (!contents) continue;
    const { redisType, value, entries = [] } = contents;
    const layout = await findLayout(store, Buffer.from(name), redisType, entries);
    if (layout) labelled.add(`${name.split(':')[0]}: ${layout.label}`);
    for (const cell of value ? [{ value }] : entries) {
      const note = noteFor(layout?.id, { field: cell.field?.toString(), decoded: decode(cell.value) });
      if (note) labelled.add(`${cell.field ?? name}: ${note}`);
    }
  }
  expect([...labelled].sort()).toEqual([
    'creationTime: 2025-10-09T08:53:20.000Z',
    'lastAccessedTime: 2025-10-09T08:53:20.000Z',
    expect.stringMatching(/^maxInactiveInterval: \d+[hm]$/),
    'spring: Spring Session',
    'users: Spring cache entry',
    expect.stringContaining('users::404: A cached null'),
  ]);
});

test.each([
  ['game:sessions:7', 'hash', ['player', 'creationTime']],
  ['users::42', 'list', []],
  ['search:words:idx', 'set', []],
  ['currency:eur', 'hash', ['rate', 'type']],
  ['app:config', 'hash', ['size']],
  ['empty', 'hash', []],
])('%s, a %s, only looks like a layout', (name, redisType, fields) => {
  expect(recognizeLayout(name, redisType, fields)).toBeUndefined();
});
