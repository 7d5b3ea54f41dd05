import { hasWildcard } from '../../browse/glob';
import type { LiveStore } from '../../model/stored-keys';
import type { Feed } from './watch';

type OpenStore = () => Promise<LiveStore>;

export function channelFeed(openStore: OpenStore, channel: string): Feed {
  return async ({ add, interrupted }) => {
    const [store, { decodeKey }] = await Promise.all([openStore(), import('../../decode/key-name')]);
    return store.subscribe(Buffer.from(channel), hasWildcard(channel), {
      message: (message) => add(decodeKey(message.channel).name, message.payload),
      interrupted,
    });
  };
}

export function streamFeed(openStore: OpenStore, key: Uint8Array): Feed {
  // Kept across pauses, so that resuming neither repeats nor skips a message.
  let lastId: string | undefined;
  return async ({ add, interrupted }) => {
    const [store, { decodeKey }] = await Promise.all([openStore(), import('../../decode/key-name')]);
    return store.followStream(key, lastId, {
      message(entries) {
        lastId = entries[0]?.id ?? lastId;
        for (const { field, value } of entries) add(`${decodeKey(field ?? Buffer.of()).name} · ${lastId}`, value);
      },
      interrupted,
    });
  };
}
