import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../util/errors';
import type { ChannelMessage, Entry, FeedListener } from '../model/stored-keys';
import type { Address } from './address';
import { streamMessage } from './collections';
import { asList, required, type Command } from './commands';
import { asFailure, isOutage } from './failure';
import type { Link } from './link';
import { timeoutOf } from './profile';
import type { Router } from './router';

const STREAM_POLL_MS = 250;
const STREAM_HISTORY = 10;
const STREAM_BATCH = 100;
const RESUME_PAUSE_MS = { first: 250, longest: 15_000 };

/** Subscribes on a link of its own, and again after an outage. `locate` names the server to subscribe on. */
export async function subscribe(
  router: Router,
  locate: () => Promise<Address>,
  command: Command,
  listener: FeedListener<ChannelMessage>,
): Promise<() => void> {
  const stopping = new AbortController();
  let link: Link | undefined;
  const open = async (): Promise<Link> => {
    const opened = (link = await router.dialer.open(await locate()));
    opened.onMessage((message) => listener.message(message));
    try {
      stopping.signal.throwIfAborted();
      required((await opened.send([command]))[0]);
      return opened;
    } catch (error) {
      opened.close();
      throw error;
    }
  };
  await router.retryRead(open);

  void keepRunning(router, listener, stopping.signal, async (working) => {
    const current = link?.isOpen ? link : await open();
    working();
    // A subscriber sends nothing else, so only a PING shows that the server has frozen.
    const heartbeat = setInterval(
      () => void current.send([['PING']]).catch(() => {}),
      timeoutOf(router.dialer.profile),
    );
    const failure = await current.ended;
    clearInterval(heartbeat);
    throw failure;
  });
  return () => {
    stopping.abort();
    link?.close();
  };
}

/** Polls rather than blocks, so that it shares the router's links and follows the key to another server. */
export async function followStream(
  router: Router,
  key: Uint8Array,
  afterId: string | undefined,
  listener: FeedListener<Entry[]>,
): Promise<() => void> {
  const stopping = new AbortController();
  let lastId = afterId ?? '0-0';
  const deliver = (messages: Entry[][]): void => {
    for (const message of stopping.signal.aborted ? [] : messages) {
      lastId = message[0]?.id ?? lastId;
      listener.message(message);
    }
  };
  if (afterId === undefined) {
    const [history] = await router.send([{ key, command: ['XREVRANGE', key, '+', '-', 'COUNT', STREAM_HISTORY] }]);
    deliver(asList(history).map(streamMessage).reverse());
  }

  void keepRunning(router, listener, stopping.signal, async (working) => {
    const [reply] = await router.send([{ key, command: ['XREAD', 'COUNT', STREAM_BATCH, 'STREAMS', key, lastId] }]);
    const messages = asList(asList(asList(reply)[0])[1]).map(streamMessage);
    working();
    deliver(messages);
    if (messages.length < STREAM_BATCH) await sleep(STREAM_POLL_MS);
  });
  return () => stopping.abort();
}

/** Repeats `step` until stopped, pausing longer after each outage. Any other failure ends the feed. */
async function keepRunning(
  router: Router,
  listener: Pick<FeedListener<never>, 'interrupted'>,
  signal: AbortSignal,
  step: (working: () => void) => Promise<void>,
): Promise<void> {
  let pauseMs = 0;
  const working = (): void => {
    if (pauseMs > 0) listener.interrupted(undefined);
    pauseMs = 0;
  };
  while (!signal.aborted) {
    try {
      await step(working);
    } catch (error) {
      if (signal.aborted) return;
      listener.interrupted(messageOf(error));
      if (!isOutage(asFailure(error))) return;
      router.forgetShards();
      pauseMs = Math.min(pauseMs * 2 || RESUME_PAUSE_MS.first, RESUME_PAUSE_MS.longest);
      await sleep(pauseMs, undefined, { signal }).catch(() => {});
    }
  }
}
