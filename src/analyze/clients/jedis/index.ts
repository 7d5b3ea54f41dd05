// Jedis has no serializers. Each command takes Strings or bytes, and the code converts its objects itself.
import { t } from '../../../language/messages';
import { simpleName, type JavaType } from '../../../model/java-types';
import type { Call } from '../../evaluate/model';
import { typeOf, unknown, type Value } from '../../evaluate/values';
import { symbolOf } from '../../library/arguments';
import { sendAsGiven, sendWords } from '../../library/overloaded-clients';
import { placeOfClass } from '../../library/places';
import { bytesOfText, readAsText } from '../../library/probe-notes';
import { isBytes, knownType } from '../../project/known-types';
import type { ClientLibrary } from '../client-library';

const CLIENT =
  /^(?:(?:Unified|Sharded|Binary\w*)?Jedis(?:Cluster|Pooled|Sentineled|Sharding)?|Redis(?:Cluster|Sentinel)?Client|\w*Jedis\w*Commands|MultiKey\w*Commands)$/;
/** Their results come later, each in a Response. */
const QUEUED = /Pipeline(?:Base|Commands)?$|Transaction(?:Base)?$/;

function jedisType(name: string): JavaType {
  return knownType(`redis.clients.jedis.${name}`);
}

function onValue(call: Call): Value | undefined {
  const { self, name, scope } = call;
  const type = typeOf(self);
  if (!type) return undefined;
  const owner = simpleName(type);
  if (name === 'getResource' && owner.endsWith('Pool')) return unknown(jedisType('Jedis'));
  const isQueued = QUEUED.test(owner);
  if (!isQueued && !CLIENT.test(owner)) return undefined;
  if (name === 'pipelined' || name === 'multi') return unknown(jedisType('Pipeline'));
  const place = placeOfClass('jedis', 'Jedis', scope);
  if (name === 'sendCommand') return sendWords(symbolOf(call.args[0]), call.args.slice(1), call, place) ?? unknown();
  return sendAsGiven(call, place, owner.includes('Binary') ? 'bytes' : 'string', isQueued);
}

export const JEDIS: ClientLibrary = {
  name: 'Jedis',
  kinds: { jedis: t('client') },
  packages: ['redis.clients.'],
  groups: ['redis.clients'],
  memberWords: /[Jj]edis|Pipeline$|Transaction$|^Pool$|Commands$/,
  parts: [
    {
      onValue,
      statics: {
        'SafeEncoder.encode': (call) => {
          const [given = unknown()] = call.args;
          const plain = { ...call, args: [] };
          return isBytes(typeOf(given)) ? readAsText(given, plain) : bytesOfText(given, plain);
        },
      },
    },
  ],
};
