import type { RedisStructure, Use } from '../../model/uses';

/**
 * A letter for each argument: `k` key, `h` hash key, `v` value, `-` anything else. A capital is an array, a
 * collection or the remaining arguments. `m` is a map from keys to values and `n` one from hash keys to values.
 */
type Signature = string;

export interface Command {
  access: Use['access'];
  signature: Signature;
  /** How stored values come back: one, a collection of them, or a map to them. */
  result?: 'one' | 'many' | 'map';
  /** Whether it adds to a number in Redis. */
  counts?: boolean;
}

export type Row = [names: string, access: Use['access'] | 'count', signature: Signature, result?: Command['result']];

const ROWS: Partial<Record<RedisStructure, Row[]>> = {
  value: [
    ['set setIfAbsent setIfPresent', 'write', 'kv'],
    ['getAndSet setGet', 'read-write', 'kv', 'one'],
    ['multiSet multiSetIfAbsent', 'write', 'm'],
    ['get getAndDelete getAndExpire getAndPersist', 'read', 'k', 'one'],
    ['multiGet', 'read', 'K', 'many'],
    ['increment decrement', 'count', 'k'],
  ],
  list: [
    ['leftPush rightPush leftPushIfPresent rightPushIfPresent addFirst addLast', 'write', 'kv'],
    ['leftPushAll rightPushAll', 'write', 'kV'],
    ['set', 'write', 'k-v'],
    ['remove', 'other', 'k-v'],
    ['leftPop rightPop index getFirst getLast rightPopAndLeftPush', 'read', 'k', 'one'],
    ['range', 'read', 'k', 'many'],
  ],
  set: [
    ['add', 'write', 'kV'],
    ['remove isMember', 'other', 'kV'],
    ['pop randomMember', 'read', 'k', 'one'],
    ['members randomMembers distinctRandomMembers union intersect difference', 'read', 'k', 'many'],
    ['scan', 'read', 'k'],
  ],
  zset: [
    ['add addIfAbsent incrementScore', 'write', 'kv'],
    ['remove', 'other', 'kV'],
    ['score rank reverseRank', 'other', 'kv'],
    ['range reverseRange rangeByScore reverseRangeByScore rangeByLex', 'read', 'k', 'many'],
    [
      'rangeWithScores reverseRangeWithScores rangeByScoreWithScores reverseRangeByScoreWithScores popMin popMax scan',
      'read',
      'k',
    ],
  ],
  geo: [
    ['add geoAdd', 'write', 'k-v'],
    ['radius search geoRadius', 'read', 'k'],
  ],
  hyperloglog: [['add', 'write', 'kV']],
  hash: [
    ['put putIfAbsent', 'write', 'khv'],
    ['putAll', 'write', 'kn'],
    ['get', 'read', 'kh', 'one'],
    ['multiGet', 'read', 'kH', 'many'],
    ['values', 'read', 'k', 'many'],
    ['entries', 'read', 'k', 'map'],
    ['scan', 'read', 'k'],
    ['hasKey', 'other', 'kh'],
    ['increment', 'count', 'kh'],
    ['delete remove', 'other', 'kH'],
    ['keys', 'other', 'kH'],
  ],
  stream: [
    ['add', 'write', 'kn'],
    ['range reverseRange', 'read', 'k'],
    ['read', 'read', 'k'],
  ],
  key: [
    ['delete unlink countExistingKeys', 'other', 'K'],
    ['hasKey expire expireAt getExpire persist keys type rename renameIfAbsent move dump watch', 'other', 'k'],
  ],
  channel: [
    ['convertAndSend', 'write', 'kv'],
    ['listenToChannel listenToPattern', 'read', 'K'],
  ],
};

/** Makes rows into a look-up by structure and method. */
export function commandTable(
  table: Partial<Record<RedisStructure, Row[]>>,
): (structure: RedisStructure, name: string) => Command | undefined {
  const commands = new Map<string, Command>(
    Object.entries(table).flatMap(([structure, rows]) =>
      rows.flatMap(([names, access, signature, result]) => {
        const command: Command =
          access === 'count' ? { access: 'other', signature, counts: true } : { access, signature, result };
        return names.split(' ').map((name) => [`${structure}.${name}`, command] as const);
      }),
    ),
  );
  return (structure, name) => commands.get(`${structure}.${name}`);
}

export const commandOf = commandTable(ROWS);

/** Any other command of a structure takes the key first, and stores or reads no value. */
export const KEY_ONLY: Command = { access: 'other', signature: 'k' };

/** The structure behind `opsForHash`, `boundHashOps`, `HashOperations` and their like. */
export function structureNamed(name: string): RedisStructure | undefined {
  const word =
    /^(?:opsFor|bound|Bound|Reactive)?(Value|List|Set|ZSet|Geo|HyperLogLog|Hash|Stream)(?:Ops|Operations)?$/.exec(
      name,
    )?.[1];
  return word && word !== name ? (word.toLowerCase() as RedisStructure) : undefined;
}
