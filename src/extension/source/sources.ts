import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { CodeSource } from '../../diagnose/code-view';
import type { Analysis } from '../../model/definitions';
import type { ClassReport } from '../../model/diagnosis';
import { ANALYSIS_CHANGED, ANALYSIS_REQUEST, CLASSES_REQUEST } from '../../model/language-contract';

const SPRING_XML = 'springframework.org/schema/beans';
const BUILD_OUTPUT = '**/{node_modules,target,build}/**';
const XML_FILES_CHECKED = 200;

/** What the workspace's source says. The language server starts with the first file or question that needs it. */
export class Sources {
  private readonly changes = new vscode.EventEmitter<void>();
  private client?: Promise<LanguageClient>;

  readonly onDidChange = this.changes.event;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
  ) {
    const startFor = (document: vscode.TextDocument): void => {
      if (!this.client && isAnalyzed(document)) this.start().catch((error: Error) => log.error(error));
    };
    vscode.workspace.textDocuments.forEach(startFor);
    context.subscriptions.push(this.changes, vscode.workspace.onDidOpenTextDocument(startFor));
  }

  /** Undefined for a workspace with nothing to analyze. */
  async analysis(): Promise<Analysis | undefined> {
    if (!this.client && !(await workspaceHasSources())) return undefined;
    return (await this.start()).sendRequest<Analysis>(ANALYSIS_REQUEST);
  }

  readonly reportClasses = async (names: string[]): Promise<ClassReport> =>
    (await this.start()).sendRequest<ClassReport>(CLASSES_REQUEST, { names });

  async code(): Promise<CodeSource | undefined> {
    const analysis = await this.analysis();
    return analysis && { analysis, reportClasses: this.reportClasses };
  }

  dispose(): void {
    this.client?.then((client) => client.dispose()).catch(() => {});
  }

  private start(): Promise<LanguageClient> {
    return (this.client ??= import('./language-client').then(async ({ startLanguageClient }) => {
      const client = await startLanguageClient(this.context, this.log);
      client.onNotification(ANALYSIS_CHANGED, () => this.changes.fire());
      this.log.info('The language server has started.');
      return client;
    }));
  }
}

function isAnalyzed(document: vscode.TextDocument): boolean {
  const { scheme, path } = document.uri;
  return (
    scheme === 'file' &&
    (/\.(java|kt)$/.test(path) || (path.endsWith('.xml') && document.getText().includes(SPRING_XML)))
  );
}

async function workspaceHasSources(): Promise<boolean> {
  if ((await vscode.workspace.findFiles('**/*.{java,kt}', '**/node_modules/**', 1)).length > 0) return true;
  for (const uri of await vscode.workspace.findFiles('**/*.xml', BUILD_OUTPUT, XML_FILES_CHECKED)) {
    if (Buffer.from(await vscode.workspace.fs.readFile(uri)).includes(SPRING_XML)) return true;
  }
  return false;
}
