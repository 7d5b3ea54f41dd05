import { t } from '../language/messages';
import { formatAddress, type Address } from './address';
import { asList, asText } from './commands';
import { RedisFailure } from './failure';
import type { Link } from './link';
import type { Router } from './router';
import { unservedSlots } from './topology/cluster';
import { importersKnownTo } from './topology/migrations';
import type { Shard } from './topology/shard';

/** About a millisecond of the server's time for each call. */
const SCAN_COUNT = 1000;
const NAME_FRAMING = 8;
/** How often one shard is begun again, before its scan is given up as one that cannot end. */
const MAX_RESTARTS = 5;
const MAX_GAPS_NAMED = 5;

interface Cursor {
  position: string;
  done: boolean;
  /** The shard's slots when this pass began. */
  slots: string;
  /** A position means something only to the process that gave it, and a new link may lead to a new process. */
  link?: Link;
  restarts: number;
}

/**
 * A scan with one cursor for each primary, which outlasts failovers and moving slots by covering a shard again. If it
 * cannot have seen every key, it fails instead of ending.
 */
export class KeyspaceScan {
  private readonly cursors = new Map<string, Cursor>();
  /** The nodes that were found importing a slot. */
  private readonly importers = new Map<string, Address>();
  private watching?: Promise<() => Promise<void>>;
  /** A restart cannot fall inside a scan that is one reply. */
  private replies = 0;
  private changedLink = false;
  private turn = 0;
  /** What a name took in the last reply, which sizes the next on a full server. It begins on the safe side. */
  private nameBytes = 1024;

  constructor(
    private readonly router: Router,
    private readonly redisType: string | undefined,
  ) {}

  /** The next batch, or undefined at the end. */
  async next(): Promise<Buffer[] | undefined> {
    // It shares a round trip with the first batch.
    this.watching ??= this.router.watchForRestart();
    const reading = this.router.retryRead(async () => {
      let open = await this.openShards();
      if (open.length === 0) {
        await this.restartWhereKeysArrived();
        open = await this.openShards();
      }
      const shard = open[this.turn++ % open.length];
      return shard && this.advance(shard);
    });
    const [keys, checkForRestart] = await Promise.all([reading, this.watching]);
    if (keys) this.replies++;
    if (this.changedLink || (!keys && this.replies > 1)) await checkForRestart();
    this.changedLink = false;
    if (!keys) requireAllSlots(await this.router.shards());
    return keys;
  }

  private async openShards(): Promise<Shard[]> {
    const shards = await this.router.shards();
    const newcomers = [...this.importers]
      .filter(([name]) => !shards.some(({ primary }) => formatAddress(primary) === name))
      .map(([, primary]): Shard => ({ primary, replicas: [], slots: [] }));
    return [...shards, ...newcomers].filter((shard) => !this.cursorOf(shard).done);
  }

  private cursorOf(shard: Shard): Cursor {
    const primary = formatAddress(shard.primary);
    const cursor = this.cursors.get(primary) ?? { position: '0', done: false, slots: String(shard.slots), restarts: 0 };
    this.cursors.set(primary, cursor);
    return cursor;
  }

  private restart(shard: Shard, cause: 'slots' | 'connection'): void {
    const cursor = this.cursorOf(shard);
    if (++cursor.restarts > MAX_RESTARTS) {
      const server = formatAddress(shard.primary);
      throw new RedisFailure(
        'server',
        cause === 'slots'
          ? t('The scan cannot finish: {server} keeps changing its slots.', { server })
          : t('The scan cannot finish: {server} keeps dropping the connection.', { server }),
      );
    }
    Object.assign(cursor, { position: '0', done: false, slots: String(shard.slots) });
  }

  /** In a cluster, a key may have moved from ahead of one cursor to behind another. */
  private async restartWhereKeysArrived(): Promise<void> {
    if (!(await this.router.shards()).some(({ slots }) => slots)) return;
    this.router.forgetShards();
    const shards = await this.router.shards();
    const found = await Promise.all(shards.map((shard) => this.importersKnownTo(shard)));
    const importers = new Map(found.flat().map((address) => [formatAddress(address), address]));
    for (const shard of shards) {
      const name = formatAddress(shard.primary);
      // An import can stay unfinished for days, so it earns one more pass, not one after another.
      const beganImport = importers.has(name) && !this.importers.has(name);
      if (beganImport || this.cursorOf(shard).slots !== String(shard.slots)) this.restart(shard, 'slots');
    }
    for (const [name, address] of importers) this.importers.set(name, address);
  }

  private async importersKnownTo(shard: Shard): Promise<Address[]> {
    return importersKnownTo(await this.router.readerOf({ ...shard, replicas: [] }), shard);
  }

  private async advance(shard: Shard): Promise<Buffer[]> {
    const cursor = this.cursorOf(shard);
    if (!cursor.link?.isOpen) {
      if (cursor.link) this.changedLink = true;
      cursor.link = (await this.router.readerOf(shard)).link;
      if (cursor.position !== '0') this.restart(shard, 'connection');
    }
    const filter = this.redisType ? ['TYPE', this.redisType] : [];
    const { replyBytes } = await cursor.link.paced.room();
    const count = Math.max(1, Math.min(SCAN_COUNT, Math.floor(replyBytes / this.nameBytes)));
    const [reply] = await cursor.link.paced.send([['SCAN', cursor.position, 'COUNT', count, ...filter]]);
    // Valkey refuses the name of a type that it lacks, so it has no such key.
    const lacksType = reply instanceof RedisFailure && reply.message.startsWith('ERR unknown type name');
    const [position, found] = lacksType ? [0, []] : asList(reply);
    const keys = asList(found) as Buffer[];
    if (keys.length > 0) this.nameBytes = NAME_FRAMING + keys.reduce((sum, key) => sum + key.length, 0) / keys.length;
    cursor.position = asText(position);
    cursor.done = cursor.position === '0';
    return keys;
  }
}

function requireAllSlots(shards: readonly Shard[]): void {
  const gaps = shards.some(({ slots }) => slots) ? unservedSlots(shards) : [];
  if (gaps.length === 0) return;
  const named = gaps.slice(0, MAX_GAPS_NAMED).map(([first, last]) => (first === last ? first : `${first}-${last}`));
  const slots = named.join(', ');
  throw new RedisFailure(
    'unavailable',
    gaps.length > MAX_GAPS_NAMED
      ? t('Keys may be missing, because no node of the cluster serves these slots: {slots} and more.', { slots })
      : t('Keys may be missing, because no node of the cluster serves these slots: {slots}.', { slots }),
  );
}
