import { isBefore } from '../../model/serializer-facts';
import type { Encoding } from '../../model/definitions';
import { simpleName, type JavaType } from '../../model/java-types';
import type { Call, Model } from '../evaluate/model';
import type { Scope } from '../evaluate/scope';
import { modelOf, objectOf, optionsOf, presentOptions, typeOf, type Value } from '../evaluate/values';
import { knownType } from '../project/known-types';
import { jacksonEncodings, mapperStatesOf, type MapperState } from './jackson';
import type { LibraryPart } from './part';
import { encodingsOf, FixedSerializer, SerializerModel, UNKNOWN_ENCODING, writing } from './serializers';

const HINTED: MapperState = {
  format: 'json-typed',
  dialect: 'jackson-property',
  typing: 'redisson',
  fieldAccess: true,
};

function jsonCodec(state: MapperState, name: string, target?: JavaType): Encoding {
  const encoding = jacksonEncodings([state], name, name.includes('3') ? 'jackson3' : 'jackson2', target)[0]!;
  return { ...encoding, json: { ...encoding.json!, ownReader: true } };
}

export function defaultCodec({ machine }: Scope): Encoding {
  const version = machine.versions.redisson;
  if (!version) return UNKNOWN_ENCODING;
  const isLate2 = !isBefore(version, 2, 15) && isBefore(version, 3);
  if (isBefore(version, 3, 10) && !isLate2) {
    return jsonCodec(HINTED, 'JsonJacksonCodec', knownType('Object'));
  }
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

export function isCodec(value: Value): boolean {
  return presentOptions(value).some(
    (option) => /Codec$/.test(typeOf(option)?.name ?? '') || modelOf(option, SerializerModel),
  );
}

function jacksonCodec({ args }: Call, type: JavaType): Model {
  const name = simpleName(type);
  const mapper = args.find((argument) => /Mapper$/.test(typeOf(argument)?.name ?? ''));
  const given = mapper ? mapperStatesOf(mapper)[0] : undefined;
  const state = name.startsWith('Typed') ? (given ?? { format: 'json' as const }) : { ...given, ...HINTED };
  return new FixedSerializer(jsonCodec(state, name), type);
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

export const REDISSON_CODECS: LibraryPart = { constructors: CODECS, statics: Object.fromEntries(INSTANCES) };
