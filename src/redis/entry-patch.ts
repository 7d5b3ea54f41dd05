import { randomUUID } from 'node:crypto';
import type { Entry } from '../model/stored-keys';
import { asBuffer } from '../util/bytes';
import type { Command } from './commands';
import { entriesOf, type KeyImage } from './key-image';

/** A change of one entry. Without `to` it removes the entry, and without `from` it puts the entry back. */
export interface EntryPatch extends Omit<Entry, 'value'> {
  redisType: string;
  from?: Uint8Array;
  to?: Uint8Array;
  /** When a field that is put back expires. */
  expiresAt?: number;
}

export function reversed(patch: EntryPatch): EntryPatch {
  return { ...patch, from: patch.to, to: patch.from };
}

function isSame(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a && b ? asBuffer(a).equals(b) : a === b;
}

/** Where the entry is among the key's entries, or -1. A member is found by its bytes. */
export function positionOf(image: KeyImage, { field, index, from }: EntryPatch): number {
  if (image.redisType === 'string' || image.redisType === 'list') return index ?? 0;
  return entriesOf(image).findIndex((entry) => (field ? isSame(entry.field, field) : isSame(entry.value, from)));
}

export function holdsFrom(image: KeyImage, patch: EntryPatch): boolean {
  return image.redisType === patch.redisType && isSame(entriesOf(image)[positionOf(image, patch)]?.value, patch.from);
}

/** The set has the new member already, so the two would become one. */
export function collides(image: KeyImage, patch: EntryPatch): boolean {
  return ['set', 'zset'].includes(image.redisType) && positionOf(image, reversed(patch)) >= 0;
}

/** They keep the key's TTL, a field's TTL and a member's score as `now` has them. */
export function commandsToPatch(key: Buffer, now: KeyImage, patch: EntryPatch): Command[] {
  const { redisType, field, from, to } = patch;
  const position = positionOf(now, patch);
  if (redisType === 'string') return [['SET', key, to!, 'KEEPTTL']];
  if (redisType === 'list') return commandsToPatchList(key, now.items[position], position, patch);
  if (redisType === 'hash') {
    if (!to) return [['HDEL', key, field!]];
    const expiresAt = from ? now.fieldExpiries?.[position] : patch.expiresAt;
    const set: Command = ['HSET', key, field!, to];
    return expiresAt ? [set, ['HPEXPIREAT', key, expiresAt, 'FIELDS', 1, field!]] : [set];
  }
  // The new member comes first, since a set that is emptied loses its TTL.
  const commands: Command[] = [];
  const score = entriesOf(now)[position]?.score ?? patch.score;
  if (to) commands.push(redisType === 'set' ? ['SADD', key, to] : ['ZADD', key, score!, to]);
  if (from) commands.push([redisType === 'set' ? 'SREM' : 'ZREM', key, from]);
  return commands;
}

/** Redis removes and inserts by value, and values may repeat. So the place is marked with one that does not. */
function commandsToPatchList(
  key: Buffer,
  there: Buffer | undefined,
  index: number,
  { from, to }: EntryPatch,
): Command[] {
  const mark = randomUUID();
  const put = (value: string | Uint8Array): Command => ['LSET', key, index, value];
  if (!to) return [put(mark), ['LREM', key, 1, mark]];
  if (from) return [put(to)];
  return there ? [put(mark), ['LINSERT', key, 'AFTER', mark, there], put(to)] : [['RPUSH', key, to]];
}
