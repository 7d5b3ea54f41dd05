import * as vscode from 'vscode';
import { explainExceptions } from '../../diagnose/exceptions/explain';
import type { ExceptionsApi, ExceptionsState } from '../../model/exceptions-page';
import type { Sources } from '../lenses/sources';
import { openManual, openSource } from '../open-source';
import { SinglePage } from '../single-page';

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

  /** The editor's selection, or else a trace on the clipboard, or else a box to paste one into. */
  async open(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const copied = await vscode.env.clipboard.readText();
    // The clipboard may hold a password, which must not be put on screen.
    const text = editor?.document.getText(editor.selection) || (LOOKS_LIKE_A_TRACE.test(copied) ? copied : '');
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
