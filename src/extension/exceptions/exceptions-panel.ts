import * as vscode from 'vscode';
import { CodeView } from '../../diagnose/code-view';
import { chooseLog } from '../../diagnose/exceptions/choose-log';
import { explainWithCode } from '../../diagnose/exceptions/explain';
import { t } from '../../language/messages';
import { applySeverities } from '../../model/findings';
import type { ExceptionsApi, ExceptionsState, LogOrigin } from '../../protocol/exceptions-page';
import { ruleTitle } from '../../wording/problem-titles';
import { openManual } from '../pages/open-manual';
import { SinglePage } from '../pages/single-page';
import { ruleSeverities } from '../rule-severities';
import { openSource } from '../source/open-source';
import type { Sources } from '../source/sources';

const SHOWN_LENGTH = 200_000;

export interface SavedExceptions {
  version: 1;
  state: ExceptionsState;
}

export class ExceptionsPanel {
  private readonly page: SinglePage<ExceptionsState, ExceptionsApi>;
  /** What was explained last, of which the page may have only the beginning. */
  private log = '';

  constructor(
    extensionUri: vscode.Uri,
    private readonly sources: Sources,
  ) {
    this.page = new SinglePage<ExceptionsState, ExceptionsApi>(extensionUri, 'exceptions', {
      explain: (text) => this.explain(text === this.log.slice(0, SHOWN_LENGTH) ? this.log : text),
      openSource,
      openRule: (rule) => openManual(extensionUri, rule),
    });
  }

  /** Explains a trace that is selected or on the clipboard; or else shows a box to paste one into. */
  async open(from: 'terminal' | 'editor'): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const readers: Record<LogOrigin, () => string | Thenable<string>> = {
      editor: () => editor?.document.getText(editor.selection) ?? '',
      terminal: terminalSelection,
      clipboard: () => vscode.env.clipboard.readText(),
    };
    const origins: LogOrigin[] = from === 'terminal' ? ['terminal', 'clipboard'] : ['editor', 'terminal', 'clipboard'];
    const chosen = await chooseLog(origins, async (origin) => readers[origin]());
    this.page.reveal(editor ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active);
    this.show({ text: '' });
    if (chosen) await this.explain(chosen.text, chosen.origin);
  }

  restore(panel: vscode.WebviewPanel, saved: SavedExceptions | undefined): void {
    if (this.page.restore(panel, saved)) this.show(saved.state);
  }

  private async explain(text: string, origin?: LogOrigin): Promise<void> {
    const source = await this.sources.code();
    const findings = applySeverities(
      await explainWithCode(text, source && (await CodeView.open(source))),
      ruleSeverities(),
    ).map((finding) => ({ ...finding, title: ruleTitle(finding.rule) }));
    this.log = text;
    const fullLength = text.length > SHOWN_LENGTH ? text.length : undefined;
    this.show({ text: text.slice(0, SHOWN_LENGTH), fullLength, origin, findings });
  }

  private show(state: ExceptionsState): void {
    const saved: SavedExceptions = { version: 1, state };
    this.page.show(t('Explain Exception'), state, saved);
  }
}

/** An extension gets at it only through the clipboard, which is put back afterwards. */
async function terminalSelection(): Promise<string> {
  if (!vscode.window.activeTerminal) return '';
  const { clipboard } = vscode.env;
  const before = await clipboard.readText();
  await vscode.commands.executeCommand('workbench.action.terminal.copySelection');
  const selected = await clipboard.readText();
  if (selected === before) return '';
  await clipboard.writeText(before);
  return selected;
}
