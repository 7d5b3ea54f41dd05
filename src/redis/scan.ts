import { formatAddress } from './address';
import { asList, asText } from './commands';
import { RedisFailure } from './failure';
import type { Link } from './link';
import type { Router } from './router';
import type { Shard } from './topology/shard';

/** About a millisecond of the server's time for each call. */
const SCAN_COUNT = 1000;
const NAME_FRAMING = 8;
/** How often one shard is begun again, before its scan is given up as one that cannot end. */
const MAX_RESTARTS = 5;

interface Cursor {
  position: string;
  done: boolean;
  /** The shard's slots when this pass began. */
  slots: string;
  /** A position means something only to the process that gave it, and a new link may lead to a new process. */
  link?: Link;
  restarts: number;
}

/** A scan with one cursor for each primary, which outlasts failovers and moving slots by covering a shard again. */
export class KeyspaceScan {
  private readonly cursors = new Map<string, Cursor>();
  private checkedImports = false;
  private turn = 0;
  /** What a name took in the last reply, which sizes the next on a full server. It begins on the safe side. */
  private nameBytes = 1024;

  constructor(
    private readonly router: Router,
    private readonly redisType: string | undefined,
  ) {}

  /** The next batch, or undefined at the end. */
  next(): Promise<Buffer[] | undefined> {
    return this.router.persevere(async () => {
      let open = await this.openShards();
      if (open.length === 0) {
        await this.restartWhereKeysArrived();
        open = await this.openShards();
      }
      const shard = open[this.turn++ % open.length];
      return shard && this.advance(shard);
    });
  }

  private async openShards(): Promise<Shard[]> {
    return (await this.router.shards()).filter((shard) => !this.cursorOf(shard).done);
  }

  private cursorOf(shard: Shard): Cursor {
    const primary = formatAddress(shard.primary);
    const cursor = this.cursors.get(primary) ?? { position: '0', done: false, slots: String(shard.slots), restarts: 0 };
    this.cursors.set(primary, cursor);
    return cursor;
  }

  private restart(shard: Shard, cause: string): void {
    const cursor = this.cursorOf(shard);
    if (++cursor.restarts > MAX_RESTARTS) {
      throw new RedisFailure('server', `The scan cannot finish: ${formatAddress(shard.primary)} keeps ${cause}.`);
    }
    Object.assign(cursor, { position: '0', done: false, slots: String(shard.slots) });
  }

  /** In a cluster, a key may have moved from ahead of one cursor to behind another. */
  private async restartWhereKeysArrived(): Promise<void> {
    if (!(await this.router.shards()).some(({ slots }) => slots)) return;
    this.router.forgetShards();
    for (const shard of await this.router.shards()) {
      const changed = this.cursorOf(shard).slots !== String(shard.slots);
      // An import can stay unfinished for days, so it earns one more pass, not one after another.
      if (changed || (!this.checkedImports && (await this.isImporting(shard)))) {
        this.restart(shard, 'changing its slots');
      }
    }
    this.checkedImports = true;
  }

  private async isImporting({ primary }: Shard): Promise<boolean> {
    const { link } = await this.router.readerOf({ primary, replicas: [] });
    const [nodes] = await link.send([['CLUSTER', 'NODES']]);
    return !(nodes instanceof RedisFailure) && asText(nodes).includes('-<-');
  }

  private async advance(shard: Shard): Promise<Buffer[]> {
    const cursor = this.cursorOf(shard);
    if (!cursor.link?.isOpen) {
      cursor.link = (await this.router.readerOf(shard)).link;
      if (cursor.position !== '0') this.restart(shard, 'dropping it');
    }
    const filter = this.redisType ? ['TYPE', this.redisType] : [];
    const { replyBytes } = await cursor.link.paced.room();
    const count = Math.max(1, Math.min(SCAN_COUNT, Math.floor(replyBytes / this.nameBytes)));
    const [reply] = await cursor.link.paced.send([['SCAN', cursor.position, 'COUNT', count, ...filter]]);
    const [position, found] = asList(reply);
    const keys = asList(found) as Buffer[];
    if (keys.length > 0) this.nameBytes = NAME_FRAMING + keys.reduce((sum, key) => sum + key.length, 0) / keys.length;
    cursor.position = asText(position);
    cursor.done = cursor.position === '0';
    return keys;
  }
}
