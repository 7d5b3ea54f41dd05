import * as vscode from 'vscode';
import { explainExceptions } from '../../diagnose/exceptions/explain';
import type { ExceptionsApi, ExceptionsState } from '../../model/exceptions-page';
import { openManual } from '../pages/open-manual';
import { SinglePage } from '../pages/single-page';
import { openSource } from '../source/open-source';
import type { Sources } from '../source/sources';

const SHOWN_LENGTH = 200_000;
const LOOKS_LIKE_A_TRACE = /Exception|Error|ERR /;

export interface SavedExceptions {
  version: 1;
  state: ExceptionsState;
}

export class ExceptionsPanel {
  private readonly page: SinglePage<ExceptionsState, ExceptionsApi>;

  constructor(
    extensionUri: vscode.Uri,
    private readonly sources: Sources,
  ) {
    this.page = new SinglePage<ExceptionsState, ExceptionsApi>(extensionUri, 'exceptions', {
      explain: (text) => this.explain(text),
      openSource,
      openRule: (rule) => openManual(extensionUri, rule, ['troubleshooting']),
    });
  }

  /** Explains the selection, or else a trace on the clipboard; or else shows a box to paste one into. */
  async open(from: 'terminal' | 'editor'): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const selected = from === 'terminal' ? await terminalSelection() : editor?.document.getText(editor.selection);
    const text = selected || (await copiedTrace());
    this.page.reveal(editor ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active);
    this.show({ text: '' });
    if (text) await this.explain(text);
  }

  restore(panel: vscode.WebviewPanel, saved: SavedExceptions | undefined): void {
    if (this.page.restore(panel, saved)) this.show(saved.state);
  }

  private async explain(text: string): Promise<void> {
    const findings = explainExceptions(text, await this.sources.analysis());
    this.show({ text: text.slice(0, SHOWN_LENGTH), findings });
  }

  private show(state: ExceptionsState): void {
    const saved: SavedExceptions = { version: 1, state };
    this.page.show('Explain Exception', state, saved);
  }
}

/** The clipboard may hold a password, which must not be put on screen. */
async function copiedTrace(): Promise<string> {
  const copied = await vscode.env.clipboard.readText();
  return LOOKS_LIKE_A_TRACE.test(copied) ? copied : '';
}

/** An extension gets at it only through the clipboard, which is put back afterwards. */
async function terminalSelection(): Promise<string> {
  const { clipboard } = vscode.env;
  const before = await clipboard.readText();
  await vscode.commands.executeCommand('workbench.action.terminal.copySelection');
  const selected = await clipboard.readText();
  await clipboard.writeText(before);
  return selected === before ? '' : selected;
}
