import { latin1Of } from '../util/bytes';
import { chunksOf } from '../util/lists';
import { itemsOfMessage, type GroupState, type KeyImage, type PendingEntry } from '../redis/key-image';
import { listpackItems, RdbReader } from './rdb-reader';

// Reads the DUMP payloads of version 1 backups, so that they too are compared by their contents.

type Contents = Pick<KeyImage, 'items' | 'fieldExpiries' | 'stream'>;

/** The first type byte whose streams have each of these parts. */
const SINCE = { counters: 19, activeTimes: 21, nackedIds: 27 };
const MESSAGE_FLAGS = { deleted: 1, hasMasterFields: 2 };
const UNKNOWN_COUNT = 2n ** 64n - 1n;

/** By Redis type and the payload's first byte. */
const READERS: Readonly<Record<string, (reader: RdbReader, type: number) => Contents>> = {
  'stream 15': readStream,
  'stream 19': readStream,
  'stream 21': readStream,
  'stream 26': readStream,
  'stream 27': readStream,
  'hash 22': readValkeyHash,
  'hash 24': readHashTable,
  'hash 25': readHashListpack,
};

/** The image with contents in place of its payload, or as it is if the payload has a layout that we do not know. */
export function withPayloadRead(image: KeyImage): KeyImage {
  const [payload = Buffer.of(0)] = image.items;
  const type = payload[0]!;
  const read = READERS[`${image.redisType} ${type}`];
  try {
    return read ? { ...image, isDump: false, ...read(new RdbReader(payload.subarray(1)), type) } : image;
  } catch {
    return image;
  }
}

type Field = [name: Buffer, value: Buffer, expiresAt: number];

function hashOf(fields: Field[]): Contents {
  return { items: fields.flatMap(([name, value]) => [name, value]), fieldExpiries: fields.map(([, , at]) => at) };
}

function readValkeyHash(reader: RdbReader): Contents {
  return hashOf(reader.list((): Field => [reader.string(), reader.string(), Math.max(0, reader.time())]));
}

function readHashTable(reader: RdbReader): Contents {
  const earliest = reader.time();
  return hashOf(
    reader.list((): Field => {
      const offset = Number(reader.length());
      return [reader.string(), reader.string(), offset && earliest + offset - 1];
    }),
  );
}

function readHashListpack(reader: RdbReader): Contents {
  reader.time();
  const triples = [...chunksOf(listpackItems(reader.string()), 3)];
  return hashOf(triples.map(([name, value, at]) => [name!, value!, Number(String(at))]));
}

function readStream(reader: RdbReader, type: number): Contents {
  const items = reader.list(() => messageItems(reader.string(), listpackItems(reader.string()))).flat();
  reader.length();
  const lastId = readId(reader);
  let counters;
  if (type >= SINCE.counters) {
    readId(reader);
    counters = { maxDeletedId: readId(reader), entriesAdded: String(reader.length()) };
  }
  return { items, stream: { lastId, counters, groups: reader.list(() => readGroup(reader, type)) } };
}

/** A node begins with the field names that its messages may share. Their ids are relative to the node's. */
function messageItems(nodeId: Buffer, node: Buffer[]): Buffer[] {
  let at = 2;
  const take = (count: number): Buffer[] => node.slice(at, (at += count));
  const takeNumber = (): bigint => BigInt(String(node[at++]));
  const takeIdPart = (offset: number): bigint => BigInt.asUintN(64, nodeId.readBigUInt64BE(offset) + takeNumber());
  const masterFields = take(Number(takeNumber()));
  const messages: Buffer[][] = [];
  // The names, and then each message, end with a count that is for reading backwards.
  for (at++; at < node.length; at++) {
    const flags = Number(takeNumber());
    const id = `${takeIdPart(0)}-${takeIdPart(8)}`;
    const fields =
      flags & MESSAGE_FLAGS.hasMasterFields
        ? take(masterFields.length).flatMap((value, field) => [masterFields[field]!, value])
        : take(2 * Number(takeNumber()));
    if (!(flags & MESSAGE_FLAGS.deleted)) messages.push(itemsOfMessage({ id, fields }));
  }
  return messages.flat();
}

function readGroup(reader: RdbReader, type: number): GroupState {
  const name = latin1Of(reader.string());
  const lastDeliveredId = readId(reader);
  const entriesRead = type >= SINCE.counters ? reader.length() : UNKNOWN_COUNT;
  const pending = reader.list((): PendingEntry => ({
    id: readRawId(reader),
    deliveredAt: reader.time(),
    deliveries: String(reader.length()),
  }));
  const pendingById = new Map(pending.map((entry) => [entry.id, entry]));
  const consumers = reader.list(() => {
    const consumer = latin1Of(reader.string());
    reader.time();
    if (type >= SINCE.activeTimes) reader.time();
    for (const id of reader.list(() => readRawId(reader))) pendingById.get(id)!.consumer = consumer;
    return consumer;
  });
  if (type >= SINCE.nackedIds) reader.list(() => readRawId(reader));
  const counted = entriesRead === UNKNOWN_COUNT ? undefined : String(entriesRead);
  return { name, lastDeliveredId, entriesRead: counted, consumers, pending };
}

function readId(reader: RdbReader): string {
  return `${reader.length()}-${reader.length()}`;
}

function readRawId(reader: RdbReader): string {
  const id = reader.bytes(16);
  return `${id.readBigUInt64BE(0)}-${id.readBigUInt64BE(8)}`;
}
