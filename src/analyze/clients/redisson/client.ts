import { t } from '../../../language/messages';
import type { CacheSettings, Slot, SlotName, Slots } from '../../../model/definitions';
import type { JavaType } from '../../../model/java-types';
import type { Cell } from '../../evaluate/heap';
import { Model, type Call, type Description } from '../../evaluate/model';
import { defined, touch, type Scope } from '../../evaluate/scope';
import { modelOf, objectOf, presentOptions, unknown, type Value } from '../../evaluate/values';
import { describeCaches } from '../../library/cache-configurations';
import { CacheManagerModel } from '../../library/cache-managers';
import { STRING } from '../../library/encodings';
import { RedisClientModel } from '../../library/operations';
import type { LibraryPart } from '../../library/part';
import { assignedBy, slotOf, unknownAssignment, type Assignment } from '../../library/slots';
import { knownType } from '../../project/known-types';
import type { Unit } from '../../syntax/ir';
import { defaultCodec, isCodec } from './codecs';
import { clientReadBy } from './config-files';
import { constructedObject, redissonObject } from './objects';

/** Redisson's Config, and the client that is created from it. */
export class RedissonModel extends RedisClientModel {
  override readonly isFluent = true;
  override readonly isOneOfMany = true;
  private readonly codec: Cell<Assignment>;
  /** True once a NameMapper is set, which as a rule puts a prefix before each name. */
  mapsNames = false;

  constructor(
    private readonly scope: Scope,
    initial?: Assignment,
  ) {
    super(knownType('RedissonClient'));
    const version = scope.machine.versions.redisson?.join('.');
    const reason = version
      ? t('Nothing sets a codec, so the default of Redisson {version} applies.', { version })
      : t('Nothing sets a codec, and the default depends on the version of Redisson, which is not known.');
    this.codec = scope.machine.heap.cell(initial ?? { serializer: defaultCodec(scope), origin: 'default', reason });
  }

  /** With a codec that one object is given, or else with the client's. */
  slots(own?: Assignment): Slots {
    const through = (writer: string): Slot =>
      slotOf(
        (own ? [own] : this.codec.options).map((codec) => ({ ...codec, writer })),
        this.scope,
      );
    const name = { ...STRING, serializer: null, stringsOnly: undefined, ...(this.mapsNames && { prefixed: true }) };
    return {
      key: slotOf([{ serializer: name, origin: 'preset', reason: t('Redisson writes names as strings.') }], this.scope),
      value: through('getValueEncoder'),
      hashKey: through('getMapKeyEncoder'),
      hashValue: through('getMapValueEncoder'),
    };
  }

  slot(name: SlotName): Slot {
    return this.slots()[name]!;
  }

  override describe(): Description {
    return { kind: 'redisson', slots: this.slots() };
  }

  override call(call: Call): Value | undefined {
    if (/^use\w+Servers?$/.test(call.name)) return objectOf(new ServersModel(this));
    if (/^(?:reactive|rxJava|createBatch|createTransaction)$/.test(call.name)) return call.self;
    this.mapsNames ||= call.name === 'setNameMapper';
    if (call.name !== 'setCodec') return redissonObject(call, this);
    call.scope.machine.heap.write(this.codec, assignedBy(call));
    touch(call.self, call.scope);
    return call.self;
  }

  override unknownCall({ name }: Call): Value | undefined {
    // A lock, and any other object without a codec, is not the Config.
    return name.startsWith('set') ? undefined : unknown();
  }

  override escape(call: Call): void {
    if (this.isSettled || this.codec.options.some(({ origin }) => origin !== 'default')) return;
    this.scope.machine.heap.write(
      this.codec,
      unknownAssignment(
        t('The Config is passed to {method}(), which cannot be followed.', { method: call.name }),
        call.site,
      ),
    );
  }
}

/** What `useSingleServer()` and its like return. */
class ServersModel extends Model {
  override readonly isFluent = true;

  constructor(private readonly config: RedissonModel) {
    super(knownType('BaseConfig'));
  }

  call({ name }: Call): undefined {
    this.config.mapsNames ||= name === 'setNameMapper';
  }
}

class RedissonCacheManager extends CacheManagerModel {
  constructor(
    type: JavaType,
    private client: RedissonModel,
  ) {
    super(type);
  }

  /** Each cache is one hash, whose fields are the cache's keys. */
  settingsOf(): CacheSettings {
    const { key, hashKey, hashValue } = this.client.slots();
    return { slots: { key, value: hashValue, hashKey, hashValue } };
  }

  describe(): Description {
    return { ...describeCaches([this.settingsOf()]), borrowsSlots: true };
  }

  call(call: Call): Value | undefined {
    if (call.name !== 'setCodec') return undefined;
    this.client = new RedissonModel(call.scope, assignedBy(call));
    return call.self;
  }
}

export function unknownClient(scope: Scope, reason: string): RedissonModel {
  return new RedissonModel(scope, unknownAssignment(reason));
}

/** `Config` is a common name, so under wildcard imports its own package must be among them. */
function isRedissonConfig({ name }: JavaType, { imports }: Unit): boolean {
  return name.includes('.') || imports.some(({ path }) => path.startsWith('org.redisson.config'));
}

export const REDISSON_CLIENTS: LibraryPart = {
  constructors: {
    Config: ({ args, scope, site }, type) => {
      if (!isRedissonConfig(type, site.unit)) return undefined;
      return args.length > 0 ? unknownClient(scope, t('It is a copy of another Config.')) : new RedissonModel(scope);
    },
    'RedissonBucket RedissonMap RedissonMapCache RedissonList RedissonSet RedissonQueue RedissonBlockingQueue RedissonDeque RedissonBlockingDeque RedissonTopic':
      (call, type) => constructedObject(call, type, (codec) => new RedissonModel(call.scope).slots(codec)),
    RedissonSpringCacheManager: (call, type) => {
      const codec = call.args.slice(1).find(isCodec);
      const client = codec
        ? new RedissonModel(call.scope, assignedBy(call, 'explicit', codec))
        : modelOf(call.args[0], RedissonModel);
      return new RedissonCacheManager(
        type,
        client ?? unknownClient(call.scope, t("The client's codec cannot be followed.")),
      );
    },
  },
  statics: {
    'Config.fromYAML Config.fromJSON': (call) => defined(clientReadBy(call), call.scope),
    'Redisson.create Redisson.createReactive Redisson.createRx': ({ args: [config], scope }) => {
      const clients = presentOptions(config).filter((option) => modelOf(option, RedissonModel));
      for (const client of clients) touch(client, scope);
      if (clients.length > 0) return config;
      return defined(
        config ? unknownClient(scope, t('The Config cannot be followed.')) : new RedissonModel(scope),
        scope,
      );
    },
  },
  placeholders: {
    Config: (type, scope, reason) =>
      isRedissonConfig(type, scope.frame.owner.unit)
        ? Object.assign(unknownClient(scope, reason), { isSettled: true })
        : undefined,
    'RedissonClient RedissonReactiveClient RedissonRxClient RBatch': (_, scope, reason) =>
      Object.assign(unknownClient(scope, reason), { isSettled: true }),
  },
};
