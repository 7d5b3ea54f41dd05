import { asList, type Command, type Outcome } from './commands';
import { RedisFailure, replyFailure } from './failure';
import type { Link } from './link';

// The ways to run commands on a link that watches their keys, provided that none of those has been written.

/** The error, if any, of each command; or what kept them all from running, in which case nothing was written. */
export type Commitment = (RedisFailure | undefined)[] | RedisFailure | 'contended';

export async function commitInTransaction(link: Link, commands: readonly Command[]): Promise<Commitment> {
  // Were MULTI refused within one pipeline, the commands after it would run unguarded.
  const [began] = await link.send([['MULTI']]);
  if (began instanceof RedisFailure) return began;
  const queued = await link.send([...commands, ['EXEC']]);
  const refusal = queued.find((outcome) => outcome instanceof RedisFailure);
  if (!refusal) return commitmentOf(commands, queued.at(-1));
  // A refused EXEC may leave the transaction open.
  await link.send([['DISCARD']]);
  return refusal;
}

/** A full server runs these, though up to Redis 7.2 it will not queue them. All their arguments are keys. */
export function needsNoMemory([name]: Command): boolean {
  return name === 'DEL' || name === 'RENAMENX';
}

const DIGEST = `local function digest(key)
  return redis.sha1hex(redis.call('DUMP', key) or '') .. tostring(redis.call('PTTL', key) < 0)
end`;

const READ_DIGESTS = `${DIGEST}
local digests = {}
for at, key in ipairs(KEYS) do digests[at] = digest(key) end
return digests`;

/** ARGV holds a digest for each key, and then each command's name and its number of keys. */
const RUN_IF_UNCHANGED = `${DIGEST}
for at, key in ipairs(KEYS) do
  if digest(key) ~= ARGV[at] then return false end
end
local replies, first = {}, 1
for at = #KEYS + 1, #ARGV, 2 do
  local after = first + ARGV[at + 1]
  replies[#replies + 1] = redis.pcall(ARGV[at], unpack(KEYS, first, after - 1))
  first = after
end
return replies`;

/** For commands that need no memory. Digests that are taken while the keys are watched carry the check into a script. */
export async function commitInScript(link: Link, commands: readonly Command[]): Promise<Commitment> {
  const keys = commands.flatMap(([, ...keys]) => keys);
  const [digests] = await link.send([['EVAL', READ_DIGESTS, keys.length, ...keys]]);
  if (digests instanceof RedisFailure) return digests;
  const check = await commitInTransaction(link, []);
  if (!Array.isArray(check)) return check;
  const shapes = commands.flatMap(([name, ...keys]) => [name, keys.length]);
  const args = [...keys, ...(asList(digests) as Buffer[]), ...shapes];
  const [replies] = await link.send([['EVAL', RUN_IF_UNCHANGED, keys.length, ...args]]);
  return replies instanceof RedisFailure ? replies : commitmentOf(commands, replies);
}

/** The last resort. A write that comes in the one round trip between the check and the command is not noticed. */
export async function commitAfterCheck(link: Link, command: Command): Promise<Commitment> {
  const check = await commitInTransaction(link, []);
  if (!Array.isArray(check)) return check;
  const [outcome] = await link.send([command]);
  return outcome instanceof RedisFailure ? outcome : [undefined];
}

function commitmentOf(commands: readonly Command[], replies: Outcome | undefined): Commitment {
  if (replies === null) return 'contended';
  return asList(replies).map((reply: unknown, at) =>
    reply instanceof Error ? replyFailure(reply.message, commands[at]![0]) : undefined,
  );
}
