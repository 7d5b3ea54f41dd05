import { RdbDamage } from './damage';

/** Three bytes stand for at most 264. */
const MAX_RATIO = 88;
/** Below this, a loop is faster than a call into Node. */
const LONG_COPY = 48;

/** The first `wanted` bytes of a string of `length` bytes. */
export function unpackLzf(packed: Buffer, length: number, wanted: number): Buffer {
  if (wanted > MAX_RATIO * packed.length) throw malformed();
  const output = Buffer.allocUnsafe(wanted);
  let [at, written] = [0, 0];
  while (written < wanted && at < packed.length) {
    const control = packed[at++]!;
    const isLiteral = control < 32;
    const count = isLiteral ? control + 1 : 2 + (control >> 5) + (control >= 0xe0 ? (packed[at++] ?? 0) : 0);
    if (written + count > length) throw malformed();
    const end = Math.min(wanted, written + count);
    if (isLiteral) {
      while (written < end) output[written++] = packed[at++]!;
      continue;
    }
    let from = written - ((control & 0x1f) << 8) - (packed[at++] ?? 0) - 1;
    if (from < 0) throw malformed();
    // The copy may overlap its source, and then repeats it.
    while (end - written > LONG_COPY) {
      const size = Math.min(end - written, written - from);
      output.copyWithin(written, from, from + size);
      written += size;
    }
    while (written < end) output[written++] = output[from++]!;
  }
  if (written < wanted || at > packed.length || (wanted === length && at < packed.length)) throw malformed();
  return output;
}

function malformed(): RdbDamage {
  return new RdbDamage('a compressed string is malformed');
}
