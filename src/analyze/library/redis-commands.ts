// Methods that are named after Redis's own commands, as those of Jedis, Lettuce and RedisConnection are.
import type { RedisStructure } from '../../model/uses';
import type { Call } from '../evaluate/model';
import { amountOf, isText, objectOf, typeOf, type Value } from '../evaluate/values';
import { isCollection, isMap, isNumber } from '../project/known-types';
import { commandTable, type Command, type Row } from './commands';
import { argumentsOf, type RedisClientModel } from './operations';
import { recordUse, type Argument } from './uses';

const ROWS: Partial<Record<RedisStructure, Row[]>> = {
  value: [
    ['set setnx', 'write', 'kv'],
    ['setex psetex', 'write', 'k-v'],
    ['getset setget', 'read-write', 'kv', 'one'],
    ['mset msetnx', 'write', 'kv'],
    ['get getdel getex', 'read', 'k', 'one'],
    ['mget', 'read', 'K', 'many'],
    ['incr incrby incrbyfloat decr decrby', 'count', 'k'],
    ['append setrange getrange strlen setbit getbit bitcount bitfield', 'other', 'k'],
  ],
  list: [
    ['lpush rpush lpushx rpushx', 'write', 'kV'],
    ['lset', 'write', 'k-v'],
    ['lrem', 'other', 'k-v'],
    ['lpop rpop lindex rpoplpush brpoplpush lmove blmove', 'read', 'k', 'one'],
    ['lrange', 'read', 'k', 'many'],
    ['blpop brpop', 'read', 'k'],
    ['llen ltrim linsert', 'other', 'k'],
  ],
  set: [
    ['sadd', 'write', 'kV'],
    ['srem sismember smismember', 'other', 'kV'],
    ['spop srandmember', 'read', 'k', 'one'],
    ['smembers sunion sinter sdiff', 'read', 'k', 'many'],
    ['sscan', 'read', 'k'],
    ['scard', 'other', 'k'],
  ],
  zset: [
    ['zadd zincrby', 'write', 'k-v'],
    ['zrem zscore zrank zrevrank', 'other', 'kV'],
    ['zrange zrevrange zrangebyscore zrevrangebyscore zrangebylex', 'read', 'k', 'many'],
    ['zrangewithscores zrevrangewithscores zrangebyscorewithscores zpopmin zpopmax zscan', 'read', 'k'],
    ['zcard zcount zremrangebyscore zremrangebyrank', 'other', 'k'],
  ],
  geo: [['geoadd', 'write', 'k']],
  hyperloglog: [['pfadd', 'write', 'kV']],
  hash: [
    ['hset hsetnx', 'write', 'khv'],
    ['hmset', 'write', 'kn'],
    ['hget', 'read', 'kh', 'one'],
    ['hmget', 'read', 'kH', 'many'],
    ['hvals', 'read', 'k', 'many'],
    ['hgetall', 'read', 'k', 'map'],
    ['hscan', 'read', 'k'],
    ['hincrby hincrbyfloat', 'count', 'kh'],
    ['hexists hdel', 'other', 'kH'],
    ['hkeys hlen', 'other', 'k'],
  ],
  stream: [
    ['xadd', 'write', 'kn'],
    ['xrange xrevrange', 'read', 'k'],
    ['xread xreadgroup', 'read', ''],
  ],
  key: [
    ['del unlink exists', 'other', 'K'],
    ['expire pexpire expireat pexpireat ttl pttl persist rename keys watch', 'other', 'k'],
  ],
  channel: [
    ['publish spublish', 'write', 'kv'],
    ['subscribe psubscribe', 'read', 'K'],
  ],
  script: [['eval evalsha', 'other', 'K']],
};

const lookUp = commandTable(ROWS);
const STRUCTURES = Object.keys(ROWS) as RedisStructure[];
/** The commands whose second argument is a time to live, with its unit in milliseconds. */
const TIME_UNITS: Readonly<Record<string, number>> = { setex: 1000, psetex: 1, expire: 1000, pexpire: 1 };

/** A key, or several. What comes before it in some commands is a timeout, a listener or a kind of result. */
function mayBeKey({ value }: Argument): boolean {
  const type = typeOf(value);
  return value.kind === 'unknown' && !type ? true : isText(value) || type?.name === '[]' || isCollection(type);
}

function arranged(name: string, args: Argument[], command: Command): [Argument[], Command] {
  const map = args.find(({ value }) => isMap(typeOf(value)));
  if (/^(?:b[lr]pop|p?subscribe)$/.test(name)) return [args.filter(mayBeKey), command];
  if (name.startsWith('eval')) return [args.slice(1).filter(mayBeKey).slice(0, 1), command];
  if (name.startsWith('mset') && args.length === 1) return [args, { ...command, signature: map ? 'm' : '' }];
  if (name === 'xadd') return [map ? [args[0]!, map] : args.slice(0, 1), command];
  if (name === 'hset' && args.length === 2) return [args, { ...command, signature: 'kn' }];
  // Its other forms take a map of members, or options.
  if (name === 'zadd' && (map ?? args.length !== 3)) return [args.slice(0, 1), command];
  return [args, command];
}

/** Records the command that a method stands for. Undefined for any other method. */
export function sendCommand(call: Call, client: RedisClientModel): Value | undefined {
  const name = call.name.toLowerCase();
  const structure = call.args.length > 0 ? STRUCTURES.find((one) => lookUp(one, name)) : undefined;
  if (!structure) return undefined;
  const [args, command] = arranged(name, argumentsOf(call), lookUp(structure, name)!);
  const amount = args[1] && amountOf(args[1].value);
  const ttl = amount && name in TIME_UNITS && isNumber(typeOf(args[1]!.value)) ? amount * TIME_UNITS[name]! : undefined;
  return recordUse({ call, template: objectOf(client), structure, operation: call.name, command, args, ttl });
}
