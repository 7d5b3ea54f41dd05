import { t } from '../../../language/messages';
import type { ClientLibrary } from '../client-library';
import { VERTX_COMMANDS } from './commands';
import { VERTX_FUTURES } from './futures';

export const VERTX: ClientLibrary = {
  name: 'Vert.x',
  kinds: { vertx: t('client') },
  packages: [
    ...['', 'mutiny.', 'reactivex.', 'rxjava3.'].map((flavour) => `io.vertx.${flavour}redis.`),
    'io.vertx.core.Future.',
    'io.vertx.core.AsyncResult.',
  ],
  parts: [VERTX_COMMANDS, VERTX_FUTURES],
};
