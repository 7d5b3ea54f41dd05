import type * as vscode from 'vscode';
import type { IndexedFolder, IndexedKey } from '../../browse/key-index';
import type { KeyFacts } from '../../browse/key-listing';
import type { ConnectionKeys } from './connection-keys';

export interface ConnectionNode {
  kind: 'connection';
  connection: string;
}

export interface FolderNode {
  kind: 'folder';
  connection: string;
  folder: IndexedFolder;
  /** A folder's id means something only to the listing that gave it. */
  owner: ConnectionKeys;
  /** Its parent folder holds nothing else, so it opens along with it. */
  isOnlyChild: boolean;
}

export interface KeyNode {
  kind: 'key';
  connection: string;
  key: IndexedKey;
  /** `gone` is a key that has vanished since the scan; `unknown`, one that could not be asked about. */
  facts: KeyFacts | 'gone' | 'unknown';
  /** Another key in the folder has the same decoded name. */
  hasTwin: boolean;
}

/** A row that tells a state or offers an action. */
export interface NoticeNode {
  kind: 'notice';
  connection: string;
  item: vscode.TreeItem;
}

export type TreeNode = ConnectionNode | FolderNode | KeyNode | NoticeNode;
