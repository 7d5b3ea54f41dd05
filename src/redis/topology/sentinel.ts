import { t } from '../../language/messages';
import { formatAddress, type Address } from '../address';
import { asFields, asList, asNumber, asText, type Outcome } from '../commands';
import type { Dialer } from '../dialer';
import { RedisFailure } from '../failure';
import { seedsOf } from '../profile';
import { requirePrimary } from './reader';
import { askInTurn, type Server, type ServerAt, type Shard } from './shard';

/** Finds the master as the Sentinel client specification says. */
export class Sentinels {
  /** The one that last gave a good answer comes first. */
  private order: Address[];

  constructor(private readonly dialer: Dialer) {
    this.order = seedsOf(dialer.profile);
  }

  async locate(serverAt: ServerAt): Promise<Shard[]> {
    const { profile } = this.dialer;
    // Sentinels mostly agree, and a master that is down should cost one time-out.
    const named = new Map<string, Promise<Server>>();
    const { sentinel, shard } = await askInTurn(this.order, async (sentinel) => {
      const shard = await this.ask(sentinel);
      if (profile.readFrom !== 'replica' || shard.replicas.length === 0) {
        const name = formatAddress(shard.primary);
        const server = named.get(name) ?? serverAt(shard.primary);
        named.set(name, server);
        requirePrimary((await server).facts, profile);
      }
      return { sentinel, shard };
    });
    this.order = [sentinel, ...this.order.filter((other) => other !== sentinel)];
    return [shard];
  }

  private async ask(sentinel: Address): Promise<Shard> {
    const [name, master] = [formatAddress(sentinel), this.dialer.profile.sentinelMaster ?? ''];
    const link = await this.dialer.open(sentinel, 'sentinel');
    try {
      const [primary, replicas] = await link.send([
        ['SENTINEL', 'GET-MASTER-ADDR-BY-NAME', master],
        ['SENTINEL', 'SLAVES', master],
      ]);
      if (primary instanceof RedisFailure && primary.kind === 'password-needed') {
        throw new RedisFailure(
          'password-needed',
          t('A password is required by the sentinel {name}.', { name }),
          'sentinel',
        );
      }
      const [host, port] = asList(primary);
      if (!host) {
        throw new RedisFailure('configuration', t('The sentinel {name} knows no master {master}.', { name, master }));
      }
      return { primary: { host: asText(host), port: asNumber(port) }, replicas: healthyReplicas(replicas) };
    } finally {
      link.close();
    }
  }
}

function healthyReplicas(reply: Outcome | undefined): Address[] {
  if (reply instanceof RedisFailure) return [];
  return asList(reply)
    .map(asFields)
    .filter((replica) => asText(replica.get('flags')) === 'slave' && asText(replica.get('master-link-status')) === 'ok')
    .map((replica) => ({ host: asText(replica.get('ip')), port: asNumber(replica.get('port')) }));
}
