import { expect, onTestFinished, test } from 'vitest';
import { cluster, eventually, open, relay, server } from '../support/servers';

const bytes = (text) => Buffer.from(text, 'latin1');

function recorder() {
  const messages = [];
  const states = [];
  return {
    messages,
    states,
    message: (message) => messages.push(message),
    interrupted: (reason) => states.push(reason),
  };
}

test('channels and patterns deliver bytes until stopped', async () => {
  const { admin, profile } = await server();
  const store = await open(profile);
  const [exact, pattern] = [recorder(), recorder()];
  const stops = [
    await store.subscribe(bytes('a\xff'), false, exact),
    await store.subscribe(bytes('a*'), true, pattern),
  ];
  await admin.publish(bytes('a\xff'), bytes('\xac\xed\0'));
  await admin.publish('ab', '');
  await eventually(() => expect([exact.messages.length, pattern.messages.length]).toEqual([1, 2]));
  expect(exact.messages).toEqual([{ channel: bytes('a\xff'), payload: bytes('\xac\xed\0') }]);
  for (const stop of stops) stop();
  await eventually(async () => expect(await admin.publish(bytes('a\xff'), 'x')).toBe(0));
  expect(exact.states).toEqual([]);
});

test('a subscription notices a frozen server, and resumes', async () => {
  const redis = await server();
  const feed = recorder();
  onTestFinished(await (await open({ ...redis.profile, timeoutMs: 1000 })).subscribe(bytes('news'), false, feed));
  redis.process.kill('SIGSTOP');
  await eventually(() => expect(feed.states[0]).toContain('Timed out'));
  redis.process.kill('SIGCONT');
  await eventually(() => expect(feed.states.at(-1)).toBeUndefined());
  await redis.admin.publish('news', 'back');
  await eventually(() => expect(feed.messages).toHaveLength(1));
});

test('closing the store ends its feeds for good', async () => {
  const { admin, profile } = await server();
  const store = await open(profile);
  const feed = recorder();
  await store.subscribe(bytes('news'), false, feed);
  store.close();
  await eventually(async () => expect(await admin.publish('news', 'x')).toBe(0));
  expect(feed.states).toEqual(['The connection has been closed.']);
});

test('a stream is followed from its last messages, with none missed or repeated', async () => {
  const { admin, profile } = await server();
  const add = (from, count) =>
    admin.pipeline(Array.from({ length: count }, (_, at) => ['xadd', 's', `${from + at}-0`, 'n', from + at])).exec();
  await add(1, 15);
  const feed = recorder();
  onTestFinished(await (await open(profile)).followStream(bytes('s'), undefined, feed));
  await admin.client('KILL', 'TYPE', 'normal');
  await add(16, 250);
  await eventually(() => expect(feed.messages).toHaveLength(260));
  expect(feed.messages.map(([{ value }]) => Number(value))).toEqual(Array.from({ length: 260 }, (_, at) => at + 6));
  await admin.set('s', 'no stream');
  await eventually(() => expect(feed.states.at(-1)).toBe('The key now holds another type.'));
});

test('key changes are heard only where notifications are on, and the setting is never changed', async () => {
  const { admin, port } = await server([], { adminOptions: { db: 4 } });
  const wire = await relay(port);
  const store = await open({ nodes: [wire.node], database: 4 });
  const key = bytes('\xac\xed*');
  let changes = 0;
  for (const flags of ['', 'Egx', 'K']) {
    await admin.config('SET', 'notify-keyspace-events', flags);
    expect(await store.onKeyChange(key, () => changes++)).toBeUndefined();
  }
  await admin.config('SET', 'notify-keyspace-events', 'KA');
  onTestFinished(await store.onKeyChange(key, () => changes++));
  await admin.multi().set(bytes('\xac\xedother'), 'v').set(key, 'v').del(key).exec();
  await eventually(() => expect(changes).toBe(2));
  expect(wire.traffic.sent).toMatch(/config\r\n\$3\r\nGET/);
  expect(wire.traffic.sent).not.toMatch(/config\r\n\$3\r\nset/i);
});

test('in a cluster, a key is listened for on the node that holds it', async () => {
  const { profile, setAll } = await cluster(2, { config: ['notify-keyspace-events KA'] });
  const store = await open(profile);
  const changed = [];
  for (const key of ['a', 'b']) onTestFinished(await store.onKeyChange(bytes(key), () => changed.push(key)));
  await setAll(['a', 'b']);
  await eventually(() => expect(changed.toSorted()).toEqual(['a', 'b']));
});
