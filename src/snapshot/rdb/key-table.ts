import { ByteTable } from '../../browse/byte-table';
import type { KeyRecord } from '../../rdb/records';

const CHUNK_KEYS = 4096;
const COLUMNS = 3;
const TYPE_BYTES = 256;

export type KeyPlace = Pick<KeyRecord, 'type' | 'redisType' | 'expiresAt' | 'valueOffset'>;

/** The keys of one database, numbered from 1 in the order of the file. It holds no object for each. */
export class KeyTable {
  /** Without those that were removed. */
  count = 0;
  private readonly names = new ByteTable();
  /** For each key: its value's offset or else 0, its expiry, and its two types as one number. */
  private readonly chunks: Float64Array[] = [];
  private readonly typeNumbers = new Map<string, number>();
  private readonly typeNames: string[] = [];

  get lastId(): number {
    return this.names.size;
  }

  add({ name, type, redisType, expiresAt, valueOffset }: KeyRecord): void {
    const id = this.names.intern(name);
    const chunk = (this.chunks[Math.floor(id / CHUNK_KEYS)] ??= new Float64Array(CHUNK_KEYS * COLUMNS));
    const at = (id % CHUNK_KEYS) * COLUMNS;
    if (!this.typeNumbers.has(redisType)) this.typeNumbers.set(redisType, this.typeNames.push(redisType) - 1);
    if (chunk[at] === 0) this.count++;
    chunk[at] = valueOffset;
    chunk[at + 1] = expiresAt;
    chunk[at + 2] = this.typeNumbers.get(redisType)! * TYPE_BYTES + type;
  }

  remove(id: number): void {
    this.chunks[Math.floor(id / CHUNK_KEYS)]![(id % CHUNK_KEYS) * COLUMNS] = 0;
    this.count--;
  }

  nameOf(id: number): Buffer {
    return this.names.get(id);
  }

  find(name: Uint8Array): KeyPlace | undefined {
    return this.placeOf(this.names.find(name));
  }

  placeOf(id: number): KeyPlace | undefined {
    const chunk = this.chunks[Math.floor(id / CHUNK_KEYS)];
    const at = (id % CHUNK_KEYS) * COLUMNS;
    if (!chunk?.[at]) return undefined;
    const types = chunk[at + 2]!;
    const redisType = this.typeNames[Math.floor(types / TYPE_BYTES)]!;
    return { valueOffset: chunk[at], expiresAt: chunk[at + 1]!, type: types % TYPE_BYTES, redisType };
  }
}
