import { pairsOf } from '../util/lists';
import { RedisFailure } from './failure';

export type Command = readonly [name: string, ...args: (string | number | Uint8Array)[]] & {
  /** The most that its reply can hold, where the sender knows. */
  readonly replyBytes?: number;
};
export type Reply = Buffer | number | null | Reply[];
/** One command of a pipeline can fail while the others succeed. */
export type Outcome = Reply | RedisFailure;

/** All that a read-only connection may send. KEYS, HGETALL and SMEMBERS are left out because they are unbounded. */
const READS: ReadonlySet<string> = new Set([
  ...['AUTH', 'SELECT', 'PING', 'ROLE', 'READONLY', 'ASKING', 'CLIENT SETNAME', 'CONFIG GET'],
  ...['INFO', 'HELLO', 'CLIENT ID', 'CLIENT NO-TOUCH', 'LASTSAVE', 'EXISTS'],
  ...['CLUSTER SLOTS', 'CLUSTER NODES', 'CLUSTER INFO', 'SENTINEL GET-MASTER-ADDR-BY-NAME', 'SENTINEL SLAVES'],
  ...['SCAN', 'DBSIZE', 'TYPE', 'PTTL', 'MEMORY USAGE', 'STRLEN', 'GETRANGE', 'JSON.GET', 'JSON.DEBUG MEMORY'],
  ...['HLEN', 'HSCAN', 'LLEN', 'LRANGE', 'SCARD', 'SSCAN', 'ZCARD', 'ZRANGE'],
  ...['XLEN', 'XRANGE', 'XREVRANGE', 'XREAD', 'XINFO GROUPS', 'SUBSCRIBE', 'PSUBSCRIBE'],
  // For the preview of a repair.
  ...['PEXPIRETIME', 'HPEXPIRETIME', 'DUMP', 'XINFO STREAM', 'XINFO CONSUMERS', 'XPENDING', 'HPTTL'],
]);

/** These answer with a word or a number, whatever the key holds. */
const SHORT_REPLIES: ReadonlySet<string> = new Set([
  ...['TYPE', 'PTTL', 'PEXPIRETIME', 'EXISTS', 'MEMORY', 'JSON.DEBUG', 'ASKING', 'WATCH', 'UNWATCH'],
  ...['STRLEN', 'HLEN', 'LLEN', 'SCARD', 'ZCARD', 'XLEN'],
]);
const SHORT_REPLY_BYTES = 16;

const WITH_SUBCOMMANDS = new Set([...READS].filter((name) => name.includes(' ')).map((name) => name.split(' ')[0]));

export function commandName([name, subcommand]: Command): string {
  return WITH_SUBCOMMANDS.has(name) ? `${name} ${String(subcommand)}` : name;
}

export function isRead(command: Command): boolean {
  return READS.has(commandName(command));
}

/** Lets a command share a pipeline on a full server. */
export function expecting(replyBytes: number, command: Command): Command {
  return Object.assign(command, { replyBytes });
}

/** Infinite where it is not known. */
export function replyBytesOf(command: Command): number {
  if (command.replyBytes !== undefined) return SHORT_REPLY_BYTES + command.replyBytes;
  if (command[0] === 'GETRANGE') return SHORT_REPLY_BYTES + Number(command[3]) - Number(command[2]);
  return SHORT_REPLIES.has(command[0]) ? SHORT_REPLY_BYTES : Infinity;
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
