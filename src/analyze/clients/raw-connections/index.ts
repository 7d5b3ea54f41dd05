// Spring's RedisConnection sends bytes, past the serializers of any template.
import { t } from '../../../language/messages';
import { simpleName } from '../../../model/java-types';
import type { Call } from '../../evaluate/model';
import { typeOf, unknown, type Value } from '../../evaluate/values';
import { connectionType } from '../../library/operations';
import { sendAsGiven } from '../../library/overloaded-clients';
import { placeOfClass } from '../../library/places';
import type { ClientLibrary } from '../client-library';

const COMMANDS = /^(?:Default)?(?:String)?Redis\w*(?:Connection|Commands)$|^(?:Jedis|Lettuce)(?:Cluster)?Connection$/;

function onValue(call: Call): Value | undefined {
  const { self, name, scope } = call;
  const type = typeOf(self);
  if (!type) return undefined;
  const owner = simpleName(type);
  if (owner.endsWith('ConnectionFactory')) {
    return /^get(?:Cluster)?Connection$/.test(name) ? unknown(connectionType('RedisConnection')) : undefined;
  }
  if (!COMMANDS.test(owner)) return undefined;
  if (/[cC]ommands$/.test(name)) return unknown(connectionType('RedisCommands'));
  return sendAsGiven(call, placeOfClass('connection', 'RedisConnection', scope), 'bytes');
}

export const RAW_CONNECTIONS: ClientLibrary = {
  name: 'RedisConnection',
  kinds: { connection: t('raw connection') },
  packages: ['org.springframework.data.redis.connection.', 'org.springframework.data.redis.core.RedisConnectionUtils.'],
  parts: [
    { onValue, statics: { 'RedisConnectionUtils.getConnection': () => unknown(connectionType('RedisConnection')) } },
  ],
};
