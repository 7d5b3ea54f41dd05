import type { Address } from '../address';
import { asList, asNumber, asText } from '../commands';
import { RedisFailure, asFailure } from '../failure';
import { clusterAround } from './cluster';
import { mostTelling, type Server, type ServerAt, type Shard } from './shard';

/** Goes by the role that each listed server has. Where only the primary is listed, it names its replicas. */
export async function locateReplicated(nodes: readonly Address[], serverAt: ServerAt): Promise<Shard[]> {
  const answers = await Promise.all(nodes.map((node) => serverAt(node).catch(asFailure)));
  const members = answers.filter((answer): answer is Server => !(answer instanceof RedisFailure));
  // With the primary down, a replica still serves reads.
  const primary =
    members.find(({ facts }) => facts.role === 'primary') ??
    members.find(({ facts }) => facts.copy === 'current' || facts.copy === 'behind') ??
    members[0];
  if (!primary) throw mostTelling(answers.map(asFailure));
  const shards = primary.facts.mode === 'cluster' ? await clusterAround(primary) : undefined;
  if (shards) return shards;
  const listed = members.filter((member) => member !== primary).map(({ address }) => address);
  return [{ primary: primary.address, replicas: nodes.length > 1 ? listed : await replicasOf(primary) }];
}

async function replicasOf({ link }: Server): Promise<Address[]> {
  const [reply] = await link.send([['ROLE']]);
  const [role, , followers] = reply instanceof RedisFailure ? [] : asList(reply);
  if (asText(role) !== 'master') return [];
  return asList(followers)
    .map(asList)
    .map(([host, port]) => ({ host: asText(host), port: asNumber(port) }));
}
