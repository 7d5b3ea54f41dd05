import type { Address } from '../address';
import { asList, asNumber, asText } from '../commands';
import { RedisFailure, asFailure } from '../failure';
import { mostTelling, type LinkTo, type Shard } from './shard';

interface Member {
  address: Address;
  /** Undefined where ROLE is denied. */
  isPrimary?: boolean;
  /** False for a replica that has yet to copy its primary, and so may be empty. */
  hasData: boolean;
  replicas: Address[];
}

/** Asks each listed server its role. Where only the primary is listed, it names its replicas. */
export async function locateReplicated(nodes: readonly Address[], linkTo: LinkTo): Promise<Shard[]> {
  const answers = await Promise.all(nodes.map((node) => askRole(node, linkTo).catch(asFailure)));
  const members = answers.filter((answer): answer is Member => !(answer instanceof RedisFailure));
  // With the primary down, a replica still serves reads.
  const primary = members.find(({ isPrimary }) => isPrimary) ?? members[0];
  if (!primary) throw mostTelling(answers.map(asFailure));
  const listed = members.filter((member) => member !== primary && !member.isPrimary && member.hasData);
  const replicas = nodes.length > 1 ? listed.map(({ address }) => address) : primary.replicas;
  return [{ primary: primary.address, replicas }];
}

async function askRole(address: Address, linkTo: LinkTo): Promise<Member> {
  const [reply] = await (await linkTo(address)).send([['ROLE']]);
  if (reply instanceof RedisFailure) return { address, hasData: true, replicas: [] };
  const [role, , followers, state] = asList(reply);
  if (asText(role) !== 'master') {
    return { address, isPrimary: false, hasData: asText(state) === 'connected', replicas: [] };
  }
  const replicas = asList(followers)
    .map(asList)
    .map(([host, port]) => ({ host: asText(host), port: asNumber(port) }));
  return { address, isPrimary: true, hasData: true, replicas };
}
