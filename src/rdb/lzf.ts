import { t } from '../language/messages';
import { RdbDamage } from './damage';

/** Three bytes stand for at most this many. */
const LONGEST_COPY = 264;
const MAX_RATIO = LONGEST_COPY / 3;
const WORD = 4;

/** The first `wanted` bytes of a string of `length` bytes. */
export function unpackLzf(packed: Buffer, length: number, wanted: number): Buffer {
  if (wanted > MAX_RATIO * packed.length) throw malformed();
  // Bytes are copied a word at a time, so the last copy may run over.
  const output = Buffer.allocUnsafe(Math.min(length, wanted + LONGEST_COPY) + WORD);
  const source = new DataView(packed.buffer, packed.byteOffset, packed.length);
  const target = new DataView(output.buffer, output.byteOffset, output.length);
  const packedLength = packed.length;
  let at = 0;
  let written = 0;
  while (written < wanted && at < packedLength) {
    const control = source.getUint8(at++);
    const isLiteral = control < 32;
    const count = isLiteral ? control + 1 : 2 + (control >> 5) + (control >= 0xe0 ? source.getUint8(at++) : 0);
    const end = written + count;
    if (end > length) throw malformed();
    if (isLiteral) {
      let from = at;
      at += count;
      if (at + WORD > packedLength) while (written < end) target.setUint8(written++, source.getUint8(from++));
      for (; written < end; written += WORD, from += WORD) target.setInt32(written, source.getInt32(from, true), true);
    } else {
      const distance = ((control & 0x1f) << 8) + source.getUint8(at++) + 1;
      if (distance > written) throw malformed();
      // A copy may overlap its source, and then repeats it.
      if (distance < WORD) {
        for (; written < end; written++) target.setUint8(written, target.getUint8(written - distance));
      }
      for (; written < end; written += WORD) target.setInt32(written, target.getInt32(written - distance, true), true);
    }
    written = end;
  }
  if (written < wanted || (wanted === length && at < packedLength)) throw malformed();
  return output.subarray(0, wanted);
}

function malformed(): RdbDamage {
  return new RdbDamage(t('a compressed string is malformed'));
}
