import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { CodeSource } from '../../diagnose/code-view';
import { t } from '../../language/messages';
import type { Analysis } from '../../model/definitions';
import type { ClassReport } from '../../model/diagnosis';
import { ANALYSIS_REQUEST, CLASSES_REQUEST } from '../../protocol/language-contract';
import { isSource, onSourcesAppearing, SOURCE_FILES, workspaceHasSources } from './source-files';

/** What the workspace's source says. The language server starts with the first file or question that needs it. */
export class Sources {
  private readonly changes = new vscode.EventEmitter<void>();
  private client?: Promise<LanguageClient>;
  /** One answer serves every caller, until the source changes. */
  private latest?: Promise<Analysis | undefined>;
  private waitingForSources?: vscode.Disposable;

  /** Fires if the source or the rules' settings change, and not if a file is only opened or closed. */
  readonly onDidChange = this.changes.event;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
  ) {
    const startFor = (document: vscode.TextDocument): void => {
      if (isSource(document)) this.startQuietly();
    };
    vscode.workspace.textDocuments.forEach(startFor);
    context.subscriptions.push(
      this.changes,
      vscode.workspace.onDidOpenTextDocument(startFor),
      // The server tells of an edit only when typing pauses, and a fix must not rest on older text.
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (vscode.languages.match(SOURCE_FILES, document)) this.latest = undefined;
      }),
    );
  }

  /** Undefined for a workspace with nothing to analyze. */
  analysis(): Promise<Analysis | undefined> {
    return (this.latest ??= this.analyze().catch((error: unknown) => {
      this.latest = undefined;
      throw error;
    }));
  }

  readonly reportClasses = async (names: string[]): Promise<ClassReport> =>
    (await this.start()).sendRequest<ClassReport>(CLASSES_REQUEST, { names });

  async code(): Promise<CodeSource | undefined> {
    const analysis = await this.analysis();
    return analysis && { analysis, reportClasses: this.reportClasses };
  }

  dispose(): void {
    this.waitingForSources?.dispose();
    this.client?.then((client) => client.dispose()).catch(() => {});
  }

  private async analyze(): Promise<Analysis | undefined> {
    if (!this.client && !(await workspaceHasSources())) {
      this.waitingForSources ??= onSourcesAppearing(() => this.startQuietly());
      return undefined;
    }
    return (await this.start()).sendRequest<Analysis>(ANALYSIS_REQUEST);
  }

  private changed(): void {
    this.latest = undefined;
    this.changes.fire();
  }

  private startQuietly(): void {
    if (this.client) return;
    this.latest = undefined;
    this.start().catch((error: Error) => this.log.error(error));
  }

  private start(): Promise<LanguageClient> {
    return (this.client ??= import('./language-client').then(async ({ startLanguageClient }) => {
      const client = await startLanguageClient(this.context, this.log, () => this.changed());
      this.log.info(t('The language server has started.'));
      // Someone was told that there is nothing to analyze.
      if (this.waitingForSources) this.changed();
      this.waitingForSources?.dispose();
      return client;
    }));
  }
}
