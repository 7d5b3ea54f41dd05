import slotOf from 'cluster-key-slot';
import type { Command, Outcome } from './commands';
import { RedisFailure } from './failure';
import type { Router } from './router';

/**
 * Whether a transaction must stay within one hash slot. A cluster says so. Redis Enterprise and Redis Cloud look like a
 * single server, and show it only by refusing.
 */
export class SlotRule {
  private hasTriedRead = false;
  private hasTriedTransaction = false;

  private constructor(
    private readonly router: Router,
    private holds: boolean,
  ) {}

  static async of(router: Router): Promise<SlotRule> {
    // Even a cluster of one node refuses a command that spans slots.
    const [slots] = await router.send([{ key: Buffer.of(), command: ['CLUSTER', 'SLOTS'] }]);
    return new SlotRule(router, !(slots instanceof RedisFailure) || (await router.shards()).length > 1);
  }

  /**
   * Must come before `groupOf` of these keys. It asks with real keys, as an ACL may forbid any others. A read across
   * slots tells on most servers, and `mustBeSure` tries a transaction too.
   */
  async learnFrom(keys: readonly Buffer[], mustBeSure: boolean): Promise<void> {
    const [a] = keys;
    if (!a || this.holds || (mustBeSure ? this.hasTriedTransaction : this.hasTriedRead)) return;
    const b = keys.find((key) => slotOf(key) !== slotOf(a));
    if (!b) return;
    const outcomes = await this.router.send([{ key: a, command: ['XREAD', 'STREAMS', a, b, '$', '$'] }]);
    if (mustBeSure) outcomes.push(...(await this.tryTransaction(a, b)));
    this.hasTriedRead = true;
    this.hasTriedTransaction ||= mustBeSure;
    this.holds = outcomes.some((outcome) => outcome instanceof RedisFailure && outcome.message.includes('CROSSSLOT'));
  }

  /** Keys of one group can share a transaction. */
  groupOf(key: Buffer): number {
    return this.holds ? slotOf(key) : 0;
  }

  /** It writes nothing, but a read-only connection may not send it. */
  private async tryTransaction(a: Buffer, b: Buffer): Promise<Outcome[]> {
    const { link } = await this.router.readerOf(await this.router.shardOf(a));
    const probe: Command[] = [['WATCH', a, b], ['MULTI'], ['TYPE', a], ['TYPE', b], ['EXEC'], ['DISCARD'], ['UNWATCH']];
    return link.send(probe).catch((failure: RedisFailure) => {
      if (failure.kind === 'read-only') return [];
      throw failure;
    });
  }
}
