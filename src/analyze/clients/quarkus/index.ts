import { t } from '../../../language/messages';
import type { ClientLibrary } from '../client-library';
import { QUARKUS_CACHE } from './cache';
import { QUARKUS_DATA_SOURCE } from './data-source';

export const QUARKUS: ClientLibrary = {
  name: 'Quarkus',
  kinds: { quarkus: t("class that uses Quarkus's Redis client") },
  packages: ['io.quarkus.redis.datasource.', 'io.quarkus.cache.'],
  fileWords: /io\.quarkus\.cache/,
  memberWords: /Commands$/,
  parts: [QUARKUS_DATA_SOURCE],
  cachedMethods: QUARKUS_CACHE,
};
