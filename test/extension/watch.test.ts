import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../scripts/lib/processes.mjs';
import { channelFeed, streamFeed } from '../../src/extension/watch/feeds';
import { Watch } from '../../src/extension/watch/watch';
import { eventually, numbered, open, server } from '../support/servers';

function watchOf(feed) {
  const watch = new Watch(feed, () => {});
  onTestFinished(() => watch.pause());
  watch.resume();
  return watch;
}

const listening = (watch) => eventually(() => expect(watch.isListening).toBe(true));
const received = (watch, count) => eventually(() => expect(watch.buffer.received).toBe(count));
const gap = (after, catchesUp) => ({ after, catchesUp, until: expect.any(Number) });

test('a watch that is started during an outage starts when it ends', async () => {
  const port = await freePort();
  const watch = watchOf(channelFeed(() => open({ nodes: [`127.0.0.1:${port}`] }), 'news'));
  await eventually(() => expect(watch.problem).toMatch(/refused/));
  const { admin } = await server([], { port });
  await listening(watch);
  await admin.publish('news', 'back');
  await received(watch, 1);
  expect(watch.gaps).toEqual([gap(0, false)]);
});

test('a retry leaves a listening watch alone, and a broken link leaves a gap', async () => {
  const { admin, profile } = await server();
  const watch = watchOf(channelFeed(() => open(profile), 'news'));
  await listening(watch);
  watch.retryNow();
  watch.resume();
  expect(await admin.publish('news', 'first')).toBe(1);
  await received(watch, 1);
  expect(watch.gaps).toEqual([]);

  await admin.client('KILL', 'TYPE', 'pubsub');
  await eventually(() => expect(watch.gaps).toEqual([gap(1, false)]));
  watch.clear();
  expect(watch.gaps).toEqual([]);
});

test('a watch that was refused waits for a retry, and a paused one ignores it', async () => {
  const { admin, profile } = await server();
  await admin.acl('SETUSER', 'default', '-subscribe');
  const watch = watchOf(channelFeed(() => open(profile), 'news'));
  await eventually(() => expect(watch.problem).toMatch(/refused SUBSCRIBE/));
  await admin.acl('SETUSER', 'default', '+subscribe');
  watch.retryNow();
  await listening(watch);

  watch.pause();
  watch.suspend('Closed.');
  watch.retryNow();
  expect([watch.isRunning, watch.problem]).toEqual([false, undefined]);
  await eventually(async () => expect(await admin.publish('news', 'unheard')).toBe(0));
});

test('a stream that was empty catches up on every message, and each counts once', async () => {
  const { admin, profile } = await server();
  const watch = watchOf(streamFeed(() => open(profile), Buffer.from('events')));
  await listening(watch);
  watch.suspend('Closed.');
  for (const id of numbered('order', 25)) await admin.xadd('events', '*', 'id', id, 'status', 'paid');
  watch.retryNow();
  await received(watch, 25);
  expect(watch.buffer.newestFirst()[0].fields.map(({ source, bytes }) => `${source} ${bytes}`)).toEqual([
    'id order24',
    'status paid',
  ]);
  expect(watch.gaps).toEqual([gap(0, true)]);
});
