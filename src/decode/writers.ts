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
    const wrappers = layerWriters.join(' around ');
    return codecs.length > 0 ? codecs.map((codec) => `${wrappers} around ${codec}`) : [wrappers];
  }
  return writers.map((writer) => `${writer}, then ${layers.toReversed().join(', then ')}`);
}
