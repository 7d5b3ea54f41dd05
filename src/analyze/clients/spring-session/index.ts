import { t } from '../../../language/messages';
import type { ClientLibrary } from '../client-library';
import { SESSION_BEANS, SESSION_CLASSES } from './serializers';
import { sessionStoresOf } from './stores';

export const SPRING_SESSION: ClientLibrary = {
  name: 'Spring Session',
  kinds: { session: t('session store') },
  packages: ['org.springframework.session.'],
  parts: [SESSION_CLASSES],
  beans: SESSION_BEANS,
  storesOf: sessionStoresOf,
};
