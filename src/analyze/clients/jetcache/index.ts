import { t } from '../../../language/messages';
import type { ClientLibrary } from '../client-library';
import { CACHED_METHODS, CREATED_CACHES } from './annotations';
import { JETCACHE_CACHES } from './caches';

export const JETCACHE: ClientLibrary = {
  name: 'JetCache',
  kinds: { jetcache: t('class with JetCache caches') },
  packages: ['com.alicp.jetcache.'],
  groups: ['com.alicp.jetcache'],
  version: { name: 'jetcache', artifact: 'jetcache-core' },
  fileWords: /com\.alicp\.jetcache/,
  memberWords: /^Cache$|^QuickConfig$|CacheBuilder$/,
  parts: [JETCACHE_CACHES],
  beans: { types: /^Cache$/ },
  cachedMethods: CACHED_METHODS,
  filledFields: CREATED_CACHES,
};
