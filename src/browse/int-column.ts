const CHUNK_BITS = 14;
const CHUNK_MASK = (1 << CHUNK_BITS) - 1;

/** Integers by row, 0 until set. It grows a chunk at a time, so it never copies and the collector never walks it. */
export class IntColumn {
  private readonly chunks: Int32Array[] = [];

  get(row: number): number {
    return this.chunks[row >> CHUNK_BITS]?.[row & CHUNK_MASK] ?? 0;
  }

  set(row: number, value: number): void {
    (this.chunks[row >> CHUNK_BITS] ??= new Int32Array(CHUNK_MASK + 1))[row & CHUNK_MASK] = value;
  }
}
