import { t } from '../../../language/messages';
import { observedRule } from '../../rules/observed';
import type { ClientLibrary } from '../client-library';
import { describeOwnCodec, LETTUCE_CODECS } from './codecs';
import { LETTUCE_CONNECTIONS } from './connections';

export const LETTUCE: ClientLibrary = {
  name: 'Lettuce',
  kinds: { lettuce: t('Lettuce codec') },
  packages: ['io.lettuce.', 'com.lambdaworks.redis.'],
  groups: ['io.lettuce', 'biz.paluch.redis'],
  fileWords: /io\.lettuce\./,
  parts: [LETTUCE_CODECS, LETTUCE_CONNECTIONS],
  beans: { types: /^StatefulRedis\w*Connection$|^Redis\w*Commands$/ },
  onClass: ({ declaration }) =>
    declaration.interfaces.some(({ name }) => name === 'RedisCodec')
      ? (scope, self) => describeOwnCodec(self, scope)
      : undefined,
  rules: [observedRule('unflipped-buffer')],
};
