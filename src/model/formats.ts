import { t } from '../language/messages';
import { capitalized } from '../util/text';

/** What each format is called on screen. The analyzer can name these too. */
const LABELS = {
  jdk: 'JDK',
  string: 'String',
  json: 'JSON',
  'json-typed': t('Typed JSON'),
  xml: 'XML',
  kryo: 'Kryo',
  hessian: 'Hessian',
  protostuff: 'Protostuff',
  protobuf: 'Protobuf',
  msgpack: 'MessagePack',
  cbor: 'CBOR',
  jsonb: 'JSONB',
  marshalling: 'JBoss Marshalling',
  fst: 'FST',
  hyperloglog: 'HyperLogLog',
  php: 'PHP',
  'ruby-marshal': 'Ruby Marshal',
  bson: 'BSON',
  'jetcache-json': 'JetCache JSON',
  bitmap: t('Bitmap'),
  bytes: t('Bytes'),
};

/** A format that only the decoder knows adds its name here, from its own file: see docs/formats.md. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Formats extends Record<keyof typeof LABELS, unknown> {}

export type Format = keyof Formats;

/** Source code can also hold a serializer that we read but cannot name, or one that we cannot work out. */
export type SourceFormat = Format | 'other' | 'unknown';

/** The shapes of class hints in `json-typed`. One cannot read another. */
export type JsonDialect = 'jackson-property' | 'jackson-wrapper-array' | 'jackson-wrapper-object' | 'fastjson';

/** The formats that the name of a key or of a hash field can have. */
export const KEY_FORMATS: readonly Format[] = ['string', 'jdk', 'json', 'kryo', 'marshalling', 'bytes'];

export function isJsonFormat(format: SourceFormat): boolean {
  return format === 'json' || format === 'json-typed';
}

export function formatLabel(format: SourceFormat): string {
  if (format === 'other') return t('Custom');
  if (format === 'unknown') return t('unknown');
  const labels: Partial<Record<Format, string>> = LABELS;
  return labels[format] ?? capitalized(format);
}

/** The layers and the format under them, as `gzip → JDK`. */
export function chainLabel({ layers, format }: { layers: readonly string[]; format: Format }): string {
  return [...layers, formatLabel(format)].join(' → ');
}
