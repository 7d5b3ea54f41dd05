import type { Fault } from './fault';

export const MAP_CACHE_HEADER = {
  id: 'map-cache-header',
  severity: 'warning',
  foundIn: ['exceptions'],
  summary:
    "Redisson's RMapCache and another client share a hash, but only RMapCache expects a header before each value.",
  fix: 'Use RMapCache on every side, or use RMap for a hash that other clients share.',
} as const satisfies Fault;
