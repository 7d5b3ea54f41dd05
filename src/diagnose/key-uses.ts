import { dirname } from 'node:path';
import type { Analysis, Definition, ImplicitBean, Slot, Slots } from '../model/definitions';
import type { JavaType } from '../model/java-types';
import { patternMatches, valueSlotName, type KeyPattern, type RedisStructure, type Use } from '../model/uses';
import { isVague } from '../serializers/classes';
import { spellingOf } from '../serializers/names';
import { groupBy } from '../util/lists';
import { PatternIndex } from './pattern-index';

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

const READS_EVERY_FIELD = /^(?:entries|values|readAllMap|readAllValues|hgetall|hvals|@Cacheable)$/i;

/** A use whose key we know enough of, with the pattern that its keys have in Redis. */
export interface KeyedUse {
  use: Use;
  pattern: KeyPattern;
  /** How much of the pattern is a name. Digits are ids, and `vc:42` is no other kind of key than `vc:*`. */
  nameLength: number;
}

/** A type that a read takes the value to be. */
export interface Expectation {
  type: JavaType;
  /** The hash field that it reads, if that is a constant. */
  field?: string;
  isOfEveryField: boolean;
}

/** What the code in one folder does with a key, through one template, cache or session store. */
export interface Claim {
  source: Source;
  /** The folder, which decides what a class name means. */
  folder: string;
  /** Reads first. */
  uses: KeyedUse[];
  reads: KeyedUse[];
  expected: Expectation[];
  /** Whether it stores values too. */
  writes: boolean;
  /** The serializers by which it would read the key. */
  slots: Slots;
}

function closestOf(matches: KeyedUse[]): KeyedUse[] {
  const closest = matches.reduce((longest, { nameLength }) => Math.max(longest, nameLength), 0);
  return matches.filter(({ nameLength }) => nameLength === closest);
}

/** Finds the code that touches a key. */
export class KeyUses {
  readonly sources: Source[];
  readonly keyed: KeyedUse[];
  /** The source files that were not read, and so may hold further uses. */
  readonly skippedFiles: number;
  /** The uses of each pattern of the index. */
  private readonly byPattern: KeyedUse[][];
  private readonly index: PatternIndex;
  /** By Redis type, and by the index's answer, which many keys share. */
  private readonly matches = new Map<string | undefined, Map<readonly number[], KeyedUse[]>>();
  private readonly claims = new Map<KeyedUse[], Claim[]>();
  private readonly copies = new Map<string, unknown>();
  private readonly sessions: Claim[];
  /** Each of a key's values asks for its claims. */
  private last?: { name: string; redisType: string; claims: Claim[] };
  /** Some code looks for JDK-serialized or JSON-quoted names. */
  readonly serializesKeys: boolean;

  constructor({ definitions, implicitBeans, uses, skipped }: Analysis) {
    this.skippedFiles = skipped.length;
    this.sources = [...definitions, ...implicitBeans].filter(({ kind }) => kind !== 'listener');
    this.keyed = uses.map(asStored).flatMap((use) => {
      const pattern = storedPattern(use.key, use.slots.key);
      const literal = use.key.join('');
      // A pattern such as `*:*` would claim every key.
      const isTelling = /[\p{L}\d].*[\p{L}\d]|\p{L}:/u.test(literal);
      const isStored = use.structure !== 'channel' && use.structure !== 'connection';
      return isTelling && isStored ? [{ use, pattern, nameLength: literal.replace(/\d/g, '').length }] : [];
    });
    this.serializesKeys = this.keyed.some(
      ({ use }) => (spellingOf(use.slots.key, { text: 'name' }) ?? 'string') !== 'string',
    );
    this.byPattern = [...groupBy(this.keyed, ({ pattern }) => JSON.stringify(pattern)).values()];
    this.index = new PatternIndex(this.byPattern.map(([first]) => first!.pattern));
    this.sessions = this.sources.filter(({ kind }) => kind === 'session').map((source) => ownClaimOf(source));
  }

  /** Only the closest patterns count: if a key matches both `user:*` and `user:*:cart`, the longer is used. */
  matching(name: string, redisType?: string): KeyedUse[] {
    const positions = this.index.matching(name);
    let known = this.matches.get(redisType);
    if (!known) this.matches.set(redisType, (known = new Map<readonly number[], KeyedUse[]>()));
    let found = known.get(positions);
    if (!found) {
      const matches = positions.flatMap((position) => this.byPattern[position]!);
      found = closestOf(matches);
      // A call such as `load("o1")` names one key of a pattern, and must not hide the code that writes that pattern.
      if (found.every(({ use }) => use.via && use.access === 'read' && !use.key.includes(null))) {
        found = [...found, ...closestOf(matches.filter(({ use }) => use.access.endsWith('write')))];
      }
      found = found.filter(({ use }) => !redisType || (REDIS_TYPES[use.structure] ?? redisType) === redisType);
      known.set(positions, found);
    }
    return found;
  }

  /** In the order of `sources`, session stores last. Keys that match the same patterns get the same objects. */
  claimsOn(name: string, redisType: string): Claim[] {
    if (this.last?.name === name && this.last.redisType === redisType) return this.last.claims;
    const matches = this.matching(name, redisType);
    let claims = this.claims.get(matches);
    if (!claims) {
      this.claims.set(matches, (claims = this.sources.flatMap((source) => this.claimsOf(source, matches, redisType))));
    }
    // Code may give sessions a namespace that the analysis does not follow.
    const isSession =
      this.sessions.length > 0 &&
      redisType === 'hash' &&
      patternMatches(SESSION_KEYS, name) &&
      !claims.some(({ source }) => source.kind === 'session');
    this.last = { name, redisType, claims: isSession ? [...claims, ...this.sessions] : claims };
    return this.last.claims;
  }

  private claimsOf(source: Source, matches: readonly KeyedUse[], redisType: string): Claim[] {
    const own = matches.filter(({ use }) => use.source === source.id);
    // A counter's `increment` reads too, but through no value serializer.
    const hasValues = ({ use }: KeyedUse): boolean => valueSlotOf(use.slots, redisType) !== undefined;
    return [...groupBy(own, ({ use }) => dirname(use.location.file))].map(([folder, uses]) => {
      const reads = uses.filter(isRead);
      const slots = (reads.find(hasValues) ?? reads[0] ?? uses.find(hasValues))?.use.slots ?? source.slots;
      const readsFirst = [...reads, ...uses.filter((match) => !isRead(match))];
      return {
        ...{ source, folder: this.shared(folder), reads, uses: readsFirst, slots: this.shared(slots) },
        expected: expectedBy(reads),
        writes: uses.some(({ use }) => use.access.endsWith('write')),
      };
    });
  }

  /** A thousand calls have the same few serializers. An audit that goes through one copy is a tenth quicker. */
  private shared<Value>(value: Value): Value {
    const id = JSON.stringify(value);
    if (!this.copies.has(id)) this.copies.set(id, value);
    return this.copies.get(id) as Value;
  }
}

/** A source by itself, with no call that names the key. */
export function ownClaimOf(source: Source): Claim {
  const folder = 'location' in source ? dirname(source.location.file) : source.application;
  return { source, folder, uses: [], reads: [], expected: [], writes: false, slots: source.slots };
}

/** Redisson's cache manager keeps each cache in one hash, and Spring's each entry in a string. */
export function isHashCache({ kind, slots }: Source): boolean {
  return kind === 'cache' && slots.hashValue !== undefined;
}

export function valueSlotOf(slots: Slots, redisType: string): Slot | undefined {
  return redisType === 'hash' || redisType === 'stream' ? slots.hashValue : slots.value;
}

export function isRead({ use }: KeyedUse): boolean {
  return use.access === 'read' || use.access === 'read-write';
}

/** `user:*` matches `user:42:cart`, which may well be another service's key. No warning rests on such a match. */
export function isSureMatch({ use, pattern }: KeyedUse, name: string): boolean {
  if (use.structure === 'cache' || use.slots.key?.prefixed === true || use.slots.hashValue?.mapping) return true;
  return pattern.reduce((sum, text) => sum + colonsIn(text ?? ''), 0) === colonsIn(name);
}

function colonsIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf(':'); at >= 0; at = text.indexOf(':', at + 1)) count++;
  return count;
}

function expectedBy(reads: readonly KeyedUse[]): Expectation[] {
  // What a library keeps in an object of its own, or spreads over fields, is not the value that Redis has.
  const isWhole = ({ use }: KeyedUse): boolean => {
    const { envelope, mapping } = use.slots[valueSlotName(use)] ?? {};
    return !mapping && (!envelope || envelope.layer === 'map-cache');
  };
  const all = reads
    .filter(isWhole)
    .flatMap(({ use: { expectedType: type, hashField: field, operation } }) =>
      type && !isVague(type) ? { type, field, isOfEveryField: READS_EVERY_FIELD.test(operation) } : [],
    );
  return [...new Map(all.map((one) => [JSON.stringify(one), one])).values()];
}

function asStored(use: Use): Use {
  return use.cacheHash === undefined ? use : { ...use, structure: 'hash', key: [use.cacheHash] };
}

function storedPattern(key: KeyPattern, slot: Slot | undefined): KeyPattern {
  if (!slot?.prefixed) return key;
  return slot.prefix === undefined && key[0] === null ? key : [slot.prefix ?? null, ...key];
}
