import { t } from '../../language/messages';
import { formatAddress, type Address } from '../address';
import { RedisFailure } from '../failure';
import { clusterAround } from './cluster';
import { askInTurn, type Server, type ServerAt, type Shard } from './shard';

/** One node of a cluster holds only some of the keys, so it stands for the whole cluster. */
export function locateStandalone(seeds: readonly Address[], serverAt: ServerAt): Promise<Shard[]> {
  return askInTurn(seeds, async (seed) => {
    const server = await serverAt(seed);
    if (await isSentinel(server)) {
      const uri = `redis-sentinel://${formatAddress(seed)}#master-name`;
      throw new RedisFailure(
        'configuration',
        t('This server is a sentinel, and holds no keys. Connect with {uri}.', { uri }),
      );
    }
    return (await clusterAround(server)) ?? [{ primary: seed, replicas: [] }];
  });
}

/** Answering SENTINEL is not enough: an endpoint of Alibaba Tair does that, and holds the data too. */
async function isSentinel({ link, facts: { mode, holdsKeys } }: Server): Promise<boolean> {
  if (holdsKeys) return false;
  if (mode !== undefined) return mode === 'sentinel';
  const [master] = await link.send([['SENTINEL', 'GET-MASTER-ADDR-BY-NAME', '']]);
  return !(master instanceof RedisFailure);
}
