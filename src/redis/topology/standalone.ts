import { formatAddress, type Address } from '../address';
import { RedisFailure } from '../failure';
import { shardsOf } from './cluster';
import { askInTurn, type LinkTo, type Shard } from './shard';

/** One node of a cluster holds only some of the keys, so it stands for the whole cluster. */
export async function locateStandalone(seeds: readonly Address[], linkTo: LinkTo): Promise<Shard[]> {
  return askInTurn(seeds, async (server) => {
    const link = await linkTo(server);
    const [slots, masters] = await link.send([
      ['CLUSTER', 'SLOTS'],
      ['SENTINEL', 'GET-MASTER-ADDR-BY-NAME', ''],
    ]);
    if (!(masters instanceof RedisFailure)) {
      const uri = `redis-sentinel://${formatAddress(server)}#master-name`;
      throw new RedisFailure('configuration', `This server is a sentinel, and holds no keys. Connect with ${uri}.`);
    }
    const shards = slots instanceof RedisFailure ? [] : shardsOf(slots, server);
    // A lone shard may announce an address that works only inside its own network.
    return shards.length > 1 ? shards : [{ primary: server, replicas: [] }];
  });
}
