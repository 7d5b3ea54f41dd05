import { expect, test, vi } from 'vitest';
import { REREAD_ENTRIES } from '../../src/inspect/entry-list';
import { inspectorOn } from '../support/inspector';
import { eventually, numbered, open, server } from '../support/servers';

const NOTIFYING = ['notify-keyspace-events KA'];

async function inspecting(config, write) {
  const redis = await server(config);
  await write(redis.admin);
  const seen = await inspectorOn(await open(redis.profile), 'k');
  return { redis, admin: redis.admin, seen, inspection: seen.inspection };
}

async function openedJson(inspection, entry) {
  await inspection.openCell({ part: 'value', entry }, 'auto');
  return (await inspection.ask('json', 100)).text;
}

test.each([
  ['list', (admin, value) => admin.lpush('k', value)],
  ['stream', (admin, value) => admin.xadd('k', '*', 'f', value)],
  ['zset', async (admin, value) => admin.zadd('k', -(await admin.zcard('k')), value)],
])('the selected entry of a %s keeps its id when others push it off the first page', async (_, push) => {
  const { admin, inspection } = await inspecting([], async (admin) => {
    for (const value of ['a', 'b', 'c']) await push(admin, value);
  });
  const before = await inspection.findEntries('');
  const { id } = before.rows[1];
  expect(await openedJson(inspection, id)).toBe('"b"');
  for (const value of numbered('new', 250)) await push(admin, value);
  await inspection.refresh();
  const after = await inspection.findEntries('');
  expect([after.series, after.rows.findIndex((row) => row.id === id)]).toEqual([before.series, 251]);
  expect(new Set(after.rows.map((row) => row.id)).size).toBe(253);
  expect(await openedJson(inspection, id)).toBe('"b"');
  expect((await inspection.findEntries('new')).series).not.toBe(before.series);
});

test('a removed entry stays open through later refreshes, and a changed field shows its new value', async () => {
  const { admin, inspection } = await inspecting([], (admin) => admin.hset('k', 'a', 'one', 'b', 'two'));
  const [a, b] = (await inspection.findEntries('')).rows.map(({ id }) => id);
  await openedJson(inspection, a);
  await admin.multi().hdel('k', 'a').hset('k', 'b', 'changed').exec();
  for (let time = 0; time < 2; time++) {
    await inspection.refresh();
    expect((await inspection.findEntries('')).rows).toMatchObject([{ id: b }]);
  }
  expect([await openedJson(inspection, a), await openedJson(inspection, b)]).toEqual(['"one"', '"changed"']);
});

test('a refresh leaves nodes folded as they were', async () => {
  const { admin, inspection } = await inspecting([], (admin) => admin.set('k', '{"a":[1],"b":[2],"c":[3]}'));
  await openedJson(inspection);
  await inspection.ask('setExpanded', 'value', 1, false);
  await admin.set('k', '{"a":[1],"b":[2,4]}');
  await inspection.refresh();
  await openedJson(inspection);
  expect((await inspection.ask('rows', 'value', 1, 9)).map(({ label }) => label)).toEqual(['a', 'b', '0', '1']);
});

test('a collection that has been read far is not read again at each change, and says so', async () => {
  const write = (admin) => admin.rpush('k', numbered('v', REREAD_ENTRIES + 1));
  const { admin, seen, inspection } = await inspecting(NOTIFYING, write);
  while ((await inspection.moreEntries()).status === 'more');
  await admin.rpush('k', 'last');
  await eventually(() => expect(seen.state.outOfDate?.reason).toMatch(/may have changed/));
  expect(seen.state.key).toMatchObject({ live: false, length: REREAD_ENTRIES + 1 });
  await inspection.refresh();
  expect(seen.state).toMatchObject({ outOfDate: undefined, key: { live: true, length: REREAD_ENTRIES + 2 } });
});

test('after a disconnect it reads nothing and is not live, until the connection is back', async () => {
  const { admin, seen, inspection } = await inspecting(NOTIFYING, (admin) => admin.set('k', '1'));
  const read = vi.spyOn(inspection.subject, 'read');
  inspection.disconnected('Shop is disconnected.');
  expect(seen.state).toMatchObject({ key: { live: false }, outOfDate: { needsConnection: true } });
  await eventually(async () => expect(await admin.pubsub('CHANNELS')).toEqual([]));
  await admin.set('k', '22');
  expect(read).not.toHaveBeenCalled();

  await inspection.connected();
  expect(seen.state).toMatchObject({ outOfDate: undefined, key: { live: true, length: 2 } });
  await admin.set('k', '333');
  await eventually(() => expect(seen.state.key.length).toBe(3));
});

test.each([
  [NOTIFYING, true],
  [[], false],
])('an outage is shown, and after a restart with %j live is %s', async (config, live) => {
  const { redis, seen } = await inspecting(NOTIFYING, (admin) => admin.set('k', '1'));
  await redis.stop();
  await eventually(() =>
    expect(seen.state).toMatchObject({ key: { live: false }, outOfDate: { needsConnection: false } }),
  );
  const { admin } = await server(config, { port: redis.port });
  await admin.set('k', '22');
  await eventually(async () => {
    // Without notifications, it may have looked before the key was written.
    if (!live && seen.state.status === 'missing') await seen.inspection.refresh();
    expect(seen.state).toMatchObject({ outOfDate: undefined, key: { live, length: 2 } });
  });
});

test('after a repair, a renamed key is gone even though the server announces nothing', async () => {
  const { admin, seen, inspection } = await inspecting([], (admin) => admin.set('k', '1'));
  await admin.rename('k', 'other');
  await inspection.keysChanged();
  expect(seen.state.status).toBe('missing');

  inspection.show({ status: 'waiting' });
  await inspection.keysChanged();
  expect(seen.state.status).toBe('waiting');
});
