import * as vscode from 'vscode';
import type { KeyFilter } from '../../browse/key-filter';
import type { KeyListing } from '../../browse/key-listing';
import type { Connections } from '../connections';
import type { ConnectionKeys } from './connection-keys';
import type { ConnectionNode, TreeNode } from './nodes';
import { noticesFor } from './notices';
import { connectionItem, folderItem, keyItem } from './tree-items';

/** The Keys view. Drawing it never connects: it shows what `Connections` has open. */
export class KeyTree implements vscode.TreeDataProvider<TreeNode>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<TreeNode | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  /** VS Code knows a row to redraw by its object's identity. */
  private readonly roots = new Map<string, ConnectionNode>();
  private readonly open = new Map<string, ConnectionKeys>();
  private readonly filters = new Map<string, KeyFilter>();
  private readonly subscription: vscode.Disposable;
  private readonly repairs: vscode.Disposable;

  constructor(private readonly connections: Connections) {
    this.repairs = connections.onDidChangeKeys((name) => {
      // A renamed key is not among those that were counted.
      if (this.forgetCounted(name)) void this.reload(name);
    });
    this.subscription = connections.onDidChange((name) => {
      if (name !== undefined && connections.stateOf(name).status === 'disconnected') this.forgetCounted(name);
      if (name !== undefined) void this.reload(name);
      this.changed.fire(undefined);
    });
  }

  keysOf(connection: string): ConnectionKeys | undefined {
    return this.open.get(connection);
  }

  filterOf(connection: string): KeyFilter {
    return this.filters.get(connection) ?? {};
  }

  async setFilter(connection: string, filter: KeyFilter): Promise<void> {
    const isConnected = this.connections.isConnected(connection);
    // Connecting begins by dropping the last attempt, and counted keys go with that.
    if (!isConnected) this.connections.disconnect(connection);
    this.filters.set(connection, filter);
    if (isConnected) await this.reload(connection);
    else await vscode.commands.executeCommand('redisLens.connect', { connection });
  }

  /** Drops what is listed and, where the connection is open, scans it again. */
  async reload(connection: string): Promise<void> {
    const module = this.connections.isConnected(connection) ? await import('./connection-keys') : undefined;
    this.open.get(connection)?.dispose();
    this.open.delete(connection);
    const state = this.connections.stateOf(connection);
    if (!module || state.status !== 'connected') return;
    const redraw = (): void => this.changed.fire(this.roots.get(connection));
    const filter = this.filterOf(connection);
    const keys = new module.ConnectionKeys(connection, state.store, filter, redraw);
    this.open.set(connection, keys);
    await keys.listing.load(filter.counted ? Infinity : undefined);
  }

  /** Counted keys are those of one database at one time. True if there were any. */
  private forgetCounted(connection: string): boolean {
    return this.filterOf(connection).counted !== undefined && this.filters.delete(connection);
  }

  async getChildren(parent?: TreeNode): Promise<TreeNode[]> {
    if (!parent) return this.connections.namesToShow().map((name) => this.rootOf(name));
    const { connection } = parent;
    const keys = this.open.get(connection);
    if (parent.kind === 'folder') return parent.owner === keys ? keys.childrenOf(parent.folder) : [];
    const rows = (await keys?.childrenOf(undefined)) ?? [];
    return [...noticesFor(connection, this.connections.stateOf(connection), keys?.listing), ...rows];
  }

  /** Revealing a row needs it, and only connections are revealed. */
  getParent(): undefined {
    return undefined;
  }

  getTreeItem(node: TreeNode): vscode.TreeItem {
    const listing = this.open.get(node.connection)?.listing;
    switch (node.kind) {
      case 'connection': {
        const saved = this.connections.settings.find(node.connection);
        if (!saved) return new vscode.TreeItem(node.connection);
        return connectionItem(
          saved,
          this.connections.stateOf(saved.name),
          this.connections.isWritable(saved.name),
          listing,
        );
      }
      case 'folder':
        return markedIfSnapshot(folderItem(node, listing), listing);
      case 'key':
        return markedIfSnapshot(keyItem(node), listing);
      case 'notice':
        return node.item;
    }
  }

  dispose(): void {
    this.subscription.dispose();
    this.repairs.dispose();
    this.changed.dispose();
    for (const keys of this.open.values()) keys.dispose();
  }

  rootOf(connection: string): ConnectionNode {
    const root = this.roots.get(connection) ?? { kind: 'connection', connection };
    this.roots.set(connection, root);
    return root;
  }
}

/** Menus offer less for the rows of a snapshot. */
function markedIfSnapshot(item: vscode.TreeItem, listing: KeyListing | undefined): vscode.TreeItem {
  if (listing?.takenAt !== undefined) item.contextValue += '.snapshot';
  return item;
}
