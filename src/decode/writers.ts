import { t } from '../language/messages';
import type { Decoded } from '../model/decoded';
import type { JsonDialect } from '../model/formats';
import { readerOf } from './registry';

/** These shapes come only from a mapper that the application has set up itself. */
const OWN_MAPPER = ['Jackson2JsonRedisSerializer', 'JacksonJsonRedisSerializer', 'GenericJackson2JsonRedisSerializer'];

const BY_DIALECT: Readonly<Record<JsonDialect, readonly string[]>> = {
  'jackson-property': ['GenericJackson2JsonRedisSerializer', 'GenericJacksonJsonRedisSerializer', 'JsonJacksonCodec'],
  'jackson-wrapper-array': OWN_MAPPER,
  'jackson-wrapper-object': OWN_MAPPER,
  fastjson: ['GenericFastJsonRedisSerializer', 'FastJsonRedisSerializer'],
};

type Written = Pick<Decoded, 'format' | 'dialect' | 'alsoDialect' | 'layers' | 'layerWriters'>;

/** The Spring serializers and Redisson codecs that write such bytes, likeliest first. */
export function writersOf({ format, dialect, alsoDialect, layers, layerWriters }: Written): string[] {
  const dialects = [alsoDialect, dialect].filter((candidate) => candidate !== undefined);

  const writers = dialect ? [...new Set(dialects.flatMap((name) => BY_DIALECT[name]))] : readerOf(format).writers;
  if (layers.length === 0) return [...writers];
  if (layers.at(-1) === 'jetcache') return layerWriters.slice(-1);
  if (layerWriters.length === layers.length) {
    const codecs = writers.filter((writer) => writer.endsWith('Codec'));
    return codecs.length > 0
      ? codecs.map((codec) => [...layerWriters, codec].reduce(around))
      : [layerWriters.reduce(around)];
  }
  return writers.map((writer) => layers.reduceRight(followedBy, writer));
}
function around(outer: string, inner: string): string {
  return t('{outer} around {inner}', { outer, inner });
}
function followedBy(writer: string, layer: string): string {
  return t('{writer}, then {layer}', { writer, layer });
}
