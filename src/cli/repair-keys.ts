import { compileKeyFilter, globFilter, type KeyFilter } from '../browse/key-filter';
import { selectKeys, type KeySelection } from '../browse/select-keys';
import { decodeKey } from '../decode/key-name';
import { keysOfRule } from '../diagnose/audit/audit';
import type { Format } from '../model/formats';
import type { KeyStore } from '../model/stored-keys';
import { note } from './output';
import { openWorkspace } from './workspace';

/** The options that say which keys a repair takes. */
export interface KeyChoice {
  match?: string[];
  format?: Format;
  rule?: string;
  workspace?: string;
}

export async function chosenKeys(store: KeyStore, options: KeyChoice, signal?: AbortSignal): Promise<KeySelection> {
  const { rule, workspace } = options;
  if (rule === undefined) return { keys: selectKeys(store, filterOf(options)) };
  const code = workspace === undefined ? undefined : await openWorkspace(workspace);
  const matches = compileKeyFilter(filterOf(options));
  const keys = await keysOfRule(store, rule, { match: options.match, code, signal });
  if (keys.length === 0) {
    const hint = code ? '' : ' A rule that compares data with code needs --workspace.';
    note(`An audit finds no ${rule}.${hint}`);
  }
  return { keys: [keys.filter((key) => matches(decodeKey(key), key))] };
}

export function filterOf({ match, format }: KeyChoice): KeyFilter {
  return { ...globFilter(match), format };
}
