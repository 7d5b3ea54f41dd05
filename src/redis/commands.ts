import { pairsOf } from '../model/lists';
import { RedisFailure } from './failure';

export type Command = readonly [name: string, ...args: (string | number | Uint8Array)[]];
export type Reply = Buffer | number | null | Reply[];
/** One command of a pipeline can fail while the others succeed. */
export type Outcome = Reply | RedisFailure;

/** All that a read-only connection may send. KEYS, HGETALL and SMEMBERS are left out because they are unbounded. */
const READS: ReadonlySet<string> = new Set([
  ...['AUTH', 'SELECT', 'PING', 'ROLE', 'READONLY', 'ASKING', 'CLIENT SETNAME', 'CONFIG GET'],
  ...['CLUSTER SLOTS', 'CLUSTER NODES', 'SENTINEL GET-MASTER-ADDR-BY-NAME', 'SENTINEL SLAVES'],
  ...['SCAN', 'DBSIZE', 'TYPE', 'PTTL', 'MEMORY USAGE', 'STRLEN', 'GETRANGE', 'JSON.GET', 'JSON.DEBUG MEMORY'],
  ...['HLEN', 'HSCAN', 'LLEN', 'LRANGE', 'SCARD', 'SSCAN', 'ZCARD', 'ZRANGE'],
  ...['XLEN', 'XRANGE', 'XREVRANGE', 'XREAD', 'XINFO GROUPS', 'SUBSCRIBE', 'PSUBSCRIBE'],
  // For the preview of a repair.
  ...['PEXPIRETIME', 'HPEXPIRETIME', 'DUMP'],
]);

const WITH_SUBCOMMANDS = new Set([...READS].filter((name) => name.includes(' ')).map((name) => name.split(' ')[0]));

export function commandName([name, subcommand]: Command): string {
  return WITH_SUBCOMMANDS.has(name) ? `${name} ${String(subcommand)}` : name;
}

export function isRead(command: Command): boolean {
  return READS.has(commandName(command));
}

/** The reply, or a throw where the command failed. */
export function required(outcome: Outcome | undefined): Reply {
  if (outcome instanceof RedisFailure) throw outcome;
  return outcome ?? null;
}

export function asList(outcome: Outcome | undefined): Reply[] {
  const reply = required(outcome);
  return Array.isArray(reply) ? reply : [];
}

export function asBytes(outcome: Outcome | undefined): Buffer {
  const reply = required(outcome);
  return Buffer.isBuffer(reply) ? reply : Buffer.alloc(0);
}

export function asText(outcome: Outcome | undefined): string {
  return required(outcome)?.toString() ?? '';
}

export function asNumber(outcome: Outcome | undefined): number {
  return Number(asText(outcome));
}

export function asPairs(outcome: Outcome | undefined): [Reply, Reply][] {
  return pairsOf(asList(outcome));
}

export function asFields(outcome: Outcome | undefined): Map<string, Reply> {
  return new Map(asPairs(outcome).map(([name, value]) => [asText(name), value]));
}
