import type { Fault } from './fault';

export const CACHED_NULL = {
  id: 'cached-null',
  severity: 'warning',
  foundIn: ['exceptions'],
  summary: 'A template read the marker that a cache stores for a null result.',
  fix: 'Read these keys through the Cache API, or keep nulls out of the cache with unless = "#result == null".',
} as const satisfies Fault;
