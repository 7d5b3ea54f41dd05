import { t } from '../language/messages';
import type { Entry } from '../model/stored-keys';
import { RdbDamage } from './damage';
import { listpackItems } from './packed';
import type { RdbReader } from './reader';

/** The first type byte whose streams have each of these parts. */
const SINCE = { counters: 19, activeTimes: 21, producers: 26, nackedIds: 27 };
const MESSAGE_FLAGS = { deleted: 1, hasMasterFields: 2 };
const UNKNOWN_COUNT = 2n ** 64n - 1n;
const RAW_ID_BYTES = 16;

/** What follows a stream's messages. */
export interface StreamEnd {
  length: number;
  lastId: string;
  counters?: { entriesAdded: string; maxDeletedId: string };
  groups: StoredGroup[];
}

export interface StoredGroup {
  name: Buffer;
  lastDeliveredId: string;
  entriesRead?: string;
  consumers: Buffer[];
  pendingCount: number;
  /** Empty unless it was asked for. */
  pending: Pending[];
}

interface Pending {
  id: string;
  deliveredAt: number;
  deliveries: string;
  consumer?: Buffer;
}

/** A node begins with the field names that its messages may share. Their ids are relative to the node's. */
export function readStreamNode(reader: RdbReader): Entry[] {
  const nodeId = reader.string();
  const [milliseconds, sequence] = [nodeId.readBigUInt64BE(0), nodeId.readBigUInt64BE(8)];
  const items = listpackItems(reader.string());
  let at = 2;
  const take = (): Buffer => items[at++] ?? malformed();
  const takeDigits = (): string => /^-?\d+$/.exec(take().toString('latin1'))?.[0] ?? malformed();
  const takeIdPart = (base: bigint): bigint => BigInt.asUintN(64, base + BigInt(takeDigits()));
  const masterFields: Buffer[] = [];
  for (let left = Number(takeDigits()); left > 0; left--) masterFields.push(take());
  const entries: Entry[] = [];
  // The names, and then each message, end with a count that is for reading backwards.
  for (at++; at < items.length; at++) {
    const flags = Number(takeDigits());
    const id = `${takeIdPart(milliseconds)}-${takeIdPart(sequence)}`;
    const shared = flags & MESSAGE_FLAGS.hasMasterFields ? masterFields : undefined;
    for (let position = 0, count = shared?.length ?? Number(takeDigits()); position < count; position++) {
      const entry = { id, field: shared?.[position] ?? take(), value: take() };
      if (!(flags & MESSAGE_FLAGS.deleted)) entries.push(entry);
    }
  }
  return entries;
}

export function readStreamEnd(reader: RdbReader, type: number, { withPending = false } = {}): StreamEnd {
  const length = reader.length();
  const lastId = readId(reader);
  let counters;
  if (type >= SINCE.counters) {
    readId(reader);
    counters = { maxDeletedId: readId(reader), entriesAdded: String(reader.exactLength()) };
  }
  const groups = reader.list(() => readGroup(reader, type, withPending));
  if (type >= SINCE.producers) skipProducers(reader);
  return { length, lastId, counters, groups };
}

function readGroup(reader: RdbReader, type: number, withPending: boolean): StoredGroup {
  const name = reader.string();
  const lastDeliveredId = readId(reader);
  const entriesRead = type >= SINCE.counters ? reader.exactLength() : UNKNOWN_COUNT;
  const pending = new Map<string, Pending>();
  const pendingCount = reader.repeat(() => {
    const [rawId, deliveredAt, deliveries] = [reader.bytes(RAW_ID_BYTES), reader.time(), reader.exactLength()];
    if (withPending) pending.set(idOf(rawId), { id: idOf(rawId), deliveredAt, deliveries: String(deliveries) });
  });
  const consumers = reader.list(() => {
    const consumer = reader.string();
    reader.skip(type >= SINCE.activeTimes ? 16 : 8);
    reader.repeat(() => {
      const rawId = reader.bytes(RAW_ID_BYTES);
      if (withPending) (pending.get(idOf(rawId)) ?? malformed()).consumer = consumer;
    });
    return consumer;
  });
  if (type >= SINCE.nackedIds) reader.skip(RAW_ID_BYTES * reader.length());
  const counted = entriesRead === UNKNOWN_COUNT ? undefined : String(entriesRead);
  return { name, lastDeliveredId, entriesRead: counted, consumers, pendingCount, pending: [...pending.values()] };
}

/** The state of `XADD … IDMP`: two limits, each producer with its recent ids, and two counters. */
function skipProducers(reader: RdbReader): void {
  reader.skipLengths(2);
  reader.repeat(() => {
    reader.skipString();
    reader.repeat(() => [reader.skipString(), readId(reader)]);
  });
  reader.skipLengths(2);
}

function readId(reader: RdbReader): string {
  return `${reader.exactLength()}-${reader.exactLength()}`;
}

function idOf(rawId: Buffer): string {
  return `${rawId.readBigUInt64BE(0)}-${rawId.readBigUInt64BE(8)}`;
}

function malformed(): never {
  throw new RdbDamage(t('a stream is malformed'));
}
