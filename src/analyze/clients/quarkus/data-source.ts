// A RedisDataSource gives a group of commands for each type of key and value.
import { simpleName, type JavaType } from '../../../model/java-types';
import type { Call } from '../../evaluate/model';
import type { Scope } from '../../evaluate/scope';
import { objectOf, typeOf, type Value } from '../../evaluate/values';
import { FixedClient } from '../../library/fixed-client';
import type { LibraryPart } from '../../library/part';
import { notePlace, placeOfClass } from '../../library/places';
import { sendCommand } from '../../library/redis-commands';
import { knownType } from '../../project/known-types';
import { slotForClass } from './codecs';

const GROUPS = /^(?:value|string|list|set|sortedSet|hash|stream|geo|hyperloglog|pubsub|key)$/;
const DATA_SOURCE = /^(?:Reactive)?(?:Transactional)?RedisDataSource$/;
const COMMANDS =
  /^(?:Reactive)?(?:Transactional)?(?:Value|String|List|Set|SortedSet|Hash|Stream|Geo|HyperLogLog|PubSub|Key)Commands$/;

/** `types` are as in the type arguments: the key, a hash's field, and the value. Those in front may be left out. */
function commandsFor(types: (JavaType | undefined)[], owner: string, isHash: boolean, scope: Scope): FixedClient {
  const [value, ...before] = types.toReversed();
  const string = knownType('String');
  const [field = string, key = string] = isHash ? before : [undefined, ...before];
  const [keys, values] = [key, value].map((type) => slotForClass(type, scope));
  const slots = isHash
    ? { key: keys, hashKey: slotForClass(field, scope), hashValue: values }
    : { key: keys, value: values };
  const place = placeOfClass('quarkus', 'RedisDataSource', scope);
  notePlace(place, { access: 'write', slots }, scope);
  return new FixedClient(slots, place, value, /Reactive|Transactional/.test(owner));
}

function onValue(call: Call): Value | undefined {
  const { self, name, args, scope } = call;
  const type = typeOf(self);
  const owner = type ? simpleName(type) : '';
  if (DATA_SOURCE.test(owner) && GROUPS.test(name)) {
    const classes = args.map((one) => (one.kind === 'class' ? one.type : undefined));
    if (name === 'key') {
      return objectOf(new FixedClient({ key: slotForClass(classes[0] ?? knownType('String'), scope) }, undefined));
    }
    return objectOf(commandsFor(classes, owner, name === 'hash' || name === 'stream', scope));
  }
  // Its type arguments are the classes that it was made with.
  if (!COMMANDS.test(owner) || self.kind !== 'unknown' || owner.includes('Key')) return undefined;
  return sendCommand(call, commandsFor(type!.args, owner, /Hash|Stream/.test(owner), scope));
}

export const QUARKUS_DATA_SOURCE: LibraryPart = { onValue };
