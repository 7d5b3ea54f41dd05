import type { KeyFilter } from '../../browse/key-filter';
import { ROOT_FOLDER, type IndexedFolder, type IndexedKey } from '../../browse/key-index';
import { KeyListing } from '../../browse/key-listing';
import type { KeyStore } from '../../model/stored-keys';
import type { FolderNode, KeyNode, TreeNode } from './nodes';
import { showMoreNotice } from './notices';

/** While a scan runs, rows that move too often cannot be clicked. */
const REDRAW_MS = 700;

/** The rows of one open connection under one filter. */
export class ConnectionKeys {
  readonly listing: KeyListing;
  /** How many pages of each folder are shown, by prefix. */
  private readonly pagesShown = new Map<string, number>();
  private redrawTimer: NodeJS.Timeout | undefined;
  private drawn = { status: '', hasKeys: false };

  constructor(
    private readonly connection: string,
    store: KeyStore,
    filter: KeyFilter,
    private redraw: () => void,
  ) {
    this.listing = new KeyListing(store, filter, () => this.listingChanged());
  }

  showMore(prefix: string): void {
    this.pagesShown.set(prefix, (this.pagesShown.get(prefix) ?? 1) + 1);
    this.redraw();
  }

  async childrenOf(parent: IndexedFolder | undefined): Promise<TreeNode[]> {
    const { connection, listing } = this;
    const { id, prefix } = parent ?? { id: ROOT_FOLDER, prefix: '' };
    // By id, because keys that arrive between two pages can push a child from one into the next.
    const folders = new Map<number, FolderNode>();
    const keys = new Map<number, KeyNode>();
    let hasMore = true;
    for (let page = 0; hasMore && page < (this.pagesShown.get(prefix) ?? 1); page++) {
      if (page > 0) await new Promise(setImmediate);
      await listing.index.preparePage(id, page);
      const found = listing.index.page(id, page);
      for (const folder of found.children.filter((child) => child.kind === 'folder')) {
        const isOnlyChild = folder.keyCount === parent?.keyCount;
        folders.set(folder.id, { kind: 'folder', connection, folder, owner: this, isOnlyChild });
      }
      for (const row of await this.keyRows(found.children.filter((child) => child.kind === 'key'))) {
        keys.set(row.key.id, row);
      }
      hasMore = found.hasMore;
    }
    return [...folders.values(), ...keys.values(), ...(hasMore ? [showMoreNotice(connection, prefix)] : [])];
  }

  dispose(): void {
    this.redraw = () => {};
    this.listing.cancel();
    clearTimeout(this.redrawTimer);
  }

  private async keyRows(keys: IndexedKey[]): Promise<KeyNode[]> {
    const { connection, listing } = this;
    // A server that has failed is not asked again until the user retries.
    const facts =
      listing.state.status === 'failed'
        ? undefined
        : await listing.factsOf(keys).catch((error: unknown) => listing.fail(error));
    return keys.map((key, position) => {
      const hasTwin = [keys[position - 1], keys[position + 1]].some((other) => other?.name === key.name);
      return { kind: 'key', connection, key, hasTwin, facts: facts ? (facts[position] ?? 'gone') : 'unknown' };
    });
  }

  /** A new state and the first keys are drawn at once; mere progress waits. */
  private listingChanged(): void {
    const draw = (): void => {
      clearTimeout(this.redrawTimer);
      this.redrawTimer = undefined;
      this.drawn = { status: this.listing.state.status, hasKeys: this.listing.index.size > 0 };
      this.redraw();
    };
    const { state, index } = this.listing;
    if (state.status !== this.drawn.status || index.size > 0 !== this.drawn.hasKeys) draw();
    else this.redrawTimer ??= setTimeout(draw, REDRAW_MS);
  }
}
