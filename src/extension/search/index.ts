import * as vscode from 'vscode';
import { registerCommands } from '../commands';
import type { Connections } from '../connections';
import type { KeyChooser, MenuRows } from '../keys/chosen-keys';
import { lazily } from '../lazily';
import type { Sources } from '../source/sources';
import type { GapRow } from './result-rows';

export function registerSearch(
  context: vscode.ExtensionContext,
  connections: Connections,
  sources: Sources,
  chooseKeys: KeyChooser,
): void {
  const view = lazily(async () => new (await import('./search-view')).SearchView(context, connections, sources));
  registerCommands(context, {
    'redisLens.searchValues': async (...rows: MenuRows) => {
      const chosen = await chooseKeys(rows);
      if (chosen) await (await view()).askAndSearch(chosen);
    },
    'redisLens.searchAgain': async () => (await view()).askAndSearch(),
    'redisLens.searchLargeKeys': async (row: GapRow) => (await view()).searchInFull(row),
    'redisLens.cancelSearch': async () => (await view()).cancel(),
    'redisLens.closeSearch': async () => (await view()).close(),
  });
}
