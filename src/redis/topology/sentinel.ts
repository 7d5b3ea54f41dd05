import { formatAddress, type Address } from '../address';
import { asFields, asList, asNumber, asText, type Outcome } from '../commands';
import type { Dialer } from '../dialer';
import { RedisFailure } from '../failure';
import { askInTurn, type Shard } from './shard';

export async function locateBySentinel(sentinels: readonly Address[], dialer: Dialer): Promise<Shard[]> {
  const master = dialer.profile.sentinelMaster ?? '';
  return askInTurn(sentinels, async (sentinel) => {
    const link = await dialer.open(sentinel, 'sentinel');
    try {
      const [primary, replicas] = await link.send([
        ['SENTINEL', 'GET-MASTER-ADDR-BY-NAME', master],
        ['SENTINEL', 'SLAVES', master],
      ]);
      const [host, port] = asList(primary);
      if (!host) {
        throw new RedisFailure('configuration', `The sentinel ${formatAddress(sentinel)} knows no master ${master}.`);
      }
      return [{ primary: { host: asText(host), port: asNumber(port) }, replicas: healthyReplicas(replicas) }];
    } finally {
      link.close();
    }
  });
}

function healthyReplicas(reply: Outcome | undefined): Address[] {
  if (reply instanceof RedisFailure) return [];
  return asList(reply)
    .map(asFields)
    .filter((replica) => asText(replica.get('flags')) === 'slave' && asText(replica.get('master-link-status')) === 'ok')
    .map((replica) => ({ host: asText(replica.get('ip')), port: asNumber(replica.get('port')) }));
}
