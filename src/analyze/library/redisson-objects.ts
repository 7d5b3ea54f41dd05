import type { Slot, SlotName, Slots } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import type { RedisStructure } from '../../model/uses';
import type { Call, Model } from '../evaluate/model';
import { isText, objectOf, typeOf, unknown, type Value } from '../evaluate/values';
import { knownType } from '../project/known-types';
import { commandTable, type Row } from './commands';
import { argumentsOf, RedisClientModel } from './operations';
import { isCodec } from './redisson-codecs';
import { recordUse, type Argument } from './uses';

/** The objects that store what their codec writes and nothing else, by the method that gets one. */
const STRUCTURES: readonly [RegExp, RedisStructure][] = [
  [/^get(?:Bucket|AtomicLong|AtomicDouble)$/, 'value'],
  [/^get(?:LocalCached)?Map(?:Cache)?$/, 'hash'],
  [/^get(?:List|(?:Blocking)?(?:Queue|Deque))$/, 'list'],
  [/^getSet$/, 'set'],
  [/^getScoredSortedSet$/, 'zset'],
  [/^getTopic$/, 'channel'],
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

const COUNTER: Slot = { format: 'string', serializer: null, origin: 'preset', reason: 'A counter is plain digits.' };

/** An RBucket, an RMap or the like: one key, and the codec that it is read and written with. */
class RedissonObjectModel extends RedisClientModel {
  constructor(
    private readonly structure: RedisStructure,
    private readonly name: Argument,
    private readonly slots: Slots,
  ) {
    super(knownType('RObject'));
  }

  slot(name: SlotName): Slot {
    return this.slots[name]!;
  }

  override declaredValueType(object: Value): JavaType | undefined {
    return typeOf(object)?.args.at(-1);
  }

  override call(call: Call): Value | undefined {
    const { self } = call;
    const operation = call.name.replace(/Async$/, '');
    const structure = commandOf('key', operation) ? 'key' : this.structure;
    const command = commandOf(structure, operation);
    if (!command || self.kind !== 'object') return undefined;
    // A list's `add(index, element)` has its value last.
    const given = structure === 'list' && operation.startsWith('add') ? argumentsOf(call).slice(-1) : argumentsOf(call);
    const result = recordUse({ call, template: self, structure, operation, command, args: [this.name, ...given] });
    return operation === call.name ? result : unknown();
  }
}

/** What a client's `getBucket(name)` and its like return; undefined for any other method. */
export function redissonObject(call: Call, client: Model, slotsOfCodec: () => Slots): Value | undefined {
  const structure = STRUCTURES.find(([getter]) => getter.test(call.name))?.[1];
  const [name, ...others] = argumentsOf(call);
  if (!structure || !name || !isText(name.value)) return undefined;
  // An argument that is not seen to be a codec may be one, or may be options that hold one.
  if (others.length > 0 && !others.some(({ value }) => isCodec(value))) return undefined;
  const slots = slotsOfCodec();
  if (call.name.startsWith('getAtomic')) {
    slots.value = { ...COUNTER, target: knownType(call.name.replace('getAtomic', '')) };
  }
  // Each value of a map cache stands behind its idle time and length.
  if (call.name === 'getMapCache') slots.hashValue = { ...slots.hashValue!, wrapped: true };
  const model = new RedissonObjectModel(structure, name, slots);
  return objectOf(Object.assign(model, { source: client.source, isSettled: true }));
}
