import { t } from '../../../language/messages';
import type { Encoding } from '../../../model/definitions';
import { simpleName, type JavaType } from '../../../model/java-types';
import { isBefore, type KryoFacts } from '../../../model/serializer-facts';
import type { Call } from '../../evaluate/model';
import type { Scope } from '../../evaluate/scope';
import {
  isNull,
  literalOf,
  modelOf,
  objectOf,
  optionsOf,
  presentOptions,
  truthOf,
  typeOf,
  type Value,
} from '../../evaluate/values';
import { UNKNOWN_ENCODING } from '../../library/encodings';
import { MapperModel, mapperStatesOf } from '../../library/jackson/mapper';
import {
  adding,
  inOrder,
  jacksonEncoding,
  NEW_MAPPER,
  withFacts,
  withFeatures,
  withTyping,
} from '../../library/jackson/mapper-state';
import { newKryoFacts } from '../../library/kryo';
import type { LibraryPart } from '../../library/part';
import { encodingsOf, FixedSerializer, SerializerModel, writing } from '../../library/serializers';
import { isType, knownType } from '../../project/known-types';

/** What each of the Jackson codecs does to its mapper. */
const CODEC_SET_UP = inOrder([
  withFacts({ inclusion: 'NON_NULL', contentInclusion: undefined }),
  adding(
    'visibility',
    { accessor: 'FIELD', level: 'ANY' },
    ...['GETTER', 'SETTER', 'CREATOR'].map((accessor) => ({ accessor, level: 'NONE' })),
  ),
  withFeatures({
    FAIL_ON_UNKNOWN_PROPERTIES: false,
    WRITE_BIGDECIMAL_AS_PLAIN: true,
    FAIL_ON_EMPTY_BEANS: false,
    SORT_PROPERTIES_ALPHABETICALLY: true,
  }),
  adding('mixIns', { target: 'java.lang.Throwable', source: 'org.redisson.codec.JsonJacksonCodec$ThrowableMixIn' }),
]);

const CODEC_TYPING = inOrder([
  withTyping({ format: 'json-typed', dialect: 'jackson-property', typing: 'redisson', hintProperty: '@class' }),
  withFacts({ validator: undefined }),
]);

/** JsonJacksonCodec, or TypedJsonJacksonCodec, which writes no class hints and is told its classes. */
class JacksonCodec extends SerializerModel {
  private readonly mapper: MapperModel;

  constructor(
    type: JavaType,
    private readonly args: Value[],
    scope: Scope,
  ) {
    super(type);
    const given = args.find((argument) => /Mapper$/.test(typeOf(argument)?.name ?? ''));
    this.mapper = new MapperModel(scope, given ? mapperStatesOf(given) : [NEW_MAPPER]);
    this.mapper.update(CODEC_SET_UP);
    if (!simpleName(type).startsWith('Typed')) this.mapper.update(CODEC_TYPING);
  }

  encodings({ machine }: Scope, writer?: string): Encoding[] {
    const serializer = simpleName(this.type);
    const library = serializer.includes('3') ? 'jackson3' : 'jackson2';
    return this.mapper.states.map((state) => {
      const encoding = jacksonEncoding(state, { serializer, library, target: this.target(writer) }, machine.versions);
      return { ...encoding, json: { ...encoding.json!, ownReader: true } };
    });
  }

  /** The classes are `(value)`, `(mapKey, mapValue)` or all three. What has none is read as an Object. */
  private target(writer: string | undefined): JavaType | undefined {
    const classes = simpleName(this.type).startsWith('Typed') ? this.args.filter((one) => one.kind !== 'object') : [];
    const [value, mapKey, mapValue] = classes.length === 2 ? [undefined, ...classes] : classes;
    const given = writer === 'getMapKeyEncoder' ? mapKey : writer === 'getMapValueEncoder' ? mapValue : value;
    if (!given || isNull(given)) return knownType('Object');
    return given.kind === 'class' ? given.type : undefined;
  }

  override call(call: Call): Value | undefined {
    return call.name === 'getObjectMapper' ? objectOf(this.mapper) : super.call(call);
  }
}

/** For `Kryo5Codec(allowedClasses, useReferences)` and `KryoCodec(classes)`, each with or without a class loader. */
function codecKryo({ args, scope }: Pick<Call, 'args' | 'scope'>, codec: string): KryoFacts {
  const { project, versions } = scope.machine;
  const facts = { ...newKryoFacts(scope), ...(versions.redisson && { redissonVersion: versions.redisson }) };
  const isKryo5 = codec === 'Kryo5Codec';
  const hasClasses = isKryo5 ? args.length > 1 : args.length > 0 && !isType(typeOf(args[0]), 'ClassLoader');
  if (!hasClasses) return facts;
  const list = isKryo5 ? args.at(-2) : args[0];
  const classIn = (item: Value): JavaType | undefined => {
    const name = literalOf(item);
    return item.kind === 'class'
      ? item.type
      : name
        ? project.classes.qualified(name, scope.frame.owner.unit.file)
        : undefined;
  };
  const registered = list?.kind === 'list' ? list.items.map(classIn) : [undefined];
  const references = isKryo5 ? truthOf(args.at(-1)) : false;
  if (references === undefined || !registered.every((type) => type !== undefined)) {
    return { ...facts, unread: [t('The arguments of {codec} cannot be followed.', { codec })] };
  }
  return { ...facts, registered, ...(isKryo5 && { references, registrationRequired: registered.length > 0 }) };
}

function kryoCodec(call: Pick<Call, 'args' | 'scope'>, serializer: string): Encoding {
  return { format: 'kryo', serializer, kryo: codecKryo(call, serializer) };
}

export function defaultCodec(scope: Scope): Encoding {
  const version = scope.machine.versions.redisson;
  if (!version) return UNKNOWN_ENCODING;
  const isLate2 = !isBefore(version, 2, 15) && isBefore(version, 3);
  if (isBefore(version, 3, 10) && !isLate2) {
    return new JacksonCodec(knownType('JsonJacksonCodec'), [], scope).encodings(scope)[0]!;
  }
  if (isBefore(version, 3, 13)) return { format: 'fst', serializer: 'FstCodec' };
  return isBefore(version, 3, 19)
    ? { format: 'marshalling', serializer: 'MarshallingCodec' }
    : kryoCodec({ args: [], scope }, 'Kryo5Codec');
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

export function isCodec(value: Value): boolean {
  return presentOptions(value).some(
    (option) => /Codec$/.test(typeOf(option)?.name ?? '') || modelOf(option, SerializerModel),
  );
}

const CODECS: NonNullable<LibraryPart['constructors']> = {
  'JsonJacksonCodec JsonJackson3Codec TypedJsonJacksonCodec TypedJsonJackson3Codec': ({ args, scope }, type) =>
    new JacksonCodec(type, args, scope),
  'Kryo5Codec KryoCodec': (call, type) => new FixedSerializer(kryoCodec(call, simpleName(type)), type),
  MarshallingCodec: writing('marshalling'),
  FstCodec: writing('fst'),
  SerializationCodec: writing('jdk'),
  'StringCodec LongCodec IntegerCodec DoubleCodec Utf8StringCodec': writing('string'),
  ByteArrayCodec: writing('bytes'),
  MsgPackJacksonCodec: writing('msgpack'),
  CborJacksonCodec: writing('cbor'),
  ProtobufCodec: writing('protobuf'),
  SmileJacksonCodec: writing('smile'),
  'FuryCodec ForyCodec': writing('fory'),
  'AvroJacksonCodec IonJacksonCodec': writing('other'),
  'LZ4Codec LZ4CodecV2 SnappyCodec SnappyCodecV2 ZStdCodec': ({ args }, type) =>
    new DelegatingCodec(type, () => args.find(isCodec), true),
  CompositeCodec: ({ args: [mapKey, mapValue, value = mapValue] }, type) =>
    new DelegatingCodec(
      type,
      (writer) => (writer === 'getMapKeyEncoder' ? mapKey : writer === 'getMapValueEncoder' ? mapValue : value),
      false,
    ),
};

/** Each codec's shared instance, such as `StringCodec.INSTANCE`. */
const INSTANCES = Object.entries(CODECS).map(([names, construct]) => {
  const fields = names.split(' ').map((name) => `${name}.INSTANCE`);
  const instance = (call: Call): Value | undefined =>
    call.self.kind === 'static' ? objectOf(construct(call, call.self.type)!) : undefined;
  return [fields.join(' '), instance] as const;
});

export const REDISSON_CODECS: LibraryPart = { constructors: CODECS, statics: Object.fromEntries(INSTANCES) };
