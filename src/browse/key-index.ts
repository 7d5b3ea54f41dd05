import { decodeKey } from '../decode/key-name';
import type { DecodedKey } from '../model/decoded';
import { ByteTable } from './byte-table';
import { IntColumn } from './int-column';
import { LONGEST_FOLDER_PATH, endOfFolder } from './segments';

export interface IndexedFolder {
  kind: 'folder';
  id: number;
  /** What every name in it begins with, as `shop:users::`. */
  prefix: string;
  /** The last part of the prefix, without its colons. */
  label: string;
  keyCount: number;
}

export interface IndexedKey extends DecodedKey {
  kind: 'key';
  id: number;
  bytes: Buffer;
  /** The name without its folder's prefix. */
  label: string;
}

type IndexedChild = IndexedFolder | IndexedKey;

export const ROOT_FOLDER = 0;
export const CHILDREN_PER_PAGE = 500;
/** Children are sorted in runs of this many, in order of arrival, so that a huge folder opens as fast as a small one. */
const SORTED_RUN = 4 * CHILDREN_PER_PAGE;
const SORTED_LENGTH = 256;

/** For each folder, a list of ids in order of arrival. */
class ChildLists {
  private readonly first = new IntColumn();
  private readonly last = new IntColumn();
  private readonly next = new IntColumn();

  isEmpty(folder: number): boolean {
    return this.first.get(folder) === 0;
  }

  append(folder: number, id: number): void {
    const last = this.last.get(folder);
    if (last === 0) this.first.set(folder, id);
    else this.next.set(last, id);
    this.last.set(folder, id);
  }

  *of(folder: number): Generator<number> {
    for (let id = this.first.get(folder); id !== 0; id = this.next.get(id)) yield id;
  }
}

/**
 * Keys grouped into folders by their decoded names, held in columns rather than objects.
 * A folder keeps its first key unsplit until a second arrives or it is opened, so `a:<id>:b:c` costs one folder, not three.
 */
export class KeyIndex {
  private readonly keys = new ByteTable();
  /** Each folder's identity: its parent's id, then its part of the name. */
  private readonly folders = new ByteTable();
  private readonly identity = new Uint8Array(4 + 3 * LONGEST_FOLDER_PATH);
  private readonly keyCount = new IntColumn();
  private readonly firstKey = new IntColumn();
  private readonly prefixLength = new IntColumn();
  private readonly childFolders = new ChildLists();
  private readonly childKeys = new ChildLists();

  get size(): number {
    return this.keys.size;
  }

  get byteLength(): number {
    return this.keys.byteLength;
  }

  /** A key that is already there is passed over, since SCAN may repeat itself. */
  add(bytes: Uint8Array, name: string): void {
    if (this.keys.add(bytes)) this.place(this.keys.size, name, ROOT_FOLDER, 0);
  }

  /** Folders come before keys. Pages count from 0. */
  page(folder: number, page: number): { children: IndexedChild[]; hasMore: boolean } {
    if (folder !== ROOT_FOLDER) this.split(folder);
    const start = page * CHILDREN_PER_PAGE;
    const runStart = start - (start % SORTED_RUN);
    const run: IndexedChild[] = [];
    let position = 0;
    for (const read of this.childReaders(folder)) {
      if (position++ === runStart + SORTED_RUN) break;
      if (position > runStart) run.push(read());
    }
    const children = sorted(run).slice(start - runStart, start - runStart + CHILDREN_PER_PAGE);
    return { children, hasMore: position > start + CHILDREN_PER_PAGE };
  }

  private place(key: number, name: string, parent: number, start: number): void {
    for (let end = endOfFolder(name, start); end >= 0; end = endOfFolder(name, start)) {
      const folder = this.folderOf(parent, name, start, end);
      const count = this.keyCount.get(folder);
      this.keyCount.set(folder, count + 1);
      if (count === 0) {
        this.firstKey.set(folder, key);
        this.prefixLength.set(folder, end);
        this.childFolders.append(parent, folder);
        return;
      }
      if (count === 1) this.split(folder);
      parent = folder;
      start = end;
    }
    this.childKeys.append(parent, key);
  }

  private split(folder: number): void {
    if (!this.childKeys.isEmpty(folder) || !this.childFolders.isEmpty(folder)) return;
    const key = this.firstKey.get(folder);
    this.place(key, decodeKey(this.keys.get(key)).name, folder, this.prefixLength.get(folder));
  }

  private folderOf(parent: number, name: string, start: number, end: number): number {
    const { identity } = this;
    let length = 0;
    for (; length < 4; length++) identity[length] = parent >> (8 * length);
    for (let at = start; at < end; at++) {
      const code = name.charCodeAt(at);
      if (code >= 0x80) {
        identity[length++] = 0x80;
        identity[length++] = code >> 8;
      }
      identity[length++] = code;
    }
    return this.folders.intern(identity, length);
  }

  /** Children are decoded only once they are wanted. */
  private *childReaders(parent: number): Generator<() => IndexedChild> {
    const start = this.prefixLength.get(parent);
    for (const id of this.childFolders.of(parent)) yield () => this.readFolder(id, start);
    for (const id of this.childKeys.of(parent)) yield () => this.readKey(id, start);
  }

  private readFolder(id: number, start: number): IndexedFolder {
    const prefix = decodeKey(this.keys.get(this.firstKey.get(id))).name.slice(0, this.prefixLength.get(id));
    const label = prefix.slice(start).replace(/(?<=.):+$/s, '');
    return { kind: 'folder', id, prefix, label, keyCount: this.keyCount.get(id) };
  }

  private readKey(id: number, start: number): IndexedKey {
    const bytes = this.keys.get(id);
    const decoded = decodeKey(bytes);
    return { ...decoded, kind: 'key', id, bytes, label: decoded.name.slice(start) };
  }
}

/** Folders first, then by label without regard to case and with 2 before 10. Intl.Collator is too slow for a run. */
function sorted(children: IndexedChild[]): IndexedChild[] {
  const ranked = children.map((child) => {
    const label = child.label.slice(0, SORTED_LENGTH);
    const natural = label.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, '0'));
    // Of twins, the plain spelling is the shorter and comes first.
    const [group, { length }] = child.kind === 'folder' ? [0, child.prefix] : [1, child.bytes];
    return { child, rank: `${group}${natural}\0${label}`, length };
  });
  ranked.sort((a, b) => (a.rank === b.rank ? a.length - b.length : a.rank < b.rank ? -1 : 1));
  return ranked.map(({ child }) => child);
}
