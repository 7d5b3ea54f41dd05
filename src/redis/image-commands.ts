import { latin1Of } from '../model/bytes';
import { pairsOf } from '../model/lists';
import type { Command } from './commands';
import { commandSizedParts, type KeyImage } from './key-image';

const WRITE_COMMANDS = new Map([
  ['string', 'SET'],
  ['list', 'RPUSH'],
  ['set', 'SADD'],
  ['zset', 'ZADD'],
  ['hash', 'HSET'],
]);

/** Commands that write an image to a key that does not exist. */
export function commandsToCreate(key: Buffer, { redisType, expiry, items, isDump }: KeyImage): Command[] {
  const name = !isDump && WRITE_COMMANDS.get(redisType);
  const commands = commandSizedParts(items).map((slice): Command =>
    name ? [name, key, ...slice] : ['RESTORE', key, 0, ...slice],
  );
  if (expiry) commands.push(expiry.exact ? ['PEXPIREAT', key, expiry.at] : ['PEXPIRE', key, expiry.at - Date.now()]);
  return commands;
}

/** Commands that give a hash other field names. New fields come first, as an emptied hash would lose its TTL. */
export function commandsToRenameFields(key: Buffer, before: KeyImage, after: KeyImage): Command[] {
  if (before.items === after.items) return [];
  const without = (image: KeyImage, other: KeyImage): [Buffer, Buffer][] => {
    const known = new Set(pairsOf(other.items).map(([field]) => latin1Of(field)));
    return pairsOf(image.items).filter(([field]) => !known.has(latin1Of(field)));
  };
  return [
    ...commandSizedParts(without(after, before).flat()).map((items): Command => ['HSET', key, ...items]),
    ...commandSizedParts(without(before, after).map(([field]) => field)).map((fields): Command => [
      'HDEL',
      key,
      ...fields,
    ]),
  ];
}
