import { setImmediate as nextTurn } from 'node:timers/promises';
import { decodeKey } from '../decode/key-name';
import type { DecodedKey } from '../model/decoded';
import { ByteTable } from './byte-table';
import { FirstChildren, type RankedChild } from './child-order';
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
/** A folder's order is worked out for this many children at first, and anew when a page past them is wanted. */
const FIRST_ORDERED = 4 * CHILDREN_PER_PAGE;
const TURN_MS = 8;
const CHILDREN_PER_CLOCK_READING = 64;

/** How far a folder has been put in order. Children that arrive later are added from there. */
interface Ordering {
  first: FirstChildren;
  lastFolder: number;
  lastKey: number;
}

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

  /** The child after `id`, or the first one after 0. It is 0 at the end. */
  after(folder: number, id: number): number {
    return id === 0 ? this.first.get(folder) : this.next.get(id);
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
  private readonly orderings = new Map<number, Ordering>();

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

  /** Does the work of `page` beforehand in short turns, so that a huge folder does not stall the thread. */
  async preparePage(folder: number, page: number): Promise<void> {
    while (!this.order(folder, page, performance.now() + TURN_MS)) await nextTurn();
  }

  /** In order, with folders before keys. Pages count from 0. */
  page(folder: number, page: number): { children: IndexedChild[]; hasMore: boolean } {
    const first = this.order(folder, page, Infinity)!;
    const end = (page + 1) * CHILDREN_PER_PAGE;
    const start = this.prefixLength.get(folder);
    const children = first
      .slice(end - CHILDREN_PER_PAGE, end)
      .map(({ kind, id }) => (kind === 'folder' ? this.readFolder(id, start) : this.readKey(id, start)));
    return { children, hasMore: first.count > end };
  }

  /** Undefined if the deadline came before the last child. */
  private order(folder: number, page: number, deadline: number): FirstChildren | undefined {
    if (folder !== ROOT_FOLDER) this.split(folder);
    const ordering = this.orderingOf(folder, (page + 1) * CHILDREN_PER_PAGE);
    const { first } = ordering;
    for (let child; (child = this.nextChild(folder, ordering));) {
      first.offer(child);
      if (first.count % CHILDREN_PER_CLOCK_READING === 0 && performance.now() > deadline) return undefined;
    }
    return first;
  }

  private orderingOf(folder: number, wanted: number): Ordering {
    const known = this.orderings.get(folder);
    if (known && known.first.limit >= wanted) return known;
    const ordering = { first: new FirstChildren(Math.max(FIRST_ORDERED, 2 * wanted)), lastFolder: 0, lastKey: 0 };
    this.orderings.set(folder, ordering);
    return ordering;
  }

  private nextChild(parent: number, ordering: Ordering): RankedChild | undefined {
    const start = this.prefixLength.get(parent);
    const folder = this.childFolders.after(parent, ordering.lastFolder);
    if (folder !== 0) {
      const { label, prefix } = this.readFolder((ordering.lastFolder = folder), start);
      return { kind: 'folder', id: folder, label, length: prefix.length };
    }
    const key = this.childKeys.after(parent, ordering.lastKey);
    if (key === 0) return undefined;
    const bytes = this.keys.get((ordering.lastKey = key));
    return { kind: 'key', id: key, label: decodeKey(bytes).name.slice(start), length: bytes.length };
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
