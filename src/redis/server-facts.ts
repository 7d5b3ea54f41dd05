import { asFields, asList, asText, type Outcome } from './commands';
import { RedisFailure } from './failure';
import type { Link } from './link';

/**
 * How much of its primary's data a replica has. `behind` has a copy but has lost its primary. `unproven` is empty, and
 * will not say why.
 */
export type Copy = 'current' | 'behind' | 'missing' | 'unproven';

/** What a server says of itself. Any command may be refused, so most facts have several sources and may be unknown. */
export interface ServerFacts {
  /** The server as messages name it. */
  server: string;
  /** Equal for the facts that came over one link. */
  via: symbol;
  askedAt: number;
  /** `standalone`, `cluster` or `sentinel`. */
  mode?: string;
  role?: 'primary' | 'replica';
  /** For a replica. */
  copy?: Copy;
  /** It has shown that it stores keys, which a sentinel does not. */
  holdsKeys: boolean;
  runId?: string;
  startedAt?: number;
  /** It grows with each client, for as long as the process lives. */
  clientId?: number;
  /** The replication ID of its data, then the one that it had before a failover. */
  history: string[];
}

export async function askFacts(link: Link, { server, via }: Pick<ServerFacts, 'server' | 'via'>): Promise<ServerFacts> {
  const askedAt = Date.now();
  const sections = await link.send([
    ['INFO', 'server'],
    ['INFO', 'replication'],
  ]);
  const text = sections.map((section) => asText(unlessRefused(section))).join('\n');
  const info = (name: string): string | undefined => new RegExp(`^${name}:(.+)`, 'm').exec(text)?.[1];
  const mode = info('redis_mode') ?? info('server_mode');
  const saysAll = mode && info('run_id') && info('role') === 'master';
  // No ACL can refuse HELLO.
  const [helloReply, roleReply, size] = saysAll ? [] : await link.send([['HELLO', 2], ['ROLE'], ['DBSIZE']]);
  const hello = asFields(unlessRefused(helloReply));
  const [roleName, , , linkState] = asList(unlessRefused(roleReply)).map(asText);

  const role = ROLES.get(roleName ?? info('role') ?? asText(hello.get('role')));
  const keyCount = typeof size === 'number' ? size : undefined;
  const [uptime, clientId] = [info('uptime_in_seconds'), hello.get('id')];
  const status = linkState ?? info('master_link_status');
  return {
    server,
    via,
    askedAt,
    mode: asText(hello.get('mode')) || mode,
    role,
    copy: role === 'replica' ? copyOf(status, info('master_link_down_since_seconds'), keyCount) : undefined,
    holdsKeys: Boolean(saysAll) || keyCount !== undefined,
    runId: info('run_id'),
    startedAt: uptime === undefined ? undefined : Date.now() - 1000 * Number(uptime),
    clientId: typeof clientId === 'number' ? clientId : undefined,
    history: [info('master_replid'), info('master_replid2')].filter((id): id is string => /[^0]/.test(id ?? '')),
  };
}

const ROLES = new Map<string, ServerFacts['role']>([
  ['master', 'primary'],
  ['slave', 'replica'],
  ['replica', 'replica'],
]);

/** Before Redis 6.2, a link that was never up is said to be down since 1970. */
const NEVER_UP = /^(-1|\d{10,})$/;

function copyOf(status: string | undefined, secondsDown: string | undefined, keyCount: number | undefined): Copy {
  if (status === 'connected' || status === 'up') return 'current';
  if (status === undefined) return keyCount === 0 ? 'unproven' : 'current';
  const hasCopied = secondsDown === undefined ? Boolean(keyCount) : !NEVER_UP.test(secondsDown);
  return hasCopied ? 'behind' : 'missing';
}

function unlessRefused(outcome: Outcome | undefined): Outcome | undefined {
  return outcome instanceof RedisFailure ? undefined : outcome;
}
