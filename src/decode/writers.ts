import type { Decoded } from '../model/decoded';
import type { Format, JsonDialect } from '../model/formats';

const BY_FORMAT: Readonly<Record<Format, readonly string[]>> = {
  jdk: ['JdkSerializationRedisSerializer', 'SerializationCodec'],
  string: ['StringRedisSerializer', 'GenericToStringSerializer', 'StringCodec'],
  json: ['Jackson2JsonRedisSerializer', 'JacksonJsonRedisSerializer'],
  'json-typed': ['GenericJackson2JsonRedisSerializer', 'GenericJacksonJsonRedisSerializer', 'JsonJacksonCodec'],
  xml: ['OxmSerializer'],
  kryo: ['Kryo5Codec'],
  hessian: [],
  protostuff: ['ProtobufCodec'],
  protobuf: ['ProtobufCodec'],
  msgpack: ['MsgPackJacksonCodec'],
  cbor: ['CborJacksonCodec'],
  jsonb: ['GenericFastJsonRedisSerializer', 'FastJsonRedisSerializer'],
  marshalling: ['MarshallingCodec'],
  fst: ['FstCodec'],
  bytes: ['ByteArrayRedisSerializer'],
};

/** These shapes come only from a mapper that the application has set up itself. */
const OWN_MAPPER = ['Jackson2JsonRedisSerializer', 'JacksonJsonRedisSerializer', 'GenericJackson2JsonRedisSerializer'];

const BY_DIALECT: Readonly<Record<JsonDialect, readonly string[]>> = {
  'jackson-property': BY_FORMAT['json-typed'],
  'jackson-wrapper-array': OWN_MAPPER,
  'jackson-wrapper-object': OWN_MAPPER,
  fastjson: ['GenericFastJsonRedisSerializer', 'FastJsonRedisSerializer'],
};

type Written = Pick<Decoded, 'format' | 'dialect' | 'alsoDialect' | 'layers' | 'layerWriters'>;

/** The Spring serializers and Redisson codecs that write such bytes, likeliest first. */
export function writersOf({ format, dialect, alsoDialect, layers, layerWriters }: Written): string[] {
  const dialects = [alsoDialect, dialect].filter((candidate) => candidate !== undefined);
  const isJson = format === 'json' || format === 'json-typed';
  const writers = isJson && dialect ? [...new Set(dialects.flatMap((name) => BY_DIALECT[name]))] : BY_FORMAT[format];
  if (layers.length === 0) return [...writers];
  if (layerWriters.length === layers.length) {
    const codecs = writers.filter((writer) => writer.endsWith('Codec'));
    const wrappers = layerWriters.join(' around ');
    return codecs.length > 0 ? codecs.map((codec) => `${wrappers} around ${codec}`) : [wrappers];
  }
  return writers.map((writer) => `${writer}, then ${layers.toReversed().join(', then ')}`);
}
