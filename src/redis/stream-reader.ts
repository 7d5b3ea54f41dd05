import { latin1Of } from '../util/bytes';
import { asBytes, asFields, asList, asNumber, asText, expecting, type Reply } from './commands';
import { ItemCollector, pagingOf, type Reading } from './image-pages';
import { itemsOfMessage, MAX_IMAGE_ENTRIES, TooLarge, type GroupState, type KeyImage } from './key-image';
import type { Room } from './pacer';

const PENDING_ENTRY_BYTES = 256;
const MAX_PENDING_PER_PAGE = 10_000;

export function* readStream(key: Uint8Array, room: Room): Reading<Pick<KeyImage, 'items' | 'stream'>> {
  const items = yield* readMessages(key, room);
  const [summary, groupList] = yield [
    ['XINFO', 'STREAM', key],
    ['XINFO', 'GROUPS', key],
  ];
  const info = asFields(summary);
  const counters = info.has('entries-added')
    ? { entriesAdded: asText(info.get('entries-added')), maxDeletedId: asText(info.get('max-deleted-entry-id')) }
    : undefined;
  const infos = asList(groupList).map(asFields);
  if (infos.reduce((sum, group) => sum + asNumber(group.get('pending')), 0) > MAX_IMAGE_ENTRIES) throw new TooLarge();
  const groups: GroupState[] = [];
  for (const group of infos) groups.push(yield* readGroup(key, group, room));
  return { items, stream: { lastId: asText(info.get('last-generated-id')), counters, groups } };
}

function* readMessages(key: Uint8Array, room: Room): Reading<Buffer[]> {
  const { entries } = yield* pagingOf(key, 'XLEN', room);
  const collector = new ItemCollector();
  for (let from = '-'; ;) {
    // A stream keeps repeated field names once, so its memory is no bound on the reply.
    const page = asList((yield [['XRANGE', key, from, '+', 'COUNT', entries + 1]])[0]).map(asList);
    for (const [id, fields] of page.slice(0, entries)) {
      collector.addEntry(itemsOfMessage({ id: asText(id), fields: asList(fields) as Buffer[] }));
    }
    if (page.length <= entries) return collector.items;
    from = asText(page[entries]![0]);
  }
}

function* readGroup(key: Uint8Array, info: Map<string, Reply>, { replyBytes }: Room): Reading<GroupState> {
  const name = asBytes(info.get('name'));
  const [consumers] = yield [['XINFO', 'CONSUMERS', key, name]];
  const group: GroupState = {
    name: latin1Of(name),
    lastDeliveredId: asText(info.get('last-delivered-id')),
    entriesRead: asText(info.get('entries-read')) || undefined,
    consumers: asList(consumers).map((consumer) => latin1Of(asBytes(asFields(consumer).get('name')))),
    pending: [],
  };
  const count = Math.min(MAX_PENDING_PER_PAGE, Math.floor(replyBytes / PENDING_ENTRY_BYTES));
  for (let from = '-', hasMore = asNumber(info.get('pending')) > 0; hasMore;) {
    const askedAt = Date.now();
    const [reply] = yield [expecting(count * PENDING_ENTRY_BYTES, ['XPENDING', key, name, from, '+', count + 1])];
    const page = asList(reply).map(asList);
    for (const [id, consumer, idle, deliveries] of page.slice(0, count)) {
      group.pending.push({
        id: asText(id),
        consumer: idle === -1 ? undefined : latin1Of(asBytes(consumer)),
        deliveries: counterOf(deliveries),
        deliveredAt: askedAt - asNumber(idle),
      });
    }
    hasMore = page.length > count;
    from = asText(page[count]?.[0]);
  }
  return group;
}

/** XNACK FATAL sets the largest count that there is, which reaches us rounded. */
function counterOf(reply: Reply | undefined): string {
  return Number.isSafeInteger(asNumber(reply)) ? asText(reply) : String(2n ** 63n - 1n);
}
