import { DOUBLE_ENCODED } from '../../../faults/double-encoded';
import { precededBy, say } from '../../../faults/fault';
import { MAP_CACHE_HEADER } from '../../../faults/map-cache-header';
import { NUL_PADDING } from '../../../faults/nul-padding';
import { TRUNCATED } from '../../../faults/truncated';
import { withCommas } from '../../../wording/quantities';
import { passesThrough, type Explanation, type TraceContext } from '../symptom';

export const JSON_IN_STRING: Explanation = say(DOUBLE_ENCODED, 'jsonInString');
export const CUT_SHORT: Explanation = say(TRUNCATED, 'cutShort');

/** `offset` is about how many zero bytes there are, where the message tells. */
export function leadingZeros(context: TraceContext, offset?: number): Explanation {
  // SETRANGE works only on strings, so it cannot have padded a hash value.
  if (passesThrough(context, /\.deserializeHash|HashOperations\.|\.RedissonMap\./)) {
    return say(MAP_CACHE_HEADER, 'unexpected');
  }
  const zeros = offset
    ? say(NUL_PADDING, 'aboutZeros', { count: withCommas(offset) })
    : say(NUL_PADDING, 'leadingZeros');
  return { ...precededBy(say(NUL_PADDING, 'offset'), zeros), identity: '' };
}
