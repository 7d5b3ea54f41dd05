/** What each stored format is called on screen. */
export const FORMATS = {
  jdk: { label: 'JDK' },
  string: { label: 'String' },
  json: { label: 'JSON' },
  'json-typed': { label: 'Typed JSON' },
  xml: { label: 'XML' },
  kryo: { label: 'Kryo' },
  hessian: { label: 'Hessian' },
  protostuff: { label: 'Protostuff' },
  protobuf: { label: 'Protobuf' },
  msgpack: { label: 'MessagePack' },
  cbor: { label: 'CBOR' },
  jsonb: { label: 'JSONB' },
  marshalling: { label: 'JBoss Marshalling' },
  fst: { label: 'FST' },
  bytes: { label: 'Bytes' },
} as const satisfies Record<string, { label: string }>;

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
