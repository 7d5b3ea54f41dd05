import { setTimeout as sleep } from 'node:timers/promises';
import { t } from '../language/messages';
import { latin1Of } from '../util/bytes';
import { formatAddress } from './address';
import { batchesBySize } from './batches';
import type { Command, Outcome } from './commands';
import { commitAfterCheck, commitInScript, commitInTransaction, needsNoMemory, type Commitment } from './commits';
import { RedisFailure, isOutage } from './failure';
import { ImageReader } from './image-reader';
import { MAX_IMAGE_BYTES, TooLarge, type ImageReading } from './key-image';
import type { Link } from './link';
import type { Room } from './pacer';
import type { Router } from './router';
import { SlotRule } from './slot-rule';
import { fitIn, freeMemoryOf, isOutOfMemory, needsRoom, NoRoom, type Write } from './write-room';

// WATCH and MULTI make the check and the change atomic. A script could too, but many servers deny scripts.

/** A cluster's transaction stays within a slot, so several run at once, each on links of its own. */
const LANES = 8;
/** Each link costs a server memory. With less room than this, the links that are open already do all the work. */
const ROOM_FOR_LANES = 1024 * 1024;
const MAX_TRIES = 5;
const RETRY_PAUSE_MS = 100;

/** A change that depends on what some keys of one slot hold. */
export interface GuardedChange<Refusal> {
  keys: readonly Buffer[];
  /** It leaves the server fuller than it was. */
  grows?: boolean;
  /** It is made even if the server must evict other keys for it. */
  mayEvict?: boolean;
  /** The commands to run provided that the keys stay as they were read, or why not. It may be asked again. */
  decide(readings: readonly ImageReading[]): Command[] | Refusal;
}

/** `contended` is for keys that were written during every try. */
type ChangeOutcome<Refusal> = Refusal | RedisFailure | 'done' | 'contended';

interface Pending<Refusal> {
  change: GuardedChange<Refusal>;
  outcome: ChangeOutcome<Refusal>;
}

interface Accepted<Refusal> extends Write {
  pending: Pending<Refusal>;
}

/** What kept a transaction from running, in which case nothing was written. */
type Obstacle = RedisFailure | 'contended';

/** The links of one transaction at a time, by address: WATCH belongs to a connection. */
type Lane = Map<string, Link>;

/** Whole-key reads and guarded writes on a deployment's primaries. One `run` at a time, and no reads beside it. */
export class Transactions {
  /** How many transactions have written, or may have. */
  commits = 0;
  /** How many commands were sent after their check and not with it, as a full server allowed no other way. */
  unguardedCommands = 0;
  private readonly images = new ImageReader();
  private readonly lanes = Array.from({ length: LANES }, (): Lane => new Map());

  private constructor(
    private readonly router: Router,
    private readonly slots: SlotRule,
  ) {}

  static async on(router: Router): Promise<Transactions> {
    return new Transactions(router, await SlotRule.of(router));
  }

  /** Resolves to a way to tell which of these keys can share a transaction. */
  async sharingAmong(keys: readonly Buffer[], mustBeSure = true): Promise<(a: Buffer, b: Buffer) => boolean> {
    await this.slots.learnFrom(keys, mustBeSure);
    return (a, b) => this.slots.groupOf(a) === this.slots.groupOf(b);
  }

  /** Known once a key has been read, as it has when a change decides. */
  get isBeforeRedis7(): boolean {
    return this.images.isBeforeRedis7;
  }

  room(): Promise<Room> {
    return this.router.room();
  }

  /** Of all the primaries together. Undefined if one of them will not say. */
  async freeMemory(): Promise<number | undefined> {
    const servers = await Promise.all((await this.router.shards()).map((shard) => this.router.readerOf(shard)));
    const free = await Promise.all(servers.map(({ link }) => freeMemoryOf(link)));
    return free.includes(undefined) ? undefined : free.reduce((sum: number, bytes) => sum + Math.max(0, bytes!), 0);
  }

  /** Batches of keys with their images, each batch of a bounded size where the server will say sizes. */
  async *readInBatches(keys: readonly Buffer[]): AsyncGenerator<[Buffer, ImageReading][], void> {
    if (keys.length === 0) return;
    const usages = await this.router.send(keys.map((key) => ({ key, command: ['MEMORY', 'USAGE', key] })));
    const sized = keys.map((key, at) => ({ key, size: typeof usages[at] === 'number' ? usages[at] : 0 }));
    // Memory includes the server's overhead, so only a key far past the limit is refused unread.
    const isHuge = ({ size }: { size: number }): boolean => size > 2 * MAX_IMAGE_BYTES;
    for (const { key } of sized.filter(isHuge)) yield [[key, new TooLarge()]];
    for (const batch of batchesBySize(sized.filter((key) => !isHuge(key)))) {
      const names = batch.map(({ key }) => key);
      const readings = await this.images.read((requests) => this.router.send(requests), names, await this.room());
      yield names.map((key, at) => [key, readings[at]]);
    }
  }

  /** Reads them all, and returns a way to look each up. */
  async imagesOf(keys: readonly Buffer[]): Promise<(key: Buffer) => ImageReading> {
    const images = new Map<string, ImageReading>();
    for await (const batch of this.readInBatches(keys)) {
      for (const [key, reading] of batch) images.set(latin1Of(key), reading);
    }
    return (key) => images.get(latin1Of(key));
  }

  /** Why the server would refuse RESTORE, if it would. The empty payload makes sure that nothing is written. */
  async refusalToRestore(key: Buffer): Promise<RedisFailure | undefined> {
    const [outcome] = await this.router.send([{ key, command: ['RESTORE', key, 0, ''] }]);
    return outcome instanceof RedisFailure && outcome.kind === 'denied' ? outcome : undefined;
  }

  /** Rejects where a link ends, as the changes under way may or may not have happened. */
  async run<Refusal>(changes: readonly GuardedChange<Refusal>[]): Promise<ChangeOutcome<Refusal>[]> {
    if (changes.length === 0) return [];
    await this.slots.learnFrom(
      changes.flatMap(({ keys }) => keys),
      true,
    );
    const all = changes.map((change): Pending<Refusal> => ({ change, outcome: 'contended' }));
    const groups = new Map<number, Pending<Refusal>[]>();
    for (const pending of all) {
      const group = this.slots.groupOf(pending.change.keys[0]!);
      if (!groups.has(group)) groups.set(group, []);
      groups.get(group)!.push(pending);
    }
    const queue = groups.values();
    const drain = async (lane: Lane | undefined): Promise<void> => {
      for (const group of queue) await this.settle(lane, group);
    };
    const usesLanes = groups.size > 1 && (await this.room()).pipelineBytes >= ROOM_FOR_LANES;
    // Every lane comes to rest before one's failure is reported.
    for (const lane of await Promise.allSettled((usesLanes ? this.lanes : [undefined]).map(drain))) {
      if (lane.status === 'rejected') throw lane.reason;
    }
    return all.map(({ outcome }) => outcome);
  }

  /** One busy or forbidden key fails a whole transaction, so a failed one is halved until that key is alone. */
  private async settle<Refusal>(lane: Lane | undefined, group: Pending<Refusal>[], tries = 1): Promise<void> {
    const obstacle = await this.attempt(await this.linkFor(lane, group[0]!.change.keys[0]!), group);
    if (!obstacle) return;
    if (obstacle !== 'contended' && obstacle.message.startsWith('READONLY')) throw obstacle;
    const mayPass = obstacle !== 'contended' && isPassing(obstacle);
    if (mayPass) {
      this.router.forgetShards();
      await sleep(RETRY_PAUSE_MS * tries);
    } else if (group.length > 1) {
      await this.settle(lane, group.slice(0, group.length >> 1));
      return this.settle(lane, group.slice(group.length >> 1));
    }
    if ((mayPass || obstacle === 'contended') && tries < MAX_TRIES) return this.settle(lane, group, tries + 1);
    if (mayPass && !isMoving(obstacle)) throw obstacle;
    const moving = new RedisFailure('unavailable', t('Its cluster slot is moving to another node.'));
    for (const pending of group) pending.outcome = mayPass ? moving : obstacle;
  }

  private async attempt<Refusal>(
    link: Link,
    group: readonly Pending<Refusal>[],
    isFull = false,
  ): Promise<Obstacle | undefined> {
    const decided = await this.watchAndDecide(link, group);
    const accepted = isFailure(decided) ? decided : await thoseThatFit(link, decided);
    if (isFailure(accepted)) return accepted;
    if (accepted.length === 0) return undefined;

    const commands = accepted.flatMap(({ commands }) => commands);
    this.commits++;
    const errors = await (isFull ? this.commitUnqueued(link, commands) : commitInTransaction(link, commands));
    if (!Array.isArray(errors)) {
      this.commits--;
      const mayRunUnqueued = !isFull && isFailure(errors) && isOutOfMemory(errors) && commands.every(needsNoMemory);
      return mayRunUnqueued ? this.attempt(link, group, true) : errors;
    }
    for (const { pending, commands } of accepted) {
      pending.outcome = errors.splice(0, commands.length).find(isFailure) ?? 'done';
    }
    return undefined;
  }

  private async watchAndDecide<Refusal>(
    link: Link,
    group: readonly Pending<Refusal>[],
  ): Promise<Accepted<Refusal>[] | RedisFailure> {
    const keys = group.flatMap(({ change }) => change.keys);
    const room = await link.paced.room();
    const [watched, readings] = await Promise.all([
      link.paced.send([['UNWATCH'], ['WATCH', ...keys]]),
      this.images.read((requests) => link.paced.send(requests.map(({ command }) => command)), keys, room),
    ]);
    const obstacle = watched.find(isFailure) ?? readings.filter(isFailure).find(isPassing);
    if (obstacle) return obstacle;

    const accepted: Accepted<Refusal>[] = [];
    for (const pending of group) {
      const { keys, grows = false } = pending.change;
      const decision = pending.change.decide(readings.splice(0, keys.length));
      if (!Array.isArray(decision)) pending.outcome = decision;
      else if (decision.length === 0) pending.outcome = 'done';
      else accepted.push({ pending, commands: decision, grows });
    }
    return accepted;
  }

  private async commitUnqueued(link: Link, commands: readonly Command[]): Promise<Commitment> {
    if (!commands.every(needsNoMemory)) return new NoRoom();
    const scripted = await commitInScript(link, commands);
    const isDenied = isFailure(scripted) && !isPassing(scripted);
    if (!isDenied || commands.length > 1) return scripted;
    const checked = await commitAfterCheck(link, commands[0]!);
    if (Array.isArray(checked)) this.unguardedCommands++;
    return checked;
  }

  private async linkFor(lane: Lane | undefined, key: Buffer): Promise<Link> {
    const { primary } = await this.router.shardOf(key);
    if (!lane) return (await this.router.readerOf({ primary, replicas: [] })).link;
    let link = lane.get(formatAddress(primary));
    if (!link?.isOpen) lane.set(formatAddress(primary), (link = await this.router.dialer.open(primary)));
    return link;
  }
}

/** Turns down each write that the server has no memory for. Fails if the others do not fit together. */
async function thoseThatFit<Refusal>(link: Link, all: Accepted<Refusal>[]): Promise<Accepted<Refusal>[] | NoRoom> {
  const isBounded = (write: Accepted<Refusal>): boolean => needsRoom(write) && !write.pending.change.mayEvict;
  if (!all.some(isBounded) || (await link.paced.room()).pipelineBytes === Infinity) return all;
  const free = (await freeMemoryOf(link)) ?? Infinity;
  const fitting: Accepted<Refusal>[] = [];
  for (const write of all) {
    if (isBounded(write) && !fitIn(free, [write])) write.pending.outcome = new NoRoom();
    else fitting.push(write);
  }
  return fitIn(free, fitting.filter(isBounded)) ? fitting : new NoRoom();
}

function isFailure(value: Outcome | ImageReading | Commitment | object): value is RedisFailure {
  return value instanceof RedisFailure;
}

function isMoving({ message }: RedisFailure): boolean {
  return /^(MOVED|ASK) |TRYAGAIN/.test(message);
}

function isPassing(failure: RedisFailure): boolean {
  return isMoving(failure) || isOutage(failure);
}
