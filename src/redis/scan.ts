import { formatAddress } from './address';
import { asList, asText, type Command } from './commands';
import { RedisFailure } from './failure';
import type { Link } from './link';
import type { Router } from './router';
import type { Shard } from './topology/shard';

/** About a millisecond of the server's time for each call. */
const SCAN_COUNT = 1000;
/** How often one shard is begun again, before its scan is given up as one that cannot end. */
const MAX_RESTARTS = 5;

interface Cursor {
  position: string;
  done: boolean;
  /** A position means something only to the process that gave it, and a new link may lead to a new process. */
  link?: Link;
  restarts: number;
}

/** A scan with one cursor for each shard, which outlasts failovers and moving slots by covering a shard again. */
export class KeyspaceScan {
  private readonly cursors = new Map<string, Cursor>();
  private checkedImports = false;
  private turn = 0;

  constructor(
    private readonly router: Router,
    private readonly redisType: string | undefined,
  ) {}

  /** The next batch, or undefined at the end. */
  next(): Promise<Buffer[] | undefined> {
    return this.router.persevere(async () => {
      let open = await this.openShards();
      if (open.length === 0) open = await this.shardsToCoverAgain();
      const shard = open[this.turn++ % open.length];
      return shard && this.advance(shard);
    });
  }

  private async openShards(): Promise<Shard[]> {
    return (await this.router.shards()).filter((shard) => !this.cursorOf(shard).done);
  }

  /** A shard whose slots have changed gets a new cursor, since keys may have arrived behind the old one. */
  private cursorOf({ slots = [] }: Shard): Cursor {
    const identity = slots.join();
    let cursor = this.cursors.get(identity);
    if (!cursor) this.cursors.set(identity, (cursor = { position: '0', done: false, restarts: 0 }));
    return cursor;
  }

  /** A key that moved from ahead of one cursor to behind another has been missed. One more pass finds it. */
  private async shardsToCoverAgain(): Promise<Shard[]> {
    if (this.checkedImports || (await this.router.shards()).length === 1) return [];
    this.router.forgetShards();
    for (const shard of await this.router.shards()) {
      const [nodes] = await (await this.router.readerOf({ ...shard, replicas: [] })).link.send([['CLUSTER', 'NODES']]);
      const isImporting = !(nodes instanceof RedisFailure) && asText(nodes).includes('-<-');
      if (isImporting) Object.assign(this.cursorOf(shard), { position: '0', done: false });
    }
    this.checkedImports = true;
    return this.openShards();
  }

  private async advance(shard: Shard): Promise<Buffer[]> {
    const cursor = this.cursorOf(shard);
    if (!cursor.link?.isOpen) {
      const { link, address } = await this.router.readerOf(shard);
      if (cursor.position !== '0' && ++cursor.restarts > MAX_RESTARTS) {
        throw new RedisFailure('server', `The scan cannot finish: ${formatAddress(address)} keeps dropping it.`);
      }
      Object.assign(cursor, { link, position: '0' });
    }
    const filter = this.redisType ? ['TYPE', this.redisType] : [];
    const command: Command = ['SCAN', cursor.position, 'COUNT', SCAN_COUNT, ...filter];
    const [position, keys] = asList((await cursor.link?.send([command]))?.[0]);
    cursor.position = asText(position);
    cursor.done = cursor.position === '0';
    return asList(keys) as Buffer[];
  }
}
