// Caches that the code makes and calls itself.
import { t } from '../../../language/messages';
import type { Slots } from '../../../model/definitions';
import type { JavaType } from '../../../model/java-types';
import { patternLabel, patternOfText } from '../../../model/uses';
import { Model, type Call } from '../../evaluate/model';
import type { Scope } from '../../evaluate/scope';
import {
  concatenation,
  isText,
  keyPatternOf,
  modelOf,
  objectOf,
  truthOf,
  typeOf,
  unknown,
  type Value,
} from '../../evaluate/values';
import { symbolOf } from '../../library/arguments';
import { commandTable } from '../../library/commands';
import { FixedClient } from '../../library/fixed-client';
import { argumentsOf } from '../../library/operations';
import type { LibraryPart } from '../../library/part';
import { notePlace, placeOfClass, type PlaceName } from '../../library/places';
import { assignedBy, slotOf, type Assignment } from '../../library/slots';
import { recordUse } from '../../library/uses';
import { knownType } from '../../project/known-types';
import { areaNamed, KEY_SLOT } from './areas';
import { encodingOfPolicy, policyOf } from './encoders';

const commandOf = commandTable({
  value: [
    ['put putIfAbsent PUT PUT_IF_ABSENT', 'write', 'kv'],
    ['computeIfAbsent', 'read-write', 'kv', 'one'],
    ['get', 'read', 'k', 'one'],
    ['GET', 'read', 'k'],
    ['remove REMOVE', 'other', 'k'],
  ],
});
const BULK: Readonly<Record<string, string>> = {
  putAll: 'put',
  PUT_ALL: 'put',
  getAll: 'GET',
  GET_ALL: 'GET',
  removeAll: 'remove',
};

class CacheModel extends FixedClient {
  constructor(
    private readonly prefix: Value,
    slots: Slots,
    place: PlaceName,
  ) {
    super(slots, place);
  }

  override declaredValueType(cache?: Value): JavaType | undefined {
    return typeOf(cache)?.args[1];
  }

  override call(call: Call): Value | undefined {
    const { self, name, nameSite } = call;
    const isBulk = Object.hasOwn(BULK, name);
    const command = commandOf('value', isBulk ? BULK[name]! : name);
    const [key, value] = argumentsOf(call);
    if (!command || !key || self.kind !== 'object') return undefined;
    const isGiven = value && !isBulk && name !== 'computeIfAbsent';
    const args = [
      // A key that is no String is turned into text in a way that a setting decides.
      { site: key.site, value: concatenation([this.prefix, !isBulk && isText(key.value) ? key.value : unknown()]) },
      isGiven ? value : { site: nameSite, value: unknown(this.declaredValueType(self)) },
      ...argumentsOf(call).slice(2),
    ];
    return recordUse({ call, template: self, structure: 'value', operation: name, command, args });
  }
}

/** `prefix` has a `*` for text that is not known. */
export function remoteCache(prefix: string, slots: Slots, place: PlaceName, scope: Scope): Value {
  notePlace(place, { access: 'write', slots }, scope);
  const parts = patternOfText(prefix).map((text) => ({ text: text ?? undefined }));
  return objectOf(new CacheModel({ kind: 'text', parts }, slots, place));
}

function textOf(value: Value | undefined): string {
  return value ? patternLabel(keyPatternOf(value)) : '';
}

/** A QuickConfig, or the builder of a Redis cache. */
class BuilderModel extends Model {
  override readonly isFluent = true;
  private encoder?: Assignment;
  private isLocal = false;
  private hasAreaInPrefix = false;

  constructor(
    private name: string,
    /** Absent for a builder, which has all its settings in the code. */
    private readonly area?: string,
  ) {
    super(knownType('CacheBuilder'));
  }

  call(call: Call): Value | undefined {
    const { name, args, scope } = call;
    if (name === 'buildCache') return this.build(call);
    if (name === 'cacheType') this.isLocal = symbolOf(args[0]) === 'LOCAL';
    if (name === 'useAreaInPrefix') this.hasAreaInPrefix = truthOf(args[0]) === true;
    if (/^(?:setK|k)eyPrefix$/.test(name)) this.name = textOf(args[0]);
    if (!/^(?:setV|v)alueEncoder$/.test(name)) return undefined;
    this.encoder = { ...assignedBy(call), serializer: encodingOfPolicy(policyOf(args[0]), scope) };
    // A builder that is handed to JetCache's configuration makes no cache here.
    if (!this.area) {
      notePlace(placeOfClass('jetcache', 'JetCache', scope), { access: 'write', slots: this.ownSlots(scope) }, scope);
    }
    return call.self;
  }

  private ownSlots(scope: Scope): Slots {
    const usual: Assignment = {
      serializer: encodingOfPolicy('java', scope),
      origin: 'default',
      reason: t('Nothing sets a valueEncoder, so JetCache uses JDK serialization.'),
    };
    return { key: KEY_SLOT, value: slotOf([this.encoder ?? usual], scope) };
  }

  build({ scope }: Call): Value {
    const place = placeOfClass('jetcache', 'JetCache', scope);
    if (!this.area) return remoteCache(this.name, this.ownSlots(scope), place, scope);
    const area = this.isLocal ? undefined : areaNamed(this.area, this.encoder, scope);
    const prefix = `${area?.prefix}${this.hasAreaInPrefix ? `${this.area}_` : ''}${this.name}`;
    return area ? remoteCache(prefix, { key: KEY_SLOT, value: area.value }, place, scope) : unknown();
  }
}

export const JETCACHE_CACHES: LibraryPart = {
  onValue: (call) => (call.name === 'getOrCreateCache' ? modelOf(call.args[0], BuilderModel)?.build(call) : undefined),
  statics: {
    'QuickConfig.newBuilder': ({ args }) =>
      objectOf(new BuilderModel(textOf(args.at(-1)), args[1] ? textOf(args[0]) : 'default')),
    'RedisCacheBuilder.createRedisCacheBuilder RedisLettuceCacheBuilder.createRedisLettuceCacheBuilder RedisSpringDataCacheBuilder.createBuilder RedissonCacheBuilder.createBuilder':
      () => objectOf(new BuilderModel('*')),
  },
};
