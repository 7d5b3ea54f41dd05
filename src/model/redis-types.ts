import { JSON_TYPE } from './stored-keys';

/** How each Redis type is shown. Any other type is called what the server calls it. */
export const REDIS_TYPES: ReadonlyMap<string, { label: string; icon: string }> = new Map([
  ['string', { label: 'string', icon: 'symbol-string' }],
  ['hash', { label: 'hash', icon: 'symbol-structure' }],
  ['list', { label: 'list', icon: 'list-ordered' }],
  ['set', { label: 'set', icon: 'symbol-array' }],
  ['zset', { label: 'sorted set', icon: 'graph-left' }],
  ['stream', { label: 'stream', icon: 'pulse' }],
  [JSON_TYPE, { label: 'RedisJSON', icon: 'json' }],
]);

export function typeLabel(redisType: string): string {
  return REDIS_TYPES.get(redisType)?.label ?? redisType;
}
