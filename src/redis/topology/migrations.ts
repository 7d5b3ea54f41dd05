import type { Address } from '../address';
import { asText } from '../commands';
import { RedisFailure } from '../failure';
import type { Server, Shard } from './shard';
import { probeSlots, redirectionOf } from './slot-probe';

/**
 * The nodes that are taking in keys, as far as one primary knows. CLUSTER SLOTS leaves out a node that is importing its
 * first slot, though it already holds keys.
 */
export async function importersKnownTo(server: Server, { slots = [] }: Shard): Promise<Address[]> {
  const [reply] = await server.link.send([['CLUSTER', 'NODES']]);
  if (reply instanceof RedisFailure) {
    const redirections = (await probeSlots(server, slots)).map((outcome) => redirectionOf(outcome, server.address));
    return redirections.flatMap((redirection) => redirection?.to ?? []);
  }

  const nodes = asText(reply).trim().split('\n').map(nodeOf);
  // Only a node's own line tells of its migrations.
  const ownSlots = nodes.find(({ flags }) => flags.includes('myself'))?.slots ?? [];
  const isTarget = ({ id }: Node): boolean => ownSlots.some((slot) => slot.endsWith(`->-${id}]`));
  // A target that has slots is a shard, and is asked itself.
  const newcomers = nodes.filter((node) => node.slots.length === 0 && isTarget(node));
  return [
    ...(ownSlots.some((slot) => slot.includes('-<-')) ? [server.address] : []),
    ...newcomers.map(({ host, port }) => ({ host: host || server.address.host, port })),
  ];
}

interface Node extends Address {
  id: string;
  flags: string[];
  slots: string[];
}

function nodeOf(line: string): Node {
  const [id = '', endpoint = '', flags = '', ...rest] = line.trim().split(' ');
  const [, ip = '', port, hostname] = /^(.*?):(\d+)@\d+(?:,([^,=]+)(?:,|$))?/.exec(endpoint) ?? [];
  return { id, host: hostname ?? ip, port: Number(port), flags: flags.split(','), slots: rest.slice(5) };
}
