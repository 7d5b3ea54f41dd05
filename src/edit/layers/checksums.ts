const PRIMES = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f, 0x165667b1] as const;

function rotated(value: number, bits: number): number {
  return (value << bits) | (value >>> (32 - bits));
}

export function xxHash32(bytes: Buffer, seed: number): number {
  const [p1, p2, p3, p4, p5] = PRIMES;
  const mix = (sum: number, input: number, before: number, bits: number, after: number): number =>
    Math.imul(rotated(sum + Math.imul(input, before), bits), after);
  let lanes = [seed + p1 + p2, seed + p2, seed, seed - p1];
  let at = 0;
  for (; at + 16 <= bytes.length; at += 16) {
    lanes = lanes.map((lane, index) => mix(lane, bytes.readInt32LE(at + 4 * index), p2, 13, p1));
  }
  let hash = at > 0 ? [1, 7, 12, 18].reduce((sum, bits, index) => sum + rotated(lanes[index]!, bits), 0) : seed + p5;
  hash += bytes.length;
  for (; at + 4 <= bytes.length; at += 4) hash = mix(hash, bytes.readInt32LE(at), p3, 17, p4);
  for (; at < bytes.length; at++) hash = mix(hash, bytes[at]!, p5, 11, p1);
  hash = Math.imul(hash ^ (hash >>> 15), p2);
  hash = Math.imul(hash ^ (hash >>> 13), p3);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/** As framed Snappy stores it. */
export function maskedCrc32c(bytes: Buffer): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (-(crc & 1) & 0x82f63b78);
  }
  return (rotated(~crc, 17) + 0xa282ead8) >>> 0;
}
