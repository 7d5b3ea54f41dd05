import { t } from '../language/messages';
import { latin1Of } from '../util/bytes';
import { chunksOf, pairsOf } from '../util/lists';
import { JSON_TYPE } from '../model/stored-keys';
import { asBytes, asList, asNumber, asText, expecting, required, type Command, type Outcome } from './commands';
import { NotOffered, RedisFailure } from './failure';
import { ItemCollector, pagingOf, type Reading } from './image-pages';
import { MAX_IMAGE_BYTES, sizeOf, TooLarge, withFieldsKept, type ImageReading, type KeyImage } from './key-image';
import type { Room } from './pacer';
import type { Request } from './router';
import { readStream } from './stream-reader';

type Send = (requests: readonly Request[]) => Promise<Outcome[]>;

const MAX_FIELDS_PER_QUESTION = 1000;
/** What one field of HPEXPIRETIME costs the server, as an argument and in the reply. */
const FIELD_QUESTION_BYTES = 256;
const TIME_REPLY_BYTES = 16;

/** Reads whole keys. It learns which commands a server lacks, and then stops sending them. */
export class ImageReader {
  /** As PEXPIRETIME tells. It is known once any key has been read. */
  isBeforeRedis7 = false;
  private lacksFieldExpiries = false;

  /** An image is of one moment only if the key is watched throughout. */
  async read(send: Send, keys: readonly Uint8Array[], room: Room): Promise<ImageReading[]> {
    const images = new Array<ImageReading>(keys.length);
    let unfinished = keys.map((key, at) => ({ key, at, reading: this.readKey(key, room), asked: [] as Command[] }));
    let outcomes: Outcome[] = [];
    for (;;) {
      let next = 0;
      unfinished = unfinished.filter((one) => {
        const step = advance(one.reading, outcomes.slice(next, (next += one.asked.length)));
        if (step.done) images[one.at] = step.value;
        else one.asked = step.value;
        return !step.done;
      });
      if (unfinished.length === 0) return images;
      outcomes = await send(unfinished.flatMap(({ key, asked }) => asked.map((command) => ({ key, command }))));
    }
  }

  private *readKey(key: Uint8Array, room: Room): Reading<KeyImage | undefined> {
    const askedAt = Date.now();
    const timeQuestion: Command[] = this.isBeforeRedis7 ? [] : [['PEXPIRETIME', key]];
    const [type, ttl, time] = yield [['TYPE', key], ['PTTL', key], ...timeQuestion];
    this.isBeforeRedis7 ||= isUnknownCommand(time);
    const redisType = asText(type);
    if (redisType === 'none' || required(ttl) === -2) return undefined;
    const exact = typeof time === 'number' && time >= 0;
    const expiry = ttl === -1 ? null : { at: exact ? time : askedAt + Number(ttl), exact };
    const plain = { redisType, expiry, isDump: false };
    if (redisType === 'stream') return { ...plain, ...(yield* readStream(key, room)) };

    const readItems = ITEM_READERS.get(redisType);
    let image: KeyImage = readItems
      ? { ...plain, items: yield* readItems(key, room) }
      : { ...plain, isDump: true, items: yield* readDump(key, redisType) };
    if (redisType === 'hash') image = yield* this.withFieldExpiries(key, image, room);
    if (sizeOf(image) > MAX_IMAGE_BYTES) throw new TooLarge();
    return image.items.length > 0 ? image : undefined;
  }

  /** From Redis 7.4 and Valkey 9 a field can have a TTL of its own. */
  private *withFieldExpiries(key: Uint8Array, image: KeyImage, { pipelineBytes }: Room): Reading<KeyImage> {
    if (this.lacksFieldExpiries || image.items.length === 0) return image;
    const fields = pairsOf(image.items).map(([field]) => field);
    const perQuestion = Math.min(MAX_FIELDS_PER_QUESTION, Math.ceil(pipelineBytes / FIELD_QUESTION_BYTES));
    const outcomes = yield [...chunksOf(fields, perQuestion)].map((some) =>
      expecting(some.length * TIME_REPLY_BYTES, ['HPEXPIRETIME', key, 'FIELDS', some.length, ...some]),
    );
    this.lacksFieldExpiries ||= isUnknownCommand(outcomes[0]);
    if (this.lacksFieldExpiries) return image;
    // -1 is for a field without a TTL, and -2 for one that has expired since it was read.
    const fieldExpiries = outcomes.flatMap(asList).map((time) => (time === -1 ? 0 : Number(time)));
    return fieldExpiries.some(Boolean) ? withFieldsKept({ ...image, fieldExpiries }, (_, at) => at >= 0) : image;
  }
}

function advance(reading: Reading<ImageReading>, outcomes: Outcome[]): IteratorResult<Command[], ImageReading> {
  try {
    return reading.next(outcomes);
  } catch (error) {
    if (!(error instanceof RedisFailure)) throw error;
    return { done: true, value: /no such key|^NOGROUP/.test(error.message) ? changedMeanwhile() : error };
  }
}

function changedMeanwhile(): RedisFailure {
  return new RedisFailure('changed', t('The key changed while it was read.'));
}

/** Proxies have words of their own for it. */
function isUnknownCommand(outcome: Outcome | undefined): boolean {
  return (
    outcome instanceof NotOffered ||
    (outcome instanceof RedisFailure && /unsupported|not support/i.test(outcome.message))
  );
}

type ItemReader = (key: Uint8Array, room: Room) => Reading<Buffer[]>;

const ITEM_READERS: ReadonlyMap<string, ItemReader> = new Map([
  ['string', readString],
  ['list', ranged('LLEN', 'LRANGE')],
  ['zset', ranged('ZCARD', 'ZRANGE', 'WITHSCORES')],
  ['hash', scanned('HLEN', 'HSCAN', 2)],
  ['set', scanned('SCARD', 'SSCAN', 1)],
]);

function* readString(key: Uint8Array, { replyBytes }: Room): Reading<Buffer[]> {
  if (replyBytes === Infinity) return (yield [['GETRANGE', key, 0, MAX_IMAGE_BYTES]]).map(asBytes);
  const length = asNumber((yield [['STRLEN', key]])[0]);
  if (length > MAX_IMAGE_BYTES) throw new TooLarge();
  // The last piece asks for one byte more, which shows whether the string has grown.
  const pieces: Command[] = [];
  for (let from = 0; from <= length; from += replyBytes) {
    pieces.push(['GETRANGE', key, from, Math.min(from + replyBytes - 1, length)]);
  }
  const value = Buffer.concat((yield pieces).map(asBytes));
  if (value.length !== length) throw changedMeanwhile();
  return [value];
}

function ranged(lengthCommand: string, rangeCommand: string, ...withScores: string[]): ItemReader {
  return function* (key, room) {
    const { entries, sized } = yield* pagingOf(key, lengthCommand, room);
    const collector = new ItemCollector();
    for (let from = 0; ; from += entries) {
      const [reply] = yield [sized([rangeCommand, key, from, from + entries - 1, ...withScores])];
      const page = [...chunksOf(asList(reply) as Buffer[], 1 + withScores.length)];
      // ZADD takes each score before its member.
      for (const entry of page) collector.addEntry(entry.reverse());
      if (page.length < entries) return collector.items;
    }
  };
}

function scanned(lengthCommand: string, scanCommand: string, width: number): ItemReader {
  return function* (key, room) {
    const { entries, sized } = yield* pagingOf(key, lengthCommand, room);
    const collector = new ItemCollector();
    // A scan may give a member twice.
    const seen = new Set<string>();
    let cursor = '0';
    do {
      const [position, items] = asList((yield [sized([scanCommand, key, cursor, 'COUNT', width * entries])])[0]);
      for (const entry of chunksOf(asList(items) as Buffer[], width)) {
        if (seen.size < seen.add(latin1Of(entry[0]!)).size) collector.addEntry(entry);
      }
      cursor = asText(position);
    } while (cursor !== '0');
    return collector.items;
  };
}

function* readDump(key: Uint8Array, redisType: string): Reading<Buffer[]> {
  const textQuestion: Command[] = redisType === JSON_TYPE ? [['JSON.GET', key]] : [];
  const outcomes = yield [['DUMP', key], ...textQuestion];
  return outcomes.includes(null) ? [] : outcomes.map(asBytes);
}
