import { t } from '../language/messages';
import { JSON_TYPE } from './stored-keys';

/** How each Redis type is shown. Any other type is called what the server calls it. */
export const REDIS_TYPES: ReadonlyMap<string, { label: string; icon: string }> = new Map([
  ['string', { label: t('string'), icon: 'symbol-string' }],
  ['hash', { label: t('hash'), icon: 'symbol-structure' }],
  ['list', { label: t('list'), icon: 'list-ordered' }],
  ['set', { label: t('set'), icon: 'symbol-array' }],
  ['zset', { label: t('sorted set'), icon: 'graph-left' }],
  ['stream', { label: t('stream'), icon: 'pulse' }],
  [JSON_TYPE, { label: 'RedisJSON', icon: 'json' }],
]);

export function typeLabel(redisType: string): string {
  return REDIS_TYPES.get(redisType)?.label ?? redisType;
}
