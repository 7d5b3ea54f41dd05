import { hasWildcard } from '../../browse/glob';
import type { LiveStore } from '../../model/stored-keys';
import type { Feed } from './watch';

type OpenStore = () => Promise<LiveStore>;

export function channelFeed(openStore: OpenStore, channel: string): Feed {
  return {
    catchesUp: false,
    async start({ receive, interrupted }) {
      const [store, { decodeKey }] = await Promise.all([openStore(), import('../../decode/key-name')]);
      return store.subscribe(Buffer.from(channel), hasWildcard(channel), {
        message: (message) => receive((buffer) => buffer.add(decodeKey(message.channel).name, message.payload)),
        interrupted,
      });
    },
  };
}

export function streamFeed(openStore: OpenStore, key: Uint8Array): Feed {
  // Kept across pauses, so that resuming neither repeats nor skips a message.
  let lastId: string | undefined;
  return {
    get catchesUp() {
      return lastId !== undefined;
    },
    async start({ receive, interrupted }) {
      const [store, { decodeKey }] = await Promise.all([openStore(), import('../../decode/key-name')]);
      let isEmpty = true;
      const stop = await store.followStream(key, lastId, {
        message(entries) {
          isEmpty = false;
          receive((buffer) => {
            lastId = entries[0]?.id ?? lastId;
            const fields = entries.map(({ field, value }) => ({ name: decodeKey(field ?? Buffer.of()).name, value }));
            buffer.addFields(lastId ?? '', fields);
          });
        },
        interrupted,
      });
      if (isEmpty) lastId ??= '0-0';
      return stop;
    },
  };
}
