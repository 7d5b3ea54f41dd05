import { withCommas } from '../../../wording/quantities';
import { passesThrough, type Explanation, type TraceContext } from '../symptom';

export const DOUBLE_ENCODED: Explanation = {
  rule: 'double-encoded',
  cause:
    'The stored value is a JSON string that holds JSON. Text that was already JSON went through a JSON serializer, which quoted it.',
  fix: 'Encode once: give objects to a JSON template, and ready-made JSON to a StringRedisTemplate. Then rewrite or delete the stored values.',
};

export const TRUNCATED: Explanation = {
  rule: 'truncated',
  cause: 'The stored value ends before its content does, so it was cut short before or while it was written.',
  fix: 'Delete the value. In the code that writes it, flush or close the stream before taking its bytes, and do not shorten them.',
};

const MAP_CACHE_HEADER: Explanation = {
  rule: 'map-cache-header',
  cause:
    "The hash value begins with zero bytes, as the 16-byte header does that Redisson's RMapCache puts before each value.",
  fix: 'Use RMapCache on every side, or RMap for a hash that other clients share.',
};

/** `offset` is about how many zero bytes there are, where the message tells. */
export function leadingZeros(context: TraceContext, offset?: number): Explanation {
  // SETRANGE works only on strings, so it cannot have padded a hash value.
  if (passesThrough(context, /\.deserializeHash|HashOperations\.|\.RedissonMap\./)) return MAP_CACHE_HEADER;
  const zeros = offset ? `about ${withCommas(offset)} zero bytes` : 'zero bytes';
  return {
    rule: 'nul-padding',
    cause: `The stored value begins with ${zeros}. set(key, value, long) does that: its third argument is an offset, not a lifetime, so the key never expires either.`,
    fix: 'Pass a Duration, or a TimeUnit after the number, and delete the padded keys.',
    identity: '',
  };
}

export function mangled(how: string): Explanation {
  return {
    rule: 'mangled-bytes',
    cause: `Serialized bytes passed through a String, before they were stored or after they were read. ${how}`,
    fix: 'Keep the value as byte[] from end to end, or encode it as Base64. Delete the values that are stored damaged.',
  };
}
