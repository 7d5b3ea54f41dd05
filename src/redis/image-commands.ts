import { t } from '../language/messages';
import { pairsOf } from '../util/lists';
import type { Command } from './commands';
import {
  commandSizedParts,
  messagesOf,
  type Expiry,
  type GroupState,
  type KeyImage,
  type StreamState,
} from './key-image';

const WRITE_COMMANDS = new Map([
  ['string', 'SET'],
  ['list', 'RPUSH'],
  ['set', 'SADD'],
  ['zset', 'ZADD'],
  ['hash', 'HSET'],
]);

/** Commands that write an image to a key that does not exist. */
export function commandsToCreate(key: Buffer, image: KeyImage, isBeforeRedis7: boolean): Command[] {
  const { expiry, stream } = image;
  const commands = commandsToFill(key, image).concat(
    stream && !isBeforeRedis7 ? commandsToSetCounters(key, stream) : [],
  );
  if (expiry) commands.push(commandToExpire(key, expiry));
  return commands;
}

export function commandToExpire(key: Buffer, { at, exact }: Expiry): Command {
  return exact ? ['PEXPIREAT', key, at] : ['PEXPIRE', key, at - Date.now()];
}

function commandsToFill(key: Buffer, image: KeyImage): Command[] {
  if (image.isDump) return [['RESTORE', key, 0, image.items[0]!]];
  if (image.stream) return commandsToCreateStream(key, image, image.stream);
  const name = WRITE_COMMANDS.get(image.redisType);
  if (!name) {
    throw new Error(
      t('The backup holds a key of the type {redisType}, which cannot be written.', { redisType: image.redisType }),
    );
  }
  const commands = commandSizedParts(image.items).map((items): Command => [name, key, ...items]);
  return image.fieldExpiries ? [...commands, ...commandsToExpireFields(key, fieldsOf(image))] : commands;
}

interface Field {
  name: Buffer;
  value: Buffer;
  expiresAt: number;
}

function fieldsOf({ items, fieldExpiries }: KeyImage): Field[] {
  return pairsOf(items).map(([name, value], at) => ({ name, value, expiresAt: fieldExpiries?.[at] ?? 0 }));
}

function commandsToSetFields(key: Buffer, fields: readonly Field[]): Command[] {
  return commandSizedParts(fields.flatMap(({ name, value }) => [name, value])).map((items) => ['HSET', key, ...items]);
}

function commandsToExpireFields(key: Buffer, fields: readonly Field[]): Command[] {
  return fields
    .filter(({ expiresAt }) => expiresAt > 0)
    .map(({ name, expiresAt }) => ['HPEXPIREAT', key, expiresAt, 'FIELDS', 1, name]);
}

/** Commands that give a hash other field names. `after` has its fields in the order of `before`. */
export function commandsToRenameFields(key: Buffer, before: KeyImage, after: KeyImage): Command[] {
  if (before.items === after.items) return [];
  const renames = fieldsOf(after)
    .map((field, at) => ({ ...field, old: before.items[2 * at]! }))
    .filter(({ name, old }) => !name.equals(old));
  const remove = (some: typeof renames): Command[] =>
    commandSizedParts(some.map(({ old }) => old)).map((names) => ['HDEL', key, ...names]);
  // An emptied hash would lose its TTL, and one that holds both names of each field may outgrow its compact encoding.
  const [first, rest] = [renames.slice(0, 1), renames.slice(1)];
  return [
    ...remove(rest),
    ...commandsToSetFields(key, first),
    ...remove(first),
    ...commandsToSetFields(key, rest),
    ...commandsToExpireFields(key, renames),
  ];
}

function commandsToCreateStream(key: Buffer, image: KeyImage, { lastId, groups }: StreamState): Command[] {
  const messages = new Map([...messagesOf(image)].map(({ id, fields }) => [id, fields]));
  // Only a message that exists can be claimed, so a pending one that was deleted has a stand-in for a moment.
  const pendingIds = groups.flatMap(({ pending }) => pending.map(({ id }) => id));
  const missing = [...new Set(pendingIds)].filter((id) => !messages.has(id));
  const ids = missing.length > 0 ? [...messages.keys(), ...missing].sort(compareIds) : [...messages.keys()];
  const [firstId = lastId] = messages.keys();
  const deleted = missing.filter((id) => messages.size > 0 && compareIds(id, firstId) > 0);
  const commands: Command[] = [
    ['XGROUP', 'CREATE', key, 'redis-lens', '0', 'MKSTREAM'],
    ['XGROUP', 'DESTROY', key, 'redis-lens'],
    ...ids.map((id): Command => ['XADD', key, id, ...(messages.get(id) ?? ['', ''])]),
    ...groups.flatMap((group) => commandsToCreateGroup(key, group)),
    ...deleted.map((id): Command => ['XDEL', key, id]),
  ];
  // Unlike XDEL, trimming leaves no mark in the stream's counters.
  if (deleted.length < missing.length) commands.push(['XTRIM', key, 'MAXLEN', messages.size]);
  commands.push(['XSETID', key, lastId]);
  return commands;
}

/** A group's lag is worked out from these. */
function commandsToSetCounters(key: Buffer, { lastId, counters, groups }: StreamState): Command[] {
  if (!counters) return [];
  return [
    ['XSETID', key, lastId, 'ENTRIESADDED', counters.entriesAdded, 'MAXDELETEDID', counters.maxDeletedId],
    ...groups.flatMap(({ name, lastDeliveredId, entriesRead }): Command[] =>
      entriesRead ? [['XGROUP', 'SETID', key, bytesOf(name), lastDeliveredId, 'ENTRIESREAD', entriesRead]] : [],
    ),
  ];
}

function commandsToCreateGroup(key: Buffer, { name, lastDeliveredId, consumers, pending }: GroupState): Command[] {
  const group = bytesOf(name);
  return [
    ['XGROUP', 'CREATE', key, group, lastDeliveredId],
    ...consumers.map((consumer): Command => ['XGROUP', 'CREATECONSUMER', key, group, bytesOf(consumer)]),
    ...pending.map(({ id, consumer, deliveries, deliveredAt }): Command => {
      const forced = ['RETRYCOUNT', deliveries, 'FORCE'];
      if (consumer === undefined) return ['XNACK', key, group, 'FAIL', 'IDS', 1, id, ...forced];
      const idle = Math.max(0, Date.now() - deliveredAt);
      return ['XCLAIM', key, group, bytesOf(consumer), 0, id, 'IDLE', idle, ...forced, 'JUSTID'];
    }),
  ];
}

function bytesOf(name: string): Buffer {
  return Buffer.from(name, 'latin1');
}

function compareIds(a: string, b: string): number {
  const numberOf = (id: string): bigint => id.split('-').reduce((sum, part) => (sum << 64n) + BigInt(part), 0n);
  return Number(numberOf(a) - numberOf(b));
}
