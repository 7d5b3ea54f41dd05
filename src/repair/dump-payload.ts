import { messagesOf, type Entry } from '../model/stored-keys';
import { readDumpPayload, type Dumped } from '../rdb/dump';
import type { StreamEnd } from '../rdb/streams';
import { itemsOfMessage, type KeyImage, type StreamState } from '../redis/key-image';
import { asBuffer, latin1Of } from '../util/bytes';

// Reads the DUMP payloads of version 1 backups, so that they too are compared by their contents.

type Contents = Pick<KeyImage, 'items' | 'fieldExpiries' | 'stream'>;

/** The image with contents in place of its payload, or as it is if the payload has a layout that we do not know. */
export function withPayloadRead(image: KeyImage): KeyImage {
  try {
    const dumped = readDumpPayload(image.items[0]!);
    const contents = dumped?.redisType === image.redisType && contentsOf(dumped);
    return contents ? { ...image, isDump: false, ...contents } : image;
  } catch {
    return image;
  }
}

function contentsOf({ redisType, entries, stream }: Dumped): Contents | undefined {
  if (redisType === 'hash') {
    return { items: fieldsOf(entries), fieldExpiries: entries.map(({ expiresAt = 0 }) => expiresAt) };
  }
  if (!stream) return undefined;
  const items = messagesOf(entries).flatMap((message) =>
    itemsOfMessage({ id: message[0]!.id!, fields: fieldsOf(message) }),
  );
  return { items, stream: stateOf(stream) };
}

function fieldsOf(entries: readonly Entry[]): Buffer[] {
  return entries.flatMap(({ field, value }) => [asBuffer(field!), asBuffer(value)]);
}

function stateOf({ lastId, counters, groups }: StreamEnd): StreamState {
  return {
    lastId,
    counters,
    groups: groups.map(({ name, lastDeliveredId, entriesRead, consumers, pending }) => ({
      name: latin1Of(name),
      lastDeliveredId,
      entriesRead,
      consumers: consumers.map(latin1Of),
      pending: pending.map(({ consumer, ...entry }) => (consumer ? { ...entry, consumer: latin1Of(consumer) } : entry)),
    })),
  };
}
