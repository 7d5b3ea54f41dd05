import { t } from '../../../language/messages';
import type { ClientLibrary } from '../client-library';
import { SHIRO_REALMS, unserializableSalt } from './realms';
import { SHIRO_STORES, shiroStoresOf } from './stores';

export const SHIRO_REDIS: ClientLibrary = {
  name: 'shiro-redis',
  kinds: { shiro: t('shiro-redis store') },
  packages: [
    'org.crazycake.shiro.',
    'org.apache.shiro.authc.',
    'org.apache.shiro.util.',
    'org.apache.shiro.lang.util.',
  ],
  groups: ['org.crazycake'],
  parts: [SHIRO_STORES, SHIRO_REALMS],
  storesOf: shiroStoresOf,
  rules: [unserializableSalt],
};
