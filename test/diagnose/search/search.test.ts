import { expect, test } from 'vitest';
import { Search } from '../../../src/diagnose/search/search';
import { Searcher } from '../../../src/diagnose/search/searcher';
import { Judge } from '../../../src/diagnose/verdict/judge';
import { fixtureBytes } from '../../decode/fixtures';
import { decodeWorker, inspectorOn } from '../../support/inspector';
import { open, server } from '../../support/servers';

const ORDER = fixtureBytes('jdk', 'Order');

function searchOf(store, query, options = {}) {
  return new Search(store, query, { searcher: new Searcher(new Judge()), maxJsonLength: 200, ...options });
}

async function matchesOf(search) {
  const matches = [];
  for await (const results of search.results()) matches.push(...results.flatMap((result) => result.matches));
  return matches;
}

async function filled(count) {
  const { admin, profile, stop } = await server();
  await admin.mset(...Array.from({ length: count }, (_, at) => [`key:${at}`, 'needle']).flat());
  return { admin, stop, store: await open(profile) };
}

test('results come before the end, no faster than the rate, and Cancel keeps them', async () => {
  const { store } = await filled(500);
  const cancellation = new AbortController();
  const search = searchOf(store, { text: 'needle' }, { keysPerSecond: 100, signal: cancellation.signal });
  for await (const results of search.results()) {
    expect(results).toHaveLength(10);
    cancellation.abort();
  }
  expect(search.report).toMatchObject({ ending: 'cancelled', scanned: 10, matches: 10 });
});

test('a server that is lost on the way is reported', async () => {
  const { store, stop } = await filled(500);
  const search = searchOf(store, { text: 'other' }, { keysPerSecond: 1000 });
  const results = search.results();
  await results.next();
  await stop();
  while (!(await results.next()).done);
  expect(search.report).toMatchObject({ ending: 'failed', failure: expect.any(String) });
});

test('many matches come in several replies of the worker, and each is counted once', async () => {
  const { admin, store } = await filled(2500);
  await admin.rpush('list', Array(4500).fill('needle'));
  await admin.set('array', JSON.stringify(Array(1500).fill('needle')));
  const worker = decodeWorker();
  const searcher = { searchKeys: (...args) => worker.call('searchKeys', ...args) };
  const search = searchOf(store, { text: 'needle' }, { searcher });
  const indexes = (await matchesOf(search)).flatMap(({ entry }) => entry?.index ?? []);
  expect(indexes).toEqual(Array.from({ length: 4500 }, (_, at) => at));
  expect(search.report).toMatchObject({ ending: 'finished', scanned: 2502, matchingKeys: 2502, matches: 8000 });
  expect([...search.report.gaps.keys()]).toEqual(['many-matches']);
});

test('the inspector opens on the entry and the field, or says that they have changed', async () => {
  const { admin, store } = await filled(1);
  await admin.rpush('queue', ...Array.from({ length: 1200 }, String), ORDER, 'last');
  const [target] = await matchesOf(searchOf(store, { text: 'SKU', field: 'sku' }));
  await admin.lpush('queue', 'new');
  const { inspection } = await inspectorOn(store, 'queue');
  inspection.subject.target = target;
  const { rows, sought } = await inspection.findEntries('');
  expect(rows.find(({ id }) => id === sought).position).toBe('1201');
  await inspection.openCell({ part: 'value', entry: sought }, 'auto');
  const { row } = await inspection.ask('revealNode', target);
  expect(await inspection.ask('rows', 'value', row, 1)).toMatchObject([
    { label: 'sku', text: JSON.parse(target.json) },
  ]);
  await inspection.openCell({ part: 'value', entry: rows[0].id }, 'auto');
  expect(await inspection.ask('revealNode', target)).toBeUndefined();
});
