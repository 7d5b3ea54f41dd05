import { t } from '../../../language/messages';
import type { ClientLibrary } from '../client-library';
import { REDISSON_CLIENTS } from './client';
import { REDISSON_CODECS } from './codecs';
import { REDISSON_BEANS } from './starter';

export const REDISSON: ClientLibrary = {
  name: 'Redisson',
  kinds: { redisson: t('Redisson codec') },
  packages: ['org.redisson.'],
  groups: ['org.redisson'],
  version: { name: 'redisson', artifact: 'redisson' },
  memberWords: /^R(?:Bucket|Batch|\w*Map\w*|List|\w*Set\w*|Topic|\w*Queue|\w*Deque)$|^Config$/,
  settingsFiles: /[Rr]edis.*\.(?:ya?ml|json)$/,
  providesJCache: true,
  parts: [REDISSON_CLIENTS, REDISSON_CODECS],
  beans: REDISSON_BEANS,
};
