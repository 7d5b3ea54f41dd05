import { t } from '../../../language/messages';
import type { Slot, Slots } from '../../../model/definitions';
import { simpleName, type JavaType } from '../../../model/java-types';
import type { RedisStructure } from '../../../model/uses';
import type { Call, Model } from '../../evaluate/model';
import type { Scope } from '../../evaluate/scope';
import { isText, objectOf, typeOf, unknown, type Value } from '../../evaluate/values';
import { commandTable, type Command, type Row } from '../../library/commands';
import { FixedClient } from '../../library/fixed-client';
import { argumentsOf } from '../../library/operations';
import { notePlace, placeOfCall, placeOfClass, type PlaceName } from '../../library/places';
import { assignedBy, type Assignment } from '../../library/slots';
import { recordUse, type Argument } from '../../library/uses';
import { knownType } from '../../project/known-types';
import type { RedissonModel } from './client';
import { isCodec } from './codecs';

/** The objects that store what their codec writes and nothing else, by the method that gets one. */
const STRUCTURES: readonly [RegExp, RedisStructure][] = [
  [/^get(?:Bucket|AtomicLong|AtomicDouble)$/, 'value'],
  [/^get(?:LocalCached)?Map(?:Cache(?:Native)?)?$/, 'hash'],
  [/^get(?:List|RingBuffer|(?:Priority|Bounded)?(?:Blocking)?(?:Queue|Deque))$/, 'list'],
  [/^getSet$/, 'set'],
  [/^get(?:ScoredSortedSet|SetCache)$/, 'zset'],
  [/^get(?:Sharded)?Topic$/, 'channel'],
];

/** The object's name counts as the first argument. */
const ROWS: Partial<Record<RedisStructure, Row[]>> = {
  value: [
    ['set trySet setIfAbsent setIfExists setAndKeepTTL', 'write', 'kv'],
    ['getAndSet', 'read-write', 'kv', 'one'],
    ['get getAndDelete getAndExpire', 'read', 'k', 'one'],
    ['incrementAndGet decrementAndGet getAndIncrement getAndDecrement addAndGet getAndAdd', 'count', 'k'],
  ],
  hash: [
    ['put putIfAbsent fastPut fastPutIfAbsent fastReplace', 'write', 'khv'],
    ['putAll', 'write', 'kn'],
    ['get getOrDefault', 'read', 'kh', 'one'],
    ['values readAllValues', 'read', 'k', 'many'],
    ['readAllMap', 'read', 'k', 'map'],
    ['addAndGet', 'count', 'kh'],
    ['containsKey remove fastRemove', 'other', 'kh'],
  ],
  list: [
    ['add offer put addFirst addLast offerFirst offerLast', 'write', 'kv'],
    ['addAll', 'write', 'kV'],
    ['get peek poll take pollFirst pollLast', 'read', 'k', 'one'],
    ['readAll range', 'read', 'k', 'many'],
  ],
  set: [
    ['add', 'write', 'kv'],
    ['addAll', 'write', 'kV'],
    ['contains remove', 'other', 'kv'],
    ['readAll', 'read', 'k', 'many'],
  ],
  zset: [
    ['add', 'write', 'k-v'],
    ['addScore', 'write', 'kv'],
    ['valueRange valueRangeReversed readAll', 'read', 'k', 'many'],
    ['first last pollFirst pollLast entryRange entryRangeReversed', 'read', 'k'],
  ],
  channel: [
    ['publish', 'write', 'kv'],
    ['addListener', 'read', 'k'],
  ],
  key: [['delete unlink isExists expire clearExpire remainTimeToLive rename', 'other', 'k']],
};

const commandOf = commandTable(ROWS);

const COUNTER: Slot = { format: 'string', serializer: null, origin: 'preset', reason: t('A counter is plain digits.') };

/** An RBucket, an RMap or the like: one key, and the codec that it is read and written with. */
class RedissonObjectModel extends FixedClient {
  constructor(
    private readonly getter: string,
    private readonly structure: RedisStructure,
    private readonly name: Argument,
    slots: Slots,
    origin: string | undefined,
  ) {
    super(slots, origin);
  }

  override declaredValueType(object?: Value): JavaType | undefined {
    return typeOf(object)?.args.at(-1);
  }

  override call(call: Call): Value | undefined {
    const { self } = call;
    const operation = call.name.replace(/Async$/, '');
    const structure = commandOf('key', operation) ? 'key' : this.structure;
    const command = commandFor(this.getter, structure, operation);
    if (!command || self.kind !== 'object') return undefined;
    // A list's `add(index, element)` has its value last.
    const given = structure === 'list' && operation.startsWith('add') ? argumentsOf(call).slice(-1) : argumentsOf(call);
    const result = recordUse({ call, template: self, structure, operation, command, args: [this.name, ...given] });
    return operation === call.name ? result : unknown();
  }
}

/** A set cache is a sorted set in Redis, and has the methods of a set. */
function commandFor(getter: string, structure: RedisStructure, operation: string): Command | undefined {
  return commandOf(getter === 'getSetCache' && structure === 'zset' ? 'set' : structure, operation);
}

function structureOf(getter: string): RedisStructure | undefined {
  return STRUCTURES.find(([pattern]) => pattern.test(getter))?.[1];
}

/** What a client's `getBucket(name)` and its like return; undefined for any other method. */
export function redissonObject(call: Call, client: RedissonModel): Value | undefined {
  const structure = structureOf(call.name);
  const [name, ...others] = argumentsOf(call);
  if (!call.name.startsWith('get') || !name || !(isText(name.value) || !typeOf(name.value))) return undefined;
  const codec = others.map(({ value }) => value).find(isCodec);
  // An argument that is not seen to be a codec may be one, or may be options that hold one.
  if (!codec && (others.length > 0 || !structure || !isText(name.value))) return undefined;
  const place = codec && placeOfCall('redisson', `R${call.name.slice('get'.length)}`, call);
  const slots = client.slots(codec && assignedBy(call, 'explicit', codec));
  const model = objectModel(call.name, name, slots, place ?? client.source, call.scope);
  return model ? objectOf(model) : unknown();
}

/** `new RedissonMap(codec, …, name)`, also as the superclass of a class of the project. */
export function constructedObject(
  call: Call,
  type: JavaType,
  slotsWith: (codec: Assignment) => Slots,
): Model | undefined {
  const codec = call.args.find(isCodec);
  const name = argumentsOf(call).find(({ value }) => isText(value));
  if (!codec || !name) return undefined;
  const isSuperclass = call.self.kind === 'object';
  const place = isSuperclass
    ? placeOfClass('redisson', simpleName(type), call.scope)
    : placeOfCall('redisson', simpleName(type), call);
  const slots = slotsWith(assignedBy(call, 'explicit', codec));
  return objectModel(simpleName(type).replace('Redisson', 'get'), name, slots, place, call.scope);
}

/** `origin` is the place that gives the object a codec of its own, or else the id of the client. */
function objectModel(
  getter: string,
  name: Argument,
  slots: Slots,
  origin: PlaceName | string | undefined,
  scope: Scope,
): Model | undefined {
  const structure = structureOf(getter);
  if (getter.startsWith('getAtomic')) slots.value = { ...COUNTER, target: knownType(getter.replace('getAtomic', '')) };
  // Each value of a map cache stands behind its idle time and length.
  if (getter === 'getMapCache') slots.hashValue = { ...slots.hashValue!, envelope: { layer: 'map-cache' } };
  if (typeof origin === 'object') {
    const { key, value, hashKey, hashValue } = slots;
    notePlace(
      origin,
      { access: 'write', slots: structure === 'hash' ? { key, hashKey, hashValue } : { key, value } },
      scope,
    );
  }
  return (
    structure &&
    new RedissonObjectModel(getter, structure, name, slots, typeof origin === 'object' ? origin.id : origin)
  );
}
