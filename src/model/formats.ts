/** What each stored format is called on screen, and the Spring serializers that write such bytes. */
export const FORMATS = {
  jdk: { label: 'JDK', writers: ['JdkSerializationRedisSerializer'] },
  string: { label: 'String', writers: ['StringRedisSerializer', 'GenericToStringSerializer'] },
  json: { label: 'JSON', writers: ['Jackson2JsonRedisSerializer', 'JacksonJsonRedisSerializer'] },
  'json-typed': { label: 'Typed JSON', writers: ['GenericJackson2JsonRedisSerializer'] },
  xml: { label: 'XML', writers: ['OxmSerializer'] },
  kryo: { label: 'Kryo', writers: ['Kryo5Codec'] },
  hessian: { label: 'Hessian', writers: [] },
  protostuff: { label: 'Protostuff', writers: [] },
  protobuf: { label: 'Protobuf', writers: [] },
  msgpack: { label: 'MessagePack', writers: ['MsgPackJacksonCodec'] },
  cbor: { label: 'CBOR', writers: ['CborJacksonCodec'] },
  jsonb: { label: 'JSONB', writers: ['GenericFastJsonRedisSerializer'] },
  marshalling: { label: 'JBoss Marshalling', writers: ['MarshallingCodec'] },
  fst: { label: 'FST', writers: ['FstCodec'] },
  bytes: { label: 'Bytes', writers: ['ByteArrayRedisSerializer'] },
} as const satisfies Record<string, { label: string; writers: readonly string[] }>;

export type Format = keyof typeof FORMATS;

/** Source code can also hold a serializer that we read but cannot name, or one that we cannot work out. */
export type SourceFormat = Format | 'other' | 'unknown';

/** The shapes of class hints in `json-typed`. One cannot read another. */
export type JsonDialect = 'jackson-property' | 'jackson-wrapper-array' | 'jackson-wrapper-object' | 'fastjson';

export function isFormat(name: string): name is Format {
  return Object.hasOwn(FORMATS, name);
}

export function formatLabel(format: SourceFormat): string {
  if (format === 'other') return 'Custom';
  return format === 'unknown' ? 'unknown' : FORMATS[format].label;
}
