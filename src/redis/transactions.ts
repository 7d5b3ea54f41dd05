import { setTimeout as sleep } from 'node:timers/promises';
import slotOf from 'cluster-key-slot';
import { latin1Of } from '../model/bytes';
import { formatAddress } from './address';
import { batchesBySize } from './batches';
import { asList, type Command, type Outcome } from './commands';
import { RedisFailure, isOutage, replyFailure } from './failure';
import { ImageReader } from './image-reader';
import { MAX_IMAGE_BYTES, TooLarge, type ImageReading } from './key-image';
import type { Link } from './link';
import type { Router } from './router';

// WATCH and MULTI make the check and the change atomic. A script could too, but many servers deny scripts.

/** A cluster's transaction stays within a slot, so several run at once, each on links of its own. */
const CLUSTER_LANES = 8;
const MAX_TRIES = 5;
const RETRY_PAUSE_MS = 100;
/** A change that depends on what some keys of one slot hold. */
export interface GuardedChange<Refusal> {
  keys: readonly Buffer[];
  /** The commands to run provided that the keys stay as they were read, or why not. It may be asked again. */
  decide(readings: readonly ImageReading[]): Command[] | Refusal;
}

/** `contended` is for keys that were written during every try. */
type ChangeOutcome<Refusal> = Refusal | RedisFailure | 'done' | 'contended';

interface Pending<Refusal> {
  change: GuardedChange<Refusal>;
  outcome: ChangeOutcome<Refusal>;
}

/** The links of one transaction at a time, by address: WATCH belongs to a connection. */
type Lane = Map<string, Link>;

/** Whole-key reads and guarded writes on a deployment's primaries. One `run` at a time. */
export class Transactions {
  private readonly images = new ImageReader();
  private readonly lanes: Lane[];

  private constructor(
    private readonly router: Router,
    private readonly isCluster: boolean,
  ) {
    this.lanes = Array.from({ length: isCluster ? CLUSTER_LANES : 1 }, () => new Map<string, Link>());
  }

  static async on(router: Router): Promise<Transactions> {
    // Even a cluster of one node refuses a command that spans slots.
    const [slots] = await router.send([{ key: Buffer.of(), command: ['CLUSTER', 'SLOTS'] }]);
    return new Transactions(router, !(slots instanceof RedisFailure));
  }

  canShareTransaction(a: Buffer, b: Buffer): boolean {
    return this.groupOf(a) === this.groupOf(b);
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
      const readings = await this.images.read((requests) => this.router.send(requests), names);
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
    const all = changes.map((change): Pending<Refusal> => ({ change, outcome: 'contended' }));
    const groups = new Map<number, Pending<Refusal>[]>();
    for (const pending of all) {
      const group = this.groupOf(pending.change.keys[0]!);
      if (!groups.has(group)) groups.set(group, []);
      groups.get(group)!.push(pending);
    }
    const queue = groups.values();
    const drain = async (lane: Lane): Promise<void> => {
      for (const group of queue) await this.settle(lane, group);
    };
    // Every lane comes to rest before one's failure is reported.
    for (const lane of await Promise.allSettled(this.lanes.map(drain))) {
      if (lane.status === 'rejected') throw lane.reason;
    }
    return all.map(({ outcome }) => outcome);
  }

  private groupOf(key: Buffer): number {
    return this.isCluster ? slotOf(key) : 0;
  }

  /** One busy or forbidden key fails a whole transaction, so a failed one is halved until that key is alone. */
  private async settle<Refusal>(lane: Lane, group: Pending<Refusal>[], tries = 1): Promise<void> {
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
    const moving = new RedisFailure('unavailable', 'Its slot is moving to another node.');
    for (const pending of group) pending.outcome = mayPass ? moving : obstacle;
  }

  /** Resolves to what kept the transaction from running, in which case nothing was written. */
  private async attempt<Refusal>(
    link: Link,
    group: readonly Pending<Refusal>[],
  ): Promise<RedisFailure | 'contended' | undefined> {
    const keys = group.flatMap(({ change }) => change.keys);
    const watching = link.send([['UNWATCH'], ['WATCH', ...keys]]);
    const reading = this.images.read((requests) => link.send(requests.map(({ command }) => command)), keys);
    const [watched, readings] = await Promise.all([watching, reading]);
    const obstacle = watched.find(isFailure) ?? readings.filter(isFailure).find(isPassing);
    if (obstacle) return obstacle;

    const accepted: { pending: Pending<Refusal>; commands: Command[] }[] = [];
    for (const pending of group) {
      const decision = pending.change.decide(readings.splice(0, pending.change.keys.length));
      if (!Array.isArray(decision)) pending.outcome = decision;
      else if (decision.length === 0) pending.outcome = 'done';
      else accepted.push({ pending, commands: decision });
    }
    if (accepted.length === 0) return undefined;

    // Were MULTI refused within one pipeline, the commands after it would run unguarded.
    const [began] = await link.send([['MULTI']]);
    if (isFailure(began)) return began;
    const queued = await link.send([...accepted.flatMap(({ commands }) => commands), ['EXEC']]);
    const refusal = queued.find(isFailure);
    // A refused EXEC may leave the transaction open.
    if (refusal) await link.send([['DISCARD']]);
    if (refusal || queued.at(-1) === null) return refusal ?? 'contended';

    const results: unknown[] = asList(queued.at(-1));
    for (const { pending, commands } of accepted) {
      const error = results.splice(0, commands.length).find((result) => result instanceof Error);
      pending.outcome = error ? replyFailure(error.message, 'EXEC') : 'done';
    }
    return undefined;
  }

  private async linkFor(lane: Lane, key: Buffer): Promise<Link> {
    const { primary } = await this.router.shardOf(key);
    let link = lane.get(formatAddress(primary));
    if (!link?.isOpen) lane.set(formatAddress(primary), (link = await this.router.dialer.open(primary)));
    return link;
  }
}

function isFailure(outcome: Outcome | ImageReading): outcome is RedisFailure {
  return outcome instanceof RedisFailure;
}

function isMoving({ message }: RedisFailure): boolean {
  return /^(MOVED|ASK) |TRYAGAIN/.test(message);
}

function isPassing(failure: RedisFailure): boolean {
  return isMoving(failure) || isOutage(failure);
}
