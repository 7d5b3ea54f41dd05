import { MIN_MATCH } from '../../decode/layers/lz4';

/** Literal bytes, and then a copy of `length` bytes from `distance` back. The last has no copy. */
export interface Sequence {
  literals: Buffer;
  distance: number;
  length: number;
}

/** Netty's Snappy reads no greater one. */
const MAX_DISTANCE = 0x7fff;
/** LZ4 wants a block to end with literals, and its last copy to start this far from the end. */
const TAIL = 12;
const HASH_BITS = 14;

/** A greedy search for repeats, for LZ4 and Snappy. */
export function* sequencesOf(bytes: Buffer): Generator<Sequence, void> {
  const lastSeen = new Int32Array(1 << HASH_BITS).fill(-1);
  const end = bytes.length - TAIL;
  let from = 0;
  for (let at = 0; at + MIN_MATCH <= end;) {
    const hash = Math.imul(bytes.readInt32LE(at), 0x9e3779b1) >>> (32 - HASH_BITS);
    const earlier = lastSeen[hash]!;
    lastSeen[hash] = at;
    let length = 0;
    if (earlier >= 0 && at - earlier <= MAX_DISTANCE) {
      while (at + length < end && bytes[earlier + length] === bytes[at + length]) length++;
    }
    if (length < MIN_MATCH) at++;
    else {
      yield { literals: bytes.subarray(from, at), distance: at - earlier, length };
      from = at += length;
    }
  }
  yield { literals: bytes.subarray(from), distance: 0, length: 0 };
}
