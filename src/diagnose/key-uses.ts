import type { Analysis, Definition, ImplicitBean, Slot } from '../model/definitions';
import { isJsonFormat, type Format } from '../model/formats';
import { patternMatches, type KeyPattern, type RedisStructure, type Use } from '../model/uses';

export type Source = Definition | ImplicitBean;

const REDIS_TYPES: Partial<Record<RedisStructure, string>> = {
  value: 'string',
  cache: 'string',
  hyperloglog: 'string',
  list: 'list',
  set: 'set',
  zset: 'zset',
  geo: 'zset',
  hash: 'hash',
  stream: 'stream',
};

const SESSION_KEYS: KeyPattern = [null, 'session:sessions:', null];

/** A use whose key we know enough of, with the pattern that its keys have in Redis. */
export interface KeyedUse {
  use: Use;
  pattern: KeyPattern;
  /** How much of the pattern is a name. Digits are ids, and `vc:42` is no other kind of key than `vc:*`. */
  nameLength: number;
}

/** Finds the code that touches a key. */
export class KeyUses {
  readonly sources: Source[];
  readonly keyed: KeyedUse[];

  constructor({ definitions, implicitBeans, uses }: Analysis) {
    this.sources = [...definitions, ...implicitBeans].filter(({ kind }) => kind !== 'listener');
    this.keyed = uses.flatMap((use) => {
      const pattern = storedPattern(use.key, use.slots.key);
      const literal = use.key.join('');
      // A pattern such as `*:*` would claim every key.
      const isTelling = /[\p{L}\d].*[\p{L}\d]|\p{L}:/u.test(literal);
      const isStored = use.structure !== 'channel' && use.structure !== 'connection';
      return isTelling && isStored ? [{ use, pattern, nameLength: literal.replace(/\d/g, '').length }] : [];
    });
  }

  /** Only the closest patterns count: `user:*:cart` takes its keys away from `user:*`. */
  matching(name: string, redisType?: string): KeyedUse[] {
    const matches = this.keyed.filter(({ pattern }) => patternMatches(pattern, name));
    const closest = matches.reduce((longest, { nameLength }) => Math.max(longest, nameLength), 0);
    return matches.filter(
      ({ use, nameLength }) =>
        nameLength === closest && (!redisType || (REDIS_TYPES[use.structure] ?? redisType) === redisType),
    );
  }
}

/** `user:*` matches `user:42:cart`, which may well be another service's key. No warning rests on such a match. */
export function isSureMatch({ use, pattern }: KeyedUse, name: string): boolean {
  const colons = (text: string): number => text.split(':').length;
  return use.structure === 'cache' || use.slots.key?.prefixed === true || colons(pattern.join('')) === colons(name);
}

/** Spring Session reads its own hashes, so no call in the source shows it. */
export function isSessionOf({ kind }: Source, name: string, redisType: string): boolean {
  return kind === 'session' && redisType === 'hash' && patternMatches(SESSION_KEYS, name);
}

/** How a key serializer spells a name; undefined where we cannot be sure. */
export function spellingOf(slot: Slot | undefined, name: string): Format | undefined {
  if (!slot || slot.wrapped || slot.alternatives?.some(({ format }) => format !== slot.format)) return undefined;
  if (slot.format === 'jdk' || slot.format === 'string') return slot.format;
  // JSON quotes a String, but not a number, and we do not know which the code passes.
  return isJsonFormat(slot.format) && !slot.custom && !/^-?\d+$/.test(name) ? 'json' : undefined;
}

function storedPattern(key: KeyPattern, slot: Slot | undefined): KeyPattern {
  if (!slot?.prefixed) return key;
  return slot.prefix === undefined && key[0] === null ? key : [slot.prefix ?? null, ...key];
}
