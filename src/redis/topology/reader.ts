import { t } from '../../language/messages';
import { RedisFailure, asFailure } from '../failure';
import type { Profile } from '../profile';
import type { ServerFacts } from '../server-facts';
import { mostTelling, type Server, type ServerAt, type Shard } from './shard';

/** The database of a replica is empty, and the replica will not say whether it has copied its primary. */
export class UnprovenReplica extends RedisFailure {
  constructor(server: string) {
    super(
      'denied',
      t(
        '{server} is a replica with an empty database. It may not have copied its primary yet. Grant ROLE (+role), or connect to the primary.',
        { server },
      ),
    );
  }
}

/** The server from which a shard is read. Whoever named it may be out of date, so the server's own word decides. */
export async function chooseReader(shard: Shard, profile: Profile, serverAt: ServerAt): Promise<Server> {
  const failures: RedisFailure[] = [];
  let lastResort: Server | undefined;
  for (const address of profile.readFrom === 'replica' ? shard.replicas : []) {
    try {
      const replica = await serverAt(address);
      const { role, copy } = replica.facts;
      if (role === undefined || copy === 'current') return replica;
      if (copy === 'behind') lastResort ??= replica;
    } catch (error) {
      failures.push(asFailure(error));
    }
  }
  try {
    const primary = await serverAt(shard.primary);
    if (profile.topology === 'sentinel') requirePrimary(primary.facts, profile);
    requireData(primary.facts);
    return primary;
  } catch (error) {
    if (lastResort) return lastResort;
    throw mostTelling([asFailure(error), ...failures]);
  }
}

export function requirePrimary({ server, role }: ServerFacts, { sentinelMaster }: Profile): void {
  if (role !== 'replica') return;
  throw new RedisFailure(
    'unavailable',
    t('Sentinel names {server} as the master of {name}, but that server is a replica. A failover may be in progress.', {
      server,
      name: String(sentinelMaster),
    }),
  );
}

function requireData({ server, copy }: ServerFacts): void {
  if (copy === 'unproven') throw new UnprovenReplica(server);
  if (copy !== 'missing') return;
  throw new RedisFailure(
    'unavailable',
    t(
      '{server} is a replica that has not synced with its primary, so keys may be missing. Wait, or connect to the primary.',
      { server },
    ),
  );
}
