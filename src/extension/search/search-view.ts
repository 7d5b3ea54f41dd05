import * as vscode from 'vscode';
import { checkQuery } from '../../diagnose/search/criteria';
import { Search } from '../../diagnose/search/search';
import type { KeySearcher } from '../../diagnose/search/searcher';
import { t } from '../../language/messages';
import { messageOf } from '../../util/errors';
import { countOf } from '../../wording/quantities';
import { searchSummary } from '../../wording/search-sentences';
import { keysPerSecond } from '../audit/audit-options';
import { setContext } from '../commands';
import type { Connections } from '../connections';
import { withWorker } from '../decoding';
import type { ChosenKeys } from '../keys/chosen-keys';
import type { Sources } from '../source/sources';
import { notificationText, rowText } from '../stored-text';
import { parseQuery } from './query-text';
import { ResultRows, type GapRow, type Row } from './result-rows';

const VIEW = 'redisLens.search';
const MAX_MATCHES = 5000;
const PREVIEW_LENGTH = 200;
const REDRAW_MS = 400;

/** Runs one search at a time, and lists its matches as they are found. */
export class SearchView {
  private readonly changed = new vscode.EventEmitter<undefined>();
  private readonly view: vscode.TreeView<Row>;
  private cancellation = new AbortController();
  private rows?: ResultRows;
  private searches = 0;
  private last?: { chosen: ChosenKeys; typed: string };

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly connections: Connections,
    private readonly sources: Sources,
  ) {
    const treeDataProvider: vscode.TreeDataProvider<Row> = {
      onDidChangeTreeData: this.changed.event,
      getChildren: (parent) => this.rows?.childrenOf(parent) ?? [],
      getTreeItem: (row) => this.rows?.itemOf(row) ?? {},
    };
    this.view = vscode.window.createTreeView(VIEW, { treeDataProvider, showCollapseAll: true });
    context.subscriptions.push(
      this.view,
      this.changed,
      { dispose: () => this.cancel() },
      connections.onDidDisconnectByUser((name) => name === this.last?.chosen.connection && this.cancel()),
    );
  }

  /** Without `chosen`, it searches the same keys as last time. */
  async askAndSearch(chosen = this.last?.chosen): Promise<void> {
    if (!chosen) return;
    const typed = await vscode.window.showInputBox({
      title: t('Search Values in {scope}', { scope: this.scopeOf(chosen) }),
      prompt: t('A text or an exact number. To narrow it, add field:NAME or class:NAME.'),
      placeHolder: '4711 field:id class:Order',
      value: this.last?.typed,
      ignoreFocusOut: true,
      validateInput: problemWith,
    });
    if (!typed) return;
    this.last = { chosen, typed };
    await this.search(chosen, typed);
  }

  async searchInFull({ keys, count }: GapRow): Promise<void> {
    if (!this.last) return;
    const { chosen, typed } = this.last;
    const rowsLabel =
      count > keys.length ? t('the first {keys}', { keys: countOf(keys.length, 'large key') }) : t('the large keys');
    await this.search({ ...chosen, rowsLabel, filteredBy: undefined, find: () => [keys] }, typed, true);
  }

  cancel(): void {
    this.cancellation.abort();
  }

  async close(): Promise<void> {
    this.cancel();
    this.searches++;
    this.rows = undefined;
    this.changed.fire(undefined);
    await setContext('redisLens.isSearching', false);
    await setContext('redisLens.hasSearched', false);
  }

  private scopeOf(chosen: ChosenKeys): string {
    const { rowsLabel, filteredBy } = chosen;
    const connection = this.connections.label(chosen);
    const scope = rowsLabel ? t('{rows} of {connection}', { rows: rowsLabel, connection }) : connection;
    return filteredBy ? t('{scope}, filtered by {filter}', { scope, filter: filteredBy }) : scope;
  }

  private async search(chosen: ChosenKeys, typed: string, readsAll = false): Promise<void> {
    this.cancel();
    const { signal } = (this.cancellation = new AbortController());
    const series = ++this.searches;
    const show = (status: string, hasNewRows = true): void => {
      if (series !== this.searches) return;
      this.view.message = notificationText(
        t('“{query}” in {scope}: {status}', { query: rowText(typed), scope: this.scopeOf(chosen), status }),
      );
      if (hasNewRows) this.changed.fire(undefined);
    };
    this.rows = undefined;
    show(t('Starting…'));
    await setContext('redisLens.hasSearched', true);
    await setContext('redisLens.isSearching', true);
    await vscode.commands.executeCommand(`${VIEW}.focus`);

    const run = async (searcher: KeySearcher): Promise<void> => {
      const { connection, server, database } = chosen;
      const store = await this.connections.readerAt(chosen);
      const touchesKeys = (await store.touchesKeys?.()) ?? false;
      signal.throwIfAborted();
      const limits = { maxMatches: MAX_MATCHES, maxJsonLength: PREVIEW_LENGTH, keysPerSecond: keysPerSecond() };
      const keys = chosen.find(store, signal);
      const search = new Search(store, parseQuery(typed), { ...limits, batches: keys, readsAll, searcher, signal });
      const rows = (this.rows = new ResultRows(series, { connection, server, database }, search.report, touchesKeys));
      let hasNewRows = false;
      const redrawing = setInterval(() => {
        show(searchSummary(search.report), hasNewRows);
        hasNewRows = false;
      }, REDRAW_MS);
      try {
        for await (const results of search.results()) {
          rows.add(results);
          hasNewRows ||= results.length > 0;
        }
      } finally {
        clearInterval(redrawing);
      }
      show(searchSummary(search.report));
    };
    try {
      await vscode.window.withProgress({ location: { viewId: VIEW } }, () =>
        withWorker(this.context.extensionUri, this.sources, signal, (call) =>
          run({ searchKeys: (...args) => call('searchKeys', ...args) }),
        ),
      );
    } catch (error) {
      show(
        signal.aborted
          ? t('Cancelled. No key was searched.')
          : t('No key was searched. {reason}', { reason: messageOf(error) }),
      );
    }
    if (series === this.searches) await setContext('redisLens.isSearching', false);
  }
}

function problemWith(typed: string): string | undefined {
  try {
    if (typed !== '') checkQuery(parseQuery(typed));
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
