import type { Fault } from './fault';

export const CACHE_IGNORES_TEMPLATE = {
  id: 'cache-ignores-template',
  severity: 'warning',
  foundIn: ['code'],
  summary: 'JSON is configured on a template, but @Cacheable or sessions still use JDK serialization.',
  fix: 'Give the cache or the session store its own serializer. If you want JDK serialization, set it explicitly.',
} as const satisfies Fault;
