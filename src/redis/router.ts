import { setTimeout as sleep } from 'node:timers/promises';
import slotOf from 'cluster-key-slot';
import { t } from '../language/messages';
import { asBuffer } from '../util/bytes';
import { formatAddress, type Address } from './address';
import { isRead, required, type Command, type Outcome } from './commands';
import type { Dialer } from './dialer';
import { RedisFailure, asFailure, isOutage } from './failure';
import { despiteHangUps } from './hang-ups';
import type { Room } from './pacer';
import { seedsOf, timeoutOf } from './profile';
import { RestartLog } from './restarts';
import { askFacts } from './server-facts';
import { locateCluster } from './topology/cluster';
import { chooseReader } from './topology/reader';
import { locateReplicated } from './topology/replicated';
import { Sentinels } from './topology/sentinel';
import type { Server, ServerAt, Shard } from './topology/shard';
import { redirectionOf } from './topology/slot-probe';
import { locateStandalone } from './topology/standalone';

// ioredis has Sentinel and Cluster clients of its own. They reconnect unasked, cannot pipeline across nodes, hide why
// a node could not be reached, and dial sentinels outside any tunnel.

export interface Request {
  key: Uint8Array;
  command: Command;
}

const MAX_REDIRECTIONS = 5;
const RETRY_PAUSE_MS = 200;
/** How soon a replica that was out of sync is asked again. */
const RESYNC_CHECK_MS = 1000;

/** Sends each command to the server that holds its key. It dials only on behalf of a request. */
export class Router {
  private readonly servers = new Map<string, Promise<Server>>();
  private readonly restarts = new RestartLog();
  private readonly sentinels: Sentinels;
  private located: Promise<Shard[]> | undefined;
  private lastShards: Shard[] = [];

  constructor(readonly dialer: Dialer) {
    this.sentinels = new Sentinels(dialer);
  }

  shards(): Promise<Shard[]> {
    this.located ??= despiteHangUps(() => this.locate()).then(
      (shards) => (this.lastShards = shards),
      (error: unknown) => {
        this.forgetShards();
        throw error;
      },
    );
    return this.located;
  }

  /** Makes the next request ask again where the data is. */
  forgetShards(): void {
    this.located = undefined;
  }

  async shardOf(key: Uint8Array): Promise<Shard> {
    return shardHolding(key, await this.shards());
  }

  /** The server from which a shard is read. What it said of itself before `freshSince` is asked again. */
  async readerOf(shard: Shard, freshSince = 0): Promise<Server> {
    const server = await chooseReader(shard, this.dialer.profile, (address) => this.serverAt(address, freshSince));
    this.restarts.note(server.facts);
    return server;
  }

  /**
   * The check that it gives rejects if a server that was read has restarted since this call, or may have. A failover to
   * another address is no restart. If a server is down at the check, it rejects with that outage.
   */
  async watchForRestart(): Promise<() => Promise<void>> {
    const askReaders = (): Promise<Server[]> =>
      this.retryRead(async () => {
        const now = Date.now();
        return Promise.all((await this.shards()).map((shard) => this.readerOf(shard, now)));
      });
    const findRestart = this.restarts.watch((await askReaders()).map(({ facts }) => facts));
    return async () => {
      const outage = await askReaders().then(() => undefined, asFailure);
      const failure = findRestart() ?? outage;
      if (failure) throw failure;
    };
  }

  /** What the fullest of the servers that are read can spare. */
  room(): Promise<Room> {
    return this.retryRead(async () => {
      const servers = await Promise.all((await this.shards()).map((shard) => this.readerOf(shard)));
      const rooms = await Promise.all(servers.map(({ link }) => link.paced.room()));
      const least = rooms.reduce((a, b) => (a.pipelineBytes <= b.pipelineBytes ? a : b));
      return { ...least, touchesKeys: rooms.some(({ touchesKeys }) => touchesKeys) };
    });
  }

  /** One pipeline to each server concerned. Outcomes come in the order of the requests. */
  send(requests: readonly Request[]): Promise<Outcome[]> {
    // A write whose reply was lost may have happened, so it is never repeated.
    if (!requests.every(({ command }) => isRead(command))) {
      return this.dispatch(requests, ({ primary }) => this.serverAt(primary));
    }
    return this.retryRead(() => this.dispatch(requests, (shard) => this.readerOf(shard)));
  }

  /**
   * Repeats a read that met an outage: once where an idle link was dropped, and until the time-out where another
   * server may take over.
   */
  async retryRead<T>(read: () => Promise<T>): Promise<T> {
    const { topology = 'standalone' } = this.dialer.profile;
    const deadline = Date.now() + timeoutOf(this.dialer.profile);
    for (let attempt = 1; ; attempt++) {
      try {
        return await despiteHangUps(read);
      } catch (error) {
        const failure = asFailure(error);
        if (!isOutage(failure)) throw failure;
        this.forgetShards();
        const canFailOver = topology !== 'standalone' || this.lastShards.length > 1;
        const again = attempt === 1 ? canFailOver || failure.kind === 'lost' : canFailOver && Date.now() < deadline;
        if (!again) throw failure;
        if (attempt > 1) await sleep(RETRY_PAUSE_MS);
      }
    }
  }

  private locate(): Promise<Shard[]> {
    const { topology = 'standalone', readFrom, socket } = this.dialer.profile;
    const seeds = seedsOf(this.dialer.profile);
    const now = Date.now();
    const serverAt: ServerAt = (address) => this.serverAt(address, now);
    const clusterNodes = this.lastShards.flatMap((shard) => (shard.slots ? [shard.primary, ...shard.replicas] : []));
    if (topology === 'cluster' || clusterNodes.length > 0) {
      // A node that we still talk to answers at once, where a dead seed would cost a time-out.
      const isLinked = (address: Address): number => Number(this.servers.has(formatAddress(address)));
      const nodes = new Map([...seeds, ...clusterNodes].map((address) => [formatAddress(address), address]));
      const linkedFirst = [...nodes.values()].sort((a, b) => isLinked(b) - isLinked(a));
      return locateCluster(linkedFirst, serverAt);
    }
    if (topology === 'sentinel') return this.sentinels.locate(serverAt);
    if (topology === 'replicated') return locateReplicated(seeds, serverAt);
    return locateStandalone(seeds, serverAt).then((shards) =>
      readFrom === 'replica' && !socket && !shards[0]?.slots ? locateReplicated(seeds, serverAt) : shards,
    );
  }

  private async serverAt(address: Address, freshSince = 0): Promise<Server> {
    const name = formatAddress(address);
    let dialling = this.servers.get(name);
    if (!dialling) {
      dialling = despiteHangUps(() => this.dial(address));
      this.servers.set(name, dialling);
      const drop = (): boolean => this.servers.delete(name);
      // Sentinel cuts the clients of a primary that it demotes, so a link that ends puts the layout in doubt.
      void dialling.then(({ link }) => link.ended.then(drop).then(() => this.forgetShards()), drop);
      return dialling;
    }
    const server = await dialling;
    const { askedAt, copy = 'current' } = server.facts;
    if (askedAt <= freshSince || (copy !== 'current' && askedAt < Date.now() - RESYNC_CHECK_MS)) {
      server.facts = await askFacts(server.link, server.facts);
    }
    return server;
  }

  private async dial(address: Address): Promise<Server> {
    const link = await this.dialer.open(address);
    // Lets a cluster's replica answer. Any other server refuses it, harmlessly.
    if (this.dialer.profile.readFrom === 'replica') await link.send([['READONLY']]);
    return { address, link, facts: await askFacts(link, { server: this.dialer.nameOf(address), via: Symbol() }) };
  }

  private async dispatch(requests: readonly Request[], choose: (shard: Shard) => Promise<Server>): Promise<Outcome[]> {
    const shards = await this.shards();
    const batches = new Map(shards.map((shard) => [shard, [] as { position: number; command: Command }[]]));
    requests.forEach(({ key, command }, position) => {
      batches.get(shardHolding(key, shards))?.push({ position, command });
    });

    const outcomes = new Array<Outcome>(requests.length);
    const sendBatch = async ([shard, batch]: [Shard, { position: number; command: Command }[]]): Promise<void> => {
      if (batch.length === 0) return;
      const { address, link } = await choose(shard);
      const replies = await link.paced.send(batch.map(({ command }) => command));
      const following: Promise<unknown>[] = [];
      batch.forEach(({ position, command }, index) => {
        const reply = (outcomes[position] = replies[index] ?? null);
        if (!(reply instanceof RedisFailure)) return;
        following.push(this.follow(command, reply, address).then((outcome) => (outcomes[position] = outcome)));
      });
      await Promise.all(following);
    };
    await Promise.all([...batches].map(sendBatch));
    return outcomes;
  }

  /** Follows a cluster's redirections to the command's real outcome. */
  private async follow(command: Command, outcome: Outcome, from: Address, hops = 0): Promise<Outcome> {
    if (outcome instanceof RedisFailure && isOutage(outcome)) throw outcome;
    const redirection = redirectionOf(outcome, from);
    if (!redirection) return outcome;
    if (hops === MAX_REDIRECTIONS) throw new RedisFailure('unavailable', t('The cluster keeps redirecting this key.'));
    if (redirection.moved) this.forgetShards();
    const { link, facts } = await this.serverAt(redirection.to);
    this.restarts.note(facts);
    const replies = await link.paced.send(redirection.moved ? [command] : [['ASKING'], command]);
    if (!redirection.moved) required(replies[0]);
    return this.follow(command, replies.at(-1) ?? null, redirection.to, hops + 1);
  }
}

function shardHolding(key: Uint8Array, shards: readonly Shard[]): Shard {
  const slot = shards.length > 1 ? slotOf(asBuffer(key)) : undefined;
  const shard = shards.find(
    ({ slots = [] }) => slot === undefined || slots.some(([first, last]) => first <= slot && slot <= last),
  );
  if (!shard) {
    throw new RedisFailure('unavailable', t('No node of the cluster serves slot {slot}.', { slot: String(slot) }));
  }
  return shard;
}
