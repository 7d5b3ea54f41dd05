import type { KeyFilter } from '../../browse/key-filter';
import { t } from '../../language/messages';
import type { KeyStore, Place } from '../../model/stored-keys';
import type { KeyBatches, KeySelection } from '../../browse/select-keys';
import { countOf } from '../../wording/quantities';
import type { Connections } from '../connections';
import { pickConnection, type AboutConnection, type Candidates } from '../connections/pick-connection';
import { rowText } from '../stored-text';
import { filterLabel } from './filter-prompt';
import type { KeyTree } from './key-tree';
import type { TreeNode } from './nodes';

/** A repair runs at the place where the keys were chosen, or is refused. */
export interface ChosenKeys extends Place, Pick<KeySelection, 'confirm'> {
  /** Narrows a rename to the names of keys, or of hash fields. */
  only?: 'keys' | 'fields';
  /** The tree's filter, if it has left keys of the chosen folders or connection out. */
  filteredBy?: string;
  /** The chosen key or folder, or how many there are. Absent for a whole connection. */
  rowsLabel?: string;
  find: (store: KeyStore, signal: AbortSignal) => KeyBatches;
}

/** What a menu passes: the row that was clicked, and all that are selected. The palette passes nothing. */
export type MenuRows = [clicked?: TreeNode | AboutConnection, selected?: TreeNode[]];

export type KeyChooser = (rows: MenuRows, among?: Pick<Candidates, 'serversOnly'>) => Promise<ChosenKeys | undefined>;

/** A folder or a connection stands for all its keys that pass the tree's filter, loaded or not. */
export function keyChooser(connections: Connections, tree: KeyTree): KeyChooser {
  return async ([clicked, selected], { serversOnly } = {}) => {
    const connection = (await pickConnection(connections, clicked, { preferOpen: true, serversOnly }))?.name;
    if (connection === undefined) return undefined;
    const row: TreeNode = clicked && 'kind' in clicked ? clicked : { kind: 'connection', connection };
    const rows = selected?.includes(row) ? selected : [row];
    if (rows.some((other) => other.connection !== connection)) throw new Error(t('Select keys of one connection.'));
    const filter = tree.filterOf(connection);
    const filteredBy = (rows.some(({ kind }) => kind !== 'key') && filterLabel(filter)) || undefined;
    const find: ChosenKeys['find'] = (store) => keysOfRows(store, rows, filter);
    return { ...connections.pinned({ connection }), filteredBy, rowsLabel: labelOfRows(rows), find };
  };
}

function labelOfRows(rows: TreeNode[]): string | undefined {
  const names = rows.map((row) =>
    row.kind === 'key' ? row.key.name : row.kind === 'folder' && `${row.folder.prefix}*`,
  );
  if (rows.some(({ kind }) => kind === 'connection')) return undefined;
  return names.length === 1 && names[0] ? rowText(names[0], 60) : countOf(rows.length, 'selected row');
}

async function* keysOfRows(store: KeyStore, rows: TreeNode[], filter: KeyFilter): AsyncGenerator<Uint8Array[], void> {
  const keys = rows.flatMap((row) => (row.kind === 'key' ? [row.key.bytes] : []));
  yield keys;
  const prefixes = rows.flatMap((row) =>
    row.kind === 'folder' ? row.folder.prefix : row.kind === 'connection' ? '' : [],
  );
  if (prefixes.length === 0) return;
  const { selectKeys } = await import('../../browse/select-keys');
  for await (const batch of selectKeys(store, filter, prefixes)) {
    yield batch.filter((key) => !keys.some((other) => other.equals(key)));
  }
}
