import { randomInt } from 'node:crypto';
import { IntColumn } from './int-column';

const BLOCK_BYTES = 256 * 1024;
/** The hash table is cut into 64 parts that grow separately, so that no single growth stalls the thread. */
const PART_SHIFT = 26;

interface Part {
  /** Pairs of an id and its hash, side by side so that a probe touches one cache line. */
  slots: Int32Array;
  used: number;
}

/** A set of byte strings, numbered from 1 in order of arrival. A `Set` of strings takes twice the memory, and stalls. */
export class ByteTable {
  size = 0;
  byteLength = 0;
  private readonly blocks: Buffer[] = [];
  private block = Buffer.alloc(0);
  private blockUsed = 0;
  private readonly blockOf = new IntColumn();
  private readonly startOf = new IntColumn();
  private readonly lengthOf = new IntColumn();
  private readonly seed = randomInt(2 ** 31);
  private readonly parts: Part[] = [];

  /** The id of the first `length` bytes, which are added if they are new. */
  intern(bytes: Uint8Array, length = bytes.length): number {
    const hash = this.stage(bytes, length);
    const part = (this.parts[hash >>> PART_SHIFT] ??= { slots: new Int32Array(32), used: 0 });
    const { slots } = part;
    const slot = this.slotOf(slots, hash, bytes, length);
    if (slots[slot]) return slots[slot];
    slots[slot] = this.keepStaged(length);
    slots[slot + 1] = hash;
    if (++part.used * 3 > slots.length) part.slots = doubled(slots);
    return this.size;
  }

  /** The id of the bytes, or 0. */
  find(bytes: Uint8Array): number {
    const hash = this.stage(bytes, bytes.length);
    const slots = this.parts[hash >>> PART_SHIFT]?.slots;
    return slots?.[this.slotOf(slots, hash, bytes, bytes.length)] ?? 0;
  }

  /** True where the bytes were not there before. */
  add(bytes: Uint8Array): boolean {
    const before = this.size;
    return this.intern(bytes) > before;
  }

  get(id: number): Buffer {
    const start = this.startOf.get(id);
    return (this.blocks[this.blockOf.get(id)] ?? this.block).subarray(start, start + this.lengthOf.get(id));
  }

  /** The slot that has the bytes, or the free one that would take them. */
  private slotOf(slots: Int32Array, hash: number, bytes: Uint8Array, length: number): number {
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    for (let id = slots[slot]; id; id = slots[(slot = (slot + 2) & mask)]) {
      if (slots[slot + 1] === hash && this.holds(id, bytes, length)) break;
    }
    return slot;
  }

  private holds(id: number, bytes: Uint8Array, length: number): boolean {
    if (this.lengthOf.get(id) !== length) return false;
    const block = this.blocks[this.blockOf.get(id)] ?? this.block;
    const start = this.startOf.get(id);
    for (let offset = 0; offset < length; offset++) if (block[start + offset] !== bytes[offset]) return false;
    return true;
  }

  /** Copies the bytes to the end of the block, where the next ones overwrite them unless they are kept, and hashes them. */
  private stage(bytes: Uint8Array, length: number): number {
    if (this.blockUsed + length >= this.block.length) {
      this.blocks.push((this.block = Buffer.allocUnsafeSlow(Math.max(BLOCK_BYTES, length + 1))));
      this.blockUsed = 0;
    }
    const { block, blockUsed } = this;
    // FNV-1a. Without `| 0` the seed is a double, and so is every step.
    let hash = this.seed | 0;
    for (let offset = 0; offset < length; offset++) {
      const byte = bytes[offset] ?? 0;
      block[blockUsed + offset] = byte;
      hash = Math.imul(hash ^ byte, 0x01000193);
    }
    // A last mix, because the low bits choose the slot.
    hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
    return hash ^ (hash >>> 13);
  }

  private keepStaged(length: number): number {
    const id = ++this.size;
    this.blockOf.set(id, this.blocks.length - 1);
    this.startOf.set(id, this.blockUsed);
    this.lengthOf.set(id, length);
    this.blockUsed += length;
    this.byteLength += length;
    return id;
  }
}

function doubled(old: Int32Array): Int32Array {
  const slots = new Int32Array(old.length * 2);
  const mask = slots.length - 1;
  for (let from = 0; from < old.length; from += 2) {
    const id = old[from];
    if (!id) continue;
    const hash = old[from + 1] ?? 0;
    let slot = (hash << 1) & mask;
    while (slots[slot]) slot = (slot + 2) & mask;
    slots[slot] = id;
    slots[slot + 1] = hash;
  }
  return slots;
}
