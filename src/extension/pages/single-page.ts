import * as vscode from 'vscode';
import type { Methods } from '../../protocol/calls';
import type { PageName } from '../../protocol/page-messages';
import { Page } from './page';

/** A page of which there is at most one tab: showing it again reuses the tab. */
export class SinglePage<State, Api extends Methods<Api>> {
  private page?: Page<State, Api>;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly name: PageName,
    private readonly api: Api,
    private readonly onClose?: () => void,
  ) {}

  get isOpen(): boolean {
    return this.page !== undefined;
  }

  reveal(viewColumn: vscode.ViewColumn, preserveFocus = false): void {
    if (this.page) this.page.panel.reveal(undefined, preserveFocus);
    else {
      this.adopt(
        vscode.window.createWebviewPanel(
          `redisLens.${this.name}`,
          '',
          { viewColumn, preserveFocus },
          { enableFindWidget: true },
        ),
      );
    }
  }

  /** Takes over a tab that VS Code has restored. False where it cannot be used, and has been closed. */
  restore(panel: vscode.WebviewPanel, saved: { version: number } | undefined): saved is NonNullable<typeof saved> {
    const usable = saved?.version === 1 && !this.page;
    if (usable) this.adopt(panel);
    else panel.dispose();
    return usable;
  }

  /** Does nothing once the tab is closed. */
  show(title: string, state: State, saved: { version: 1 }): void {
    if (!this.page) return;
    this.page.panel.title = title;
    this.page.show(state, saved);
  }

  private adopt(panel: vscode.WebviewPanel): void {
    this.page = new Page(panel, this.extensionUri, this.name, this.api);
    panel.onDidDispose(() => {
      this.page = undefined;
      this.onClose?.();
    });
  }
}
