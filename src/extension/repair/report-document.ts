import * as vscode from 'vscode';
import { t } from '../../language/messages';
import type { Change, Skip } from '../../repair/plan';
import { changeLine, skipLine } from '../../repair/wording';
import { withCommas } from '../../wording/quantities';
import { rowText } from '../stored-text';

const SCHEME = 'redis-lens-repair';
/** package.json gives it wrapped lines, and no marks on letters beyond ASCII. */
const LANGUAGE = 'redis-lens-repair';
const MAX_LINES_PER_LIST = 20_000;
const MAX_LINE_LENGTH = 1000;

interface Report {
  /** Names the tab. */
  title: string;
  notes: string[];
  changesHeading: string;
  changes: Change[];
  skipped: Skip[];
  /** Shown above the first line. */
  actions: vscode.Command[];
}

/** One read-only text document, which shows the preview or the result of a repair. */
export class ReportDocument implements vscode.Disposable {
  private shown: { uri: vscode.Uri; report: Report } | undefined;
  private count = 0;
  private readonly subscriptions: vscode.Disposable[];

  /** `onClosed` is called when the user closes its last tab. */
  constructor(onClosed: () => void) {
    const reportAt = (uri: vscode.Uri): Report | undefined =>
      uri.query === this.shown?.uri.query ? this.shown.report : undefined;
    const isShownIn = (tab: vscode.Tab): boolean => isReportTab(tab) && reportAt(tab.input.uri) !== undefined;
    this.subscriptions = [
      vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
        // A tab that is dragged to another group is closed in the first.
        if (!closed.some(isShownIn) || openTabs().some(isShownIn)) return;
        this.shown = undefined;
        onClosed();
      }),
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
        provideTextDocumentContent: (uri) => textOf(reportAt(uri)),
      }),
      vscode.languages.registerCodeLensProvider(
        { scheme: SCHEME },
        {
          provideCodeLenses: ({ uri }) =>
            reportAt(uri)?.actions.map((action) => new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), action)),
        },
      ),
    ];
  }

  async show(report: Report): Promise<void> {
    await this.close();
    // A new address each time, as VS Code keeps a closed document's text for a while.
    const uri = vscode.Uri.from({ scheme: SCHEME, path: `/${report.title}`, query: String(++this.count) });
    this.shown = { uri, report };
    const document = await vscode.workspace.openTextDocument(uri);
    await vscode.window.showTextDocument(await vscode.languages.setTextDocumentLanguage(document, LANGUAGE), {
      preview: false,
    });
  }

  async close(): Promise<void> {
    this.shown = undefined;
    await vscode.window.tabGroups.close(openTabs().filter(isReportTab));
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }
}

function openTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap((group) => group.tabs);
}

function isReportTab(tab: vscode.Tab): tab is vscode.Tab & { input: vscode.TabInputText } {
  return tab.input instanceof vscode.TabInputText && tab.input.uri.scheme === SCHEME;
}

function textOf(report: Report | undefined): string {
  if (!report) return t('This preview is out of date.');
  const { notes, changesHeading, changes, skipped } = report;
  // What is skipped needs the reader's attention most, and would be lost below thousands of changes.
  const lines = [...notes, ...listOf(t('Skipped:'), skipped, skipLine), ...listOf(changesHeading, changes, changeLine)];
  return `${lines.join('\n')}\n`;
}

function listOf<Item>(heading: string, items: Item[], lineOf: (item: Item) => string): string[] {
  if (items.length === 0) return [];
  const lines = items.slice(0, MAX_LINES_PER_LIST).map((item) => `    ${rowText(lineOf(item), MAX_LINE_LENGTH)}`);
  const rest = items.length - lines.length;
  return [
    '',
    heading,
    ...lines.sort(),
    ...(rest > 0 ? [`    ${t('and {count} more', { count: withCommas(rest) })}`] : []),
  ];
}
