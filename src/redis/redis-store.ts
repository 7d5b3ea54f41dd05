import { setImmediate as nextTurn } from 'node:timers/promises';
import { t } from '../language/messages';
import {
  FORBIDDEN_TYPE,
  JSON_TYPE,
  type ChannelMessage,
  type Entry,
  type EntryPage,
  type FeedListener,
  type KeyDescription,
  type KeySample,
  type KeySummary,
  type LiveStore,
  type StreamGroup,
} from '../model/stored-keys';
import type { Address } from './address';
import { COLLECTIONS, firstPageOf, measuringCommands, nextPageOf } from './collections';
import { asBytes, asFields, asList, asNumber, asText, type Command, type Outcome } from './commands';
import { Dialer } from './dialer';
import { RedisFailure } from './failure';
import { followStream, subscribe } from './feeds';
import type { Target } from './profile';
import { profileProblem } from './profile-problem';
import { Router } from './router';
import { readSamples } from './samples';
import { KeyspaceScan } from './scan';
import { beginningOf, readString } from './strings';

const PAGE_BYTES = 4 * 1024 * 1024;
/** Asking for sizes first costs this many round trips, so guessing pays only if it takes fewer. */
const SIZED_READ_TRIPS = 3;
const LARGEST_DOCUMENT_BYTES = 64 * 1024 * 1024;

export interface ConnectOptions {
  /** Without it, only the commands listed in commands.ts leave this process. */
  writable?: boolean;
  /** Abandons the attempt. */
  signal?: AbortSignal;
}

/** Resolves once a server has answered and accepted the credentials; rejects with a `RedisFailure`. */
export async function connect(target: Target, { writable = false, signal }: ConnectOptions = {}): Promise<RedisStore> {
  const problem = profileProblem(target.profile);
  if (problem) throw new RedisFailure('configuration', problem);
  const router = new Router(new Dialer(target, writable));
  const abandon = (): void => router.dialer.close();
  if (signal?.aborted) abandon();
  signal?.addEventListener('abort', abandon);
  try {
    await Promise.all((await router.shards()).map((shard) => router.readerOf(shard)));
    await router.room();
    return new RedisStore(router);
  } catch (error) {
    abandon();
    throw error;
  } finally {
    signal?.removeEventListener('abort', abandon);
  }
}

export class RedisStore implements LiveStore {
  constructor(readonly router: Router) {}

  async *scan(redisType?: string): AsyncGenerator<Uint8Array[], void> {
    const scan = new KeyspaceScan(this.router, redisType);
    let keys: Uint8Array[] | undefined;
    try {
      keys = await scan.next();
    } catch (error) {
      // SCAN learned to filter by type in Redis 6.
      if (!redisType || !/syntax error/.test(String(error))) throw error;
      for await (const batch of this.scan()) {
        const summaries = await this.summarize(batch);
        yield batch.filter((_, position) => summaries[position]?.redisType === redisType);
      }
    }
    while (keys) {
      // The server works on the next batch while the caller works on this one.
      const following = scan.next();
      following.catch(() => {});
      await nextTurn();
      yield keys;
      keys = await following;
    }
  }

  countKeys(): Promise<number | undefined> {
    return this.router.retryRead(async () => {
      const servers = await Promise.all((await this.router.shards()).map((shard) => this.router.readerOf(shard)));
      const sizes = (await Promise.all(servers.map(({ link }) => link.send([['DBSIZE']])))).flat();
      return sizes.every((size) => typeof size === 'number') ? sizes.reduce((sum, size) => sum + size, 0) : undefined;
    });
  }

  async summarize(keys: readonly Uint8Array[]): Promise<(KeySummary | undefined)[]> {
    const outcomes = await this.router.send(
      keys.flatMap((key) => [
        { key, command: ['TYPE', key] },
        { key, command: ['PTTL', key] },
      ]),
    );
    return keys.map((_, position) => {
      const [type, ttl] = [outcomes[2 * position], outcomes[2 * position + 1]];
      // SCAN also lists the keys that an ACL forbids, and one of those must not fail its neighbours.
      if (type instanceof RedisFailure && type.kind === 'denied') return { redisType: FORBIDDEN_TYPE, ttlMs: null };
      return summaryOf(type, ttl);
    });
  }

  async readStrings(keys: readonly Uint8Array[], maxBytes: number): Promise<(Uint8Array | undefined)[]> {
    if (keys.length * maxBytes > SIZED_READ_TRIPS * (await this.router.room()).pipelineBytes) return [];
    const outcomes = await this.router.send(keys.map((key) => ({ key, command: beginningOf(key, maxBytes) })));
    // A missing key reads as an empty string.
    return outcomes.map((outcome) => (Buffer.isBuffer(outcome) && outcome.length > 0 ? outcome : undefined));
  }

  async sample(keys: readonly Uint8Array[], maxBytes: number): Promise<(KeySample | undefined)[]> {
    return readSamples(this.router, keys, await this.summarize(keys), maxBytes);
  }

  watchForRestart(): Promise<() => Promise<void>> {
    return this.router.watchForRestart();
  }

  async touchesKeys(): Promise<boolean> {
    return (await this.router.room()).touchesKeys;
  }

  async describe(key: Uint8Array, triesLeft = 3): Promise<KeyDescription | undefined> {
    const [type, ttl, memory] = await this.ask(key, ['TYPE', key], ['PTTL', key], ['MEMORY', 'USAGE', key]);
    const summary = summaryOf(type, ttl);
    if (!summary) return undefined;
    const lengthCommand = summary.redisType === 'string' ? 'STRLEN' : COLLECTIONS.get(summary.redisType)?.lengthCommand;
    const [length] = lengthCommand ? await this.ask(key, [lengthCommand, key]) : [];
    if (length instanceof RedisFailure && length.kind === 'changed' && triesLeft > 1) {
      return this.describe(key, triesLeft - 1);
    }
    const description: KeyDescription = { ...summary, length: length === undefined ? null : asNumber(length) };
    if (typeof memory === 'number') description.memoryBytes = memory;
    return description;
  }

  async readValue(key: Uint8Array, redisType: string, maxBytes: number): Promise<Uint8Array> {
    if (redisType === JSON_TYPE) return this.readDocument(key, maxBytes);
    const value = await readString(this.router, key, Math.max(maxBytes, 1));
    if (value.length === 0) await this.expectToExist(key);
    return value.subarray(0, maxBytes);
  }

  async readEntries(key: Uint8Array, redisType: string, cursor?: string, reversed = false): Promise<EntryPage> {
    const forwards = COLLECTIONS.get(redisType);
    const collection = reversed ? (forwards?.reversed ?? forwards) : forwards;
    if (!collection) return { entries: [] };
    const maxBytes = Math.min(PAGE_BYTES, (await this.router.room()).replyBytes);
    const [length, memory] = cursor === undefined ? await this.ask(key, ...measuringCommands(key, collection)) : [];
    const { command, read } =
      cursor === undefined
        ? firstPageOf(key, collection, { length, memory }, maxBytes)
        : nextPageOf(key, collection, cursor, maxBytes);
    const page = read((await this.ask(key, command))[0]);
    if (page.entries.length === 0) await this.expectToExist(key);
    return page;
  }

  async readStreamGroups(key: Uint8Array): Promise<StreamGroup[]> {
    const [groups] = await this.ask(key, ['XINFO', 'GROUPS', key]);
    if (groups instanceof RedisFailure && groups.message.includes('no such key')) throw vanished();
    return asList(groups)
      .map(asFields)
      .map((group) => ({
        name: asBytes(group.get('name')),
        consumers: asNumber(group.get('consumers')),
        pending: asNumber(group.get('pending')),
        lastDeliveredId: asText(group.get('last-delivered-id')),
      }));
  }

  async onKeyChange(
    key: Uint8Array,
    listener: () => void,
    onInterrupted?: (reason: string) => void,
  ): Promise<(() => void) | undefined> {
    // Each server announces its own keys only.
    const locate = async (): Promise<Address> => (await this.router.readerOf(await this.router.shardOf(key))).address;
    const [setting] = await this.ask(key, ['CONFIG', 'GET', 'notify-keyspace-events']);
    // Where CONFIG is denied they may well be on, and listening costs nothing.
    const flags = setting instanceof RedisFailure ? 'KA' : asText(asList(setting)[1]);
    if (!flags.includes('K') || !/[^KE]/.test(flags)) return undefined;

    const channel = Buffer.concat([Buffer.from(`__keyspace@${this.router.dialer.profile.database ?? 0}__:`), key]);
    const feed: FeedListener<ChannelMessage> = {
      message: () => listener(),
      interrupted: (reason) => (reason === undefined ? listener() : onInterrupted?.(reason)),
    };
    return subscribe(this.router, locate, ['SUBSCRIBE', channel], feed).catch((error: unknown) => {
      if (error instanceof RedisFailure && error.kind === 'denied') return undefined;
      throw error;
    });
  }

  subscribe(channel: Uint8Array, isPattern: boolean, listener: FeedListener<ChannelMessage>): Promise<() => void> {
    // A cluster passes each message to all of its nodes, so any will do.
    const locate = async (): Promise<Address> => (await this.router.shardOf(channel)).primary;
    return subscribe(this.router, locate, [isPattern ? 'PSUBSCRIBE' : 'SUBSCRIBE', channel], listener);
  }

  followStream(key: Uint8Array, afterId: string | undefined, listener: FeedListener<Entry[]>): Promise<() => void> {
    return followStream(this.router, key, afterId, listener);
  }

  close(): void {
    this.router.dialer.close();
  }

  private ask(key: Uint8Array, ...commands: Command[]): Promise<Outcome[]> {
    return this.router.send(commands.map((command) => ({ key, command })));
  }

  /** A missing key reads as an empty one. */
  private async expectToExist(key: Uint8Array): Promise<void> {
    if (asText((await this.ask(key, ['TYPE', key]))[0]) === 'none') throw vanished();
  }

  /** RedisJSON cannot send the beginning of a document, so one that is far too large is not asked for. */
  private async readDocument(key: Uint8Array, maxBytes: number): Promise<Uint8Array> {
    const [size] = await this.ask(key, ['JSON.DEBUG', 'MEMORY', key]);
    if (typeof size === 'number' && size > Math.max(maxBytes, LARGEST_DOCUMENT_BYTES)) {
      throw new RedisFailure(
        'server',
        t('The JSON document takes {size} bytes, and cannot be read in part.', { size }),
      );
    }
    const [text] = await this.ask(key, ['JSON.GET', key]);
    if (text === null) throw vanished();
    return asBytes(text).subarray(0, maxBytes);
  }
}

function summaryOf(type: Outcome | undefined, ttl: Outcome | undefined): KeySummary | undefined {
  const redisType = asText(type);
  if (redisType === 'none' || ttl === -2) return undefined;
  return { redisType, ttlMs: typeof ttl === 'number' && ttl >= 0 ? ttl : null };
}

function vanished(): RedisFailure {
  return new RedisFailure('changed', t('The key no longer exists.'));
}
