import { t } from '../../language/messages';
import { formatAddress, type Address } from '../address';
import { asList, asNumber, asText, type Reply } from '../commands';
import { RedisFailure, isOutage } from '../failure';
import { askInTurn, type Server, type ServerAt, type Shard, type SlotRange } from './shard';
import { SLOT_COUNT, probeSlots, redirectsSomeKeys } from './slot-probe';

export function locateCluster(seeds: readonly Address[], serverAt: ServerAt): Promise<Shard[]> {
  return askInTurn(seeds, async (seed) => {
    const server = await serverAt(seed);
    const shards = await clusterAround(server);
    if (!shards) {
      throw new RedisFailure('configuration', t('{server} is not part of a cluster.', { server: server.facts.server }));
    }
    return shards;
  });
}

/** The shards of the cluster that a server is part of. Undefined if it is part of none. */
export async function clusterAround(server: Server): Promise<Shard[] | undefined> {
  const [reply] = await server.link.send([['CLUSTER', 'SLOTS']]);
  if (reply instanceof RedisFailure) {
    if (isOutage(reply)) throw reply;
    return withoutSlotMap(server);
  }
  const shards = shardsOf(asList(reply), server.address);
  const [only, ...others] = shards;
  if (!only) {
    if (server.facts.mode !== 'cluster') return undefined;
    throw new RedisFailure('unavailable', t('The cluster has no slots assigned.'));
  }
  // A lone shard may announce an address that works only inside its own network.
  if (others.length === 0 && (await isLonePrimary(server, only))) return [{ ...only, primary: server.address }];
  return shards;
}

async function isLonePrimary(server: Server, { primary }: Shard): Promise<boolean> {
  if (formatAddress(primary) === formatAddress(server.address)) return true;
  return server.facts.role !== 'replica' && !(await redirectsSomeKeys(server));
}

/** CLUSTER SLOTS is refused by a standalone server, by a proxy, and by an ACL. Only the last can hide other shards. */
async function withoutSlotMap(server: Server): Promise<Shard[] | undefined> {
  const { mode, server: name } = server.facts;
  if (mode !== undefined && mode !== 'cluster') return undefined;
  if (!(await redirectsSomeKeys(server))) {
    if (mode === undefined) return undefined;
    // A replica that was sent READONLY answers for its primary's slots, and those are the keys that it holds.
    const outcomes = await probeSlots(server, [[0, SLOT_COUNT - 1]]);
    if (!outcomes.some((outcome) => outcome instanceof RedisFailure)) {
      return [{ primary: server.address, replicas: [] }];
    }
  }
  throw new RedisFailure(
    'denied',
    t(
      '{name} is a node of a cluster, and refuses CLUSTER SLOTS, so the other nodes cannot be found. Grant this user +cluster|slots +cluster|nodes +asking.',
      { name },
    ),
  );
}

function shardsOf(ranges: Reply[], asked: Address): Shard[] {
  const addressOf = (node: Reply | undefined): Address => {
    const [host, port] = asList(node);
    // A node that does not know its own address means the one by which it was reached.
    return { host: asText(host) || asked.host, port: asNumber(port) };
  };
  const shards = new Map<string, Required<Shard>>();
  for (const range of ranges) {
    const [first, last, primaryNode, ...replicaNodes] = asList(range);
    const primary = addressOf(primaryNode);
    const shard = shards.get(formatAddress(primary)) ?? { primary, replicas: replicaNodes.map(addressOf), slots: [] };
    shard.slots.push([asNumber(first), asNumber(last)]);
    shards.set(formatAddress(primary), shard);
  }
  return [...shards.values()];
}

/** The slots that none of a cluster's shards serves. */
export function unservedSlots(shards: readonly Shard[]): SlotRange[] {
  const served = shards.flatMap(({ slots = [] }) => slots).sort(([a], [b]) => a - b);
  const gaps: SlotRange[] = [];
  let next = 0;
  for (const [first, last] of [...served, [SLOT_COUNT, SLOT_COUNT] as const]) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  return gaps;
}
