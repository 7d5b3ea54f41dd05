import type { KeyReference } from '../../model/stored-keys';
import { hexOf } from '../../util/bytes';
import type { Connections } from '../connections';
import type { KeyNode } from './nodes';

/** What a command about one key gets: from the tree a row, and from the inspector a reference. */
export type KeyArgument = KeyNode | KeyReference;

export function referenceOf(connections: Connections, given: KeyArgument): Required<KeyReference> {
  if ('keyHex' in given) return { ...connections.pinned(given), keyHex: given.keyHex };
  return { ...connections.pinned({ connection: given.connection }), keyHex: hexOf(given.key.bytes) };
}
