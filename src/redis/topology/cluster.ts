import { formatAddress, type Address } from '../address';
import { asList, asNumber, asText, type Outcome, type Reply } from '../commands';
import { RedisFailure } from '../failure';
import { askInTurn, type LinkTo, type Shard } from './shard';

export async function locateCluster(seeds: readonly Address[], linkTo: LinkTo): Promise<Shard[]> {
  return askInTurn(seeds, async (seed) => {
    const [slots] = await (await linkTo(seed)).send([['CLUSTER', 'SLOTS']]);
    if (slots instanceof RedisFailure && slots.kind === 'server') {
      throw new RedisFailure('configuration', `${formatAddress(seed)} is not part of a cluster.`);
    }
    const shards = shardsOf(slots, seed);
    if (shards.length === 0) throw new RedisFailure('unavailable', 'The cluster has no slots assigned.');
    return shards;
  });
}

/** Reads the reply to CLUSTER SLOTS. */
export function shardsOf(reply: Outcome | undefined, asked: Address): Shard[] {
  const addressOf = (node: Reply | undefined): Address => {
    const [host, port] = asList(node);
    // A node that does not know its own address means the one by which it was reached.
    return { host: asText(host) || asked.host, port: asNumber(port) };
  };
  const shards = new Map<string, Required<Shard>>();
  for (const range of asList(reply)) {
    const [first, last, primaryNode, ...replicaNodes] = asList(range);
    const primary = addressOf(primaryNode);
    const shard = shards.get(formatAddress(primary)) ?? { primary, replicas: replicaNodes.map(addressOf), slots: [] };
    shard.slots.push([asNumber(first), asNumber(last)]);
    shards.set(formatAddress(primary), shard);
  }
  return [...shards.values()];
}

/** Reads a MOVED or ASK reply. */
export function redirectionOf(outcome: Outcome, from: Address): { moved: boolean; to: Address } | undefined {
  const match = outcome instanceof RedisFailure && /^(MOVED|ASK) \d+ \[?(.*?)\]?:(\d+)$/.exec(outcome.message);
  if (!match) return undefined;
  return { moved: match[1] === 'MOVED', to: { host: match[2] || from.host, port: Number(match[3]) } };
}
