/** The Jones polynomial, reflected. */
const POLYNOMIAL = { high: 0x95ac9329, low: 0xac4bc9b5 };
const SLICES = 8;

/** For each of eight places and each byte: the low half of its effect, then the high half. */
let table: Int32Array | undefined;

function makeTable(): Int32Array {
  const made = new Int32Array(SLICES * 512);
  for (let byte = 0; byte < 256; byte++) {
    let [high, low] = [0, byte];
    for (let slice = 0; slice < SLICES; slice++) {
      for (let bit = 0; bit < 8; bit++) {
        const mask = -(low & 1);
        low = ((low >>> 1) | (high << 31)) ^ (POLYNOMIAL.low & mask);
        high = (high >>> 1) ^ (POLYNOMIAL.high & mask);
      }
      made[512 * slice + 2 * byte] = low;
      made[512 * slice + 2 * byte + 1] = high;
    }
  }
  return made;
}

/** Redis's checksum. It works on halves of 32 bits and on eight bytes at a time, as BigInt is far too slow. */
export class Crc64 {
  private low = 0;
  private high = 0;

  update(bytes: Uint8Array): this {
    const t = (table ??= makeTable());
    const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let low = this.low | 0;
    let high = this.high | 0;
    let at = 0;
    for (const last = bytes.length - SLICES; at <= last; at += SLICES) {
      low ^= words.getInt32(at, true);
      high ^= words.getInt32(at + 4, true);
      const a = 3584 + ((low << 1) & 510);
      const b = 3072 + ((low >>> 7) & 510);
      const c = 2560 + ((low >>> 15) & 510);
      const d = 2048 + ((low >>> 23) & 510);
      const e = 1536 + ((high << 1) & 510);
      const f = 1024 + ((high >>> 7) & 510);
      const g = 512 + ((high >>> 15) & 510);
      const h = (high >>> 23) & 510;
      low = t[a]! ^ t[b]! ^ t[c]! ^ t[d]! ^ t[e]! ^ t[f]! ^ t[g]! ^ t[h]!;
      high = t[a + 1]! ^ t[b + 1]! ^ t[c + 1]! ^ t[d + 1]! ^ t[e + 1]! ^ t[f + 1]! ^ t[g + 1]! ^ t[h + 1]!;
    }
    for (; at < bytes.length; at++) {
      const row = 2 * ((low ^ bytes[at]!) & 255);
      low = ((low >>> 8) | (high << 24)) ^ t[row]!;
      high = (high >>> 8) ^ t[row + 1]!;
    }
    [this.low, this.high] = [low, high];
    return this;
  }

  /** `stored` is the eight bytes that end a file or a payload. */
  matches(stored: Buffer): boolean {
    return stored.readInt32LE(0) === this.low && stored.readInt32LE(4) === this.high;
  }
}
