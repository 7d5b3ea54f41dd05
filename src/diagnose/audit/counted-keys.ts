import { ByteTable } from '../../browse/byte-table';

/** As many as the tree lists. */
const MAX_KEYS = 2_000_000;
const MAX_BYTES = 256 * 1024 * 1024;

/** The keys behind each number of an audit, so that a list or a repair takes exactly those. */
export class CountedKeys {
  private readonly table = new ByteTable();
  /** Null for a list that did not fit. */
  private readonly lists = new Map<string, number[] | null>();

  addToGroup(pattern: string, key: Uint8Array): void {
    this.add(`group ${pattern}`, key, MAX_KEYS / 2);
  }

  /** Half of the room is kept for these, as a repair needs them. */
  addToFinding(id: string, key: Uint8Array): void {
    this.add(`finding ${id}`, key, MAX_KEYS);
  }

  /** Undefined if there were too many to keep. */
  ofGroup(pattern: string): Uint8Array[] | undefined {
    return this.keysOf(`group ${pattern}`);
  }

  ofFinding(id: string): Uint8Array[] | undefined {
    return this.keysOf(`finding ${id}`);
  }

  private add(name: string, key: Uint8Array, maxKeys: number): void {
    const { table, lists } = this;
    if (table.size >= maxKeys || table.byteLength >= (MAX_BYTES * maxKeys) / MAX_KEYS) {
      return void lists.set(name, null);
    }
    if (!lists.has(name)) lists.set(name, []);
    lists.get(name)?.push(table.intern(key));
  }

  private keysOf(name: string): Uint8Array[] | undefined {
    return this.lists.get(name)?.map((id) => this.table.get(id));
  }
}
