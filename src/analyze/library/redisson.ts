import type { CacheSettings, Encoding, Slots } from '../../model/definitions';
import { simpleName, type JavaType } from '../../model/java-types';
import type { Cell } from '../evaluate/heap';
import { Model, type Call, type Description } from '../evaluate/model';
import { touch, type Scope } from '../evaluate/scope';
import { modelOf, objectOf, optionsOf, presentOptions, typeOf, type Value } from '../evaluate/values';
import { knownType } from '../project/known-types';
import { isBefore } from '../project/modules';
import { describeCaches } from './cache-configurations';
import { CacheManagerModel } from './cache-managers';
import { jacksonEncodings, mapperStatesOf, type MapperState } from './jackson';
import type { LibraryPart } from './part';
import { encodingsOf, FixedSerializer, SerializerModel, STRING, UNKNOWN_ENCODING, writing } from './serializers';
import { assignedBy, slotOf, unknownAssignment, type Assignment } from './slots';

const HINTED: MapperState = {
  format: 'json-typed',
  dialect: 'jackson-property',
  typing: 'redisson',
  fieldAccess: true,
};

function defaultCodec({ machine }: Scope): Encoding {
  const version = machine.versions.redisson;
  if (!version) return UNKNOWN_ENCODING;
  const isLate2 = !isBefore(version, 2, 15) && isBefore(version, 3);
  if (isBefore(version, 3, 10) && !isLate2)
    return jacksonEncodings([HINTED], 'JsonJacksonCodec', 'jackson2', knownType('Object'))[0]!;
  if (isBefore(version, 3, 13)) return { format: 'fst', serializer: 'FstCodec' };
  return isBefore(version, 3, 19)
    ? { format: 'marshalling', serializer: 'MarshallingCodec' }
    : { format: 'kryo', serializer: 'Kryo5Codec' };
}

/** A codec that hands its work to others: a compressor, or CompositeCodec. */
class DelegatingCodec extends SerializerModel {
  constructor(
    type: JavaType,
    private readonly delegate: (writer: string | undefined) => Value | undefined,
    private readonly wrapped: boolean,
  ) {
    super(type);
  }

  encodings(scope: Scope, writer?: string): Encoding[] {
    const inner = this.delegate(writer);
    const encodings = inner
      ? optionsOf(inner).flatMap((option) => encodingsOf(option, scope, writer))
      : [defaultCodec(scope)];
    return this.wrapped
      ? encodings.map((encoding) => ({ ...encoding, serializer: simpleName(this.type), wrapped: true }))
      : encodings;
  }
}

/** Redisson's Config, and the client that is created from it. */
export class RedissonModel extends Model {
  override readonly isFluent = true;
  private readonly codec: Cell<Assignment>;

  constructor(
    private readonly scope: Scope,
    initial?: Assignment,
  ) {
    super(knownType('RedissonClient'));
    const version = scope.machine.versions.redisson?.join('.');
    const reason = version
      ? `Nothing sets a codec, so the default of Redisson ${version} applies.`
      : 'Nothing sets a codec, and the default depends on the version of Redisson, which is not known.';
    this.codec = scope.machine.heap.cell(initial ?? { serializer: defaultCodec(scope), origin: 'default', reason });
  }

  slots(): Slots {
    const through = (writer: string): Slots['key'] =>
      slotOf(
        this.codec.options.map((codec) => ({ ...codec, writer })),
        this.scope,
      );
    const key = slotOf(
      [{ serializer: { ...STRING, serializer: null }, origin: 'preset', reason: 'Redisson writes names as strings.' }],
      this.scope,
    );
    return {
      key,
      value: through('getValueEncoder'),
      hashKey: through('getMapKeyEncoder'),
      hashValue: through('getMapValueEncoder'),
    };
  }

  override describe(): Description {
    return { kind: 'redisson', slots: this.slots() };
  }

  call(call: Call): Value | undefined {
    if (call.name !== 'setCodec') return undefined;
    call.scope.machine.heap.write(this.codec, assignedBy(call));
    touch(call.self, call.scope);
    return call.self;
  }

  override unknownCall({ name }: Call): Value | undefined {
    // Servers and Redis objects are not the Config.
    return name.startsWith('set') ? undefined : { kind: 'unknown' };
  }

  override escape(call: Call): void {
    if (this.isSettled || this.codec.options.some(({ origin }) => origin !== 'default')) return;
    this.scope.machine.heap.write(
      this.codec,
      unknownAssignment(`The Config is passed to ${call.name}(), which cannot be followed.`, call.site),
    );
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

function unknownClient(scope: Scope, reason: string): RedissonModel {
  return new RedissonModel(scope, unknownAssignment(reason));
}

function touchedClient(model: RedissonModel, scope: Scope): Value {
  const value = objectOf(model);
  touch(value, scope);
  return value;
}

function isCodec(value: Value): boolean {
  return presentOptions(value).some(
    (option) => /Codec$/.test(typeOf(option)?.name ?? '') || modelOf(option, SerializerModel),
  );
}

function jacksonCodec({ args }: Call, type: JavaType): Model {
  const name = simpleName(type);
  const mapper = args.find((argument) => /Mapper$/.test(typeOf(argument)?.name ?? ''));
  const given = mapper ? mapperStatesOf(mapper)[0] : undefined;
  const state = name.startsWith('Typed') ? (given ?? { format: 'json' as const }) : { ...given, ...HINTED };
  return new FixedSerializer(jacksonEncodings([state], name, name.includes('3') ? 'jackson3' : 'jackson2')[0]!, type);
}

const CODECS: NonNullable<LibraryPart['constructors']> = {
  'JsonJacksonCodec JsonJackson3Codec TypedJsonJacksonCodec TypedJsonJackson3Codec': jacksonCodec,
  'Kryo5Codec KryoCodec': writing('kryo'),
  MarshallingCodec: writing('marshalling'),
  FstCodec: writing('fst'),
  SerializationCodec: writing('jdk'),
  'StringCodec LongCodec IntegerCodec DoubleCodec Utf8StringCodec': writing('string'),
  ByteArrayCodec: writing('bytes'),
  MsgPackJacksonCodec: writing('msgpack'),
  CborJacksonCodec: writing('cbor'),
  ProtobufCodec: writing('protobuf'),
  'SmileJacksonCodec AvroJacksonCodec IonJacksonCodec FuryCodec ForyCodec': writing('other'),
  'LZ4Codec LZ4CodecV2 SnappyCodec SnappyCodecV2 ZStdCodec': ({ args }, type) =>
    new DelegatingCodec(type, () => args.find(isCodec), true),
  CompositeCodec: ({ args: [mapKey, mapValue, value = mapValue] }, type) =>
    new DelegatingCodec(
      type,
      (writer) => (writer === 'getMapKeyEncoder' ? mapKey : writer === 'getMapValueEncoder' ? mapValue : value),
      false,
    ),
};

/** Each codec's shared instance: `StringCodec.INSTANCE`, or Lettuce's `StringCodec.UTF8`. */
const INSTANCES = Object.entries(CODECS).map(([names, construct]) => {
  const fields = names.split(' ').flatMap((name) => ['INSTANCE', 'UTF8', 'ASCII'].map((field) => `${name}.${field}`));
  const instance = (call: Call): Value | undefined =>
    call.self.kind === 'static' ? objectOf(construct(call, call.self.type)!) : undefined;
  return [fields.join(' '), instance] as const;
});

export const REDISSON: LibraryPart = {
  constructors: {
    ...CODECS,
    Config: ({ args, scope, site }, type) => {
      const isRedisson = type.name.includes('.')
        ? type.name.startsWith('org.redisson.')
        : site.unit.text.includes('org.redisson.config');
      if (!isRedisson) return undefined;
      return args.length > 0 ? unknownClient(scope, 'It is a copy of another Config.') : new RedissonModel(scope);
    },
    RedissonSpringCacheManager: (call, type) => {
      const codec = call.args.slice(1).find(isCodec);
      const client = codec
        ? new RedissonModel(call.scope, assignedBy(call, 'explicit', codec))
        : modelOf(call.args[0], RedissonModel);
      return new RedissonCacheManager(
        type,
        client ?? unknownClient(call.scope, "The client's codec cannot be followed."),
      );
    },
  },
  statics: {
    ...Object.fromEntries(INSTANCES),
    'Config.fromYAML Config.fromJSON': ({ scope }) =>
      touchedClient(unknownClient(scope, 'The Config is read from a file.'), scope),
    'Redisson.create Redisson.createReactive Redisson.createRx': ({ args: [config], scope }) => {
      const clients = presentOptions(config).filter((option) => modelOf(option, RedissonModel));
      for (const client of clients) touch(client, scope);
      if (clients.length > 0) return config;
      return touchedClient(
        config ? unknownClient(scope, 'The Config cannot be followed.') : new RedissonModel(scope),
        scope,
      );
    },
  },
};
