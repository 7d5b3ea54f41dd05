import { join } from 'node:path';
import {
  CodeActionKind,
  CodeLensRefreshRequest,
  MessageType,
  ShowMessageNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
  type InitializeResult,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import type { Analysis } from '../model/definitions';
import { messageOf } from '../model/errors';
import { applySeverities, validOverrides, type SeverityOverrides } from '../model/findings';
import { ANALYSIS_CHANGED, ANALYSIS_REQUEST, CLASSES_REQUEST } from '../model/language-contract';
import { reportClasses } from '../workspace/class-report';
import { RULE_IDS, SourceIndex } from '../workspace/source-index';
import { codeLenses } from './code-lenses';
import { diagnosticsByFile } from './diagnostics';
import { LiveIndex } from './live-index';
import { quickFixes } from './quick-fixes';
import { RuleDocs } from './rule-docs';

const TYPING_PAUSE_MS = 250;

/** The analyzer behind the Language Server Protocol. */
export class LensServer {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly docs: RuleDocs;
  private index!: LiveIndex;
  private client!: InitializeParams['capabilities'];
  private roots: string[] = [];
  private overrides: SeverityOverrides = {};
  private latest?: Promise<Analysis>;
  private publishTimer?: NodeJS.Timeout;
  /** What each file's diagnostics were last sent as. */
  private published = new Map<string, string>();
  private readonly reportedSkips = new Set<string>();

  /** `distDirectory` holds the grammars, and has the docs beside it. */
  constructor(
    private readonly connection: Connection,
    private readonly distDirectory: string,
  ) {
    this.docs = new RuleDocs(join(distDirectory, '..', 'docs', 'rules.md'));
  }

  listen(): void {
    const { connection, documents } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.followFolders());
    connection.onDidChangeConfiguration(({ settings }) => {
      this.configure((settings as { redisLens?: { rules?: unknown } } | null)?.redisLens?.rules);
      this.changed();
    });
    connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const { uri } of changes) if (!documents.get(uri)) this.reload(uri);
    });
    documents.onDidChangeContent(({ document }) => this.setText(document));
    documents.onDidClose(({ document }) => this.reload(document.uri));

    connection.onCodeLens(async ({ textDocument }) => codeLenses(await this.analysis(), fileOf(textDocument.uri)));
    connection.onCodeAction(async ({ textDocument, range, context }) =>
      quickFixes((await this.analysis()).findings, fileOf(textDocument.uri), range, context.diagnostics),
    );
    connection.onRequest(ANALYSIS_REQUEST, () => this.analysis());
    connection.onRequest(CLASSES_REQUEST, ({ names }: { names: string[] }) =>
      this.index.use((index) => reportClasses(index, names)),
    );

    documents.listen(connection);
    connection.listen();
  }

  private initialize({ workspaceFolders, capabilities, initializationOptions }: InitializeParams): InitializeResult {
    this.client = capabilities;
    this.roots = (workspaceFolders ?? []).filter(({ uri }) => uri.startsWith('file:')).map(({ uri }) => fileOf(uri));
    this.configure((initializationOptions as { rules?: unknown } | undefined)?.rules);
    this.index = new LiveIndex(() => SourceIndex.open(this.roots, { grammarDirectory: this.distDirectory }));
    return {
      capabilities: {
        textDocumentSync: TextDocumentSyncKind.Incremental,
        codeLensProvider: {},
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  }

  private configure(setting: unknown): void {
    const before = this.overrides;
    this.overrides = validOverrides(setting);
    const strangers = Object.keys(this.overrides).filter((id) => !Object.hasOwn(before, id) && !RULE_IDS.includes(id));
    if (strangers.length === 0) return;
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message: `The setting redisLens.rules names no such rule: ${strangers.join(', ')}. The rules are ${RULE_IDS.join(', ')}.`,
    });
  }

  private followFolders(): void {
    this.changed();
    if (!this.client.workspace?.workspaceFolders) return;
    this.connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = removed.map(({ uri }) => fileOf(uri));
      this.roots = [...this.roots.filter((root) => !gone.includes(root)), ...added.map(({ uri }) => fileOf(uri))];
      this.index.reopen();
      for (const document of this.documents.all()) this.setText(document);
      this.changed();
    });
  }

  private setText(document: TextDocument): void {
    const text = document.getText();
    this.update((index) => index.setText(fileOf(document.uri), text));
  }

  private reload(uri: string): void {
    this.update((index) => index.reload(fileOf(uri)));
  }

  private update(change: (index: SourceIndex) => void | Promise<void>): void {
    this.index.use(change).catch((error: unknown) => this.logFailure(error));
    this.changed();
  }

  private changed(): void {
    this.latest = undefined;
    clearTimeout(this.publishTimer);
    this.publishTimer = setTimeout(
      () => void this.publish().catch((error: unknown) => this.logFailure(error)),
      TYPING_PAUSE_MS,
    );
  }

  private analysis(): Promise<Analysis> {
    return (this.latest ??= this.index.use(async (index) => {
      const analysis = await index.analyze();
      return { ...analysis, findings: applySeverities(analysis.findings, this.overrides) };
    }));
  }

  private async publish(): Promise<void> {
    const { connection } = this;
    const { findings, skipped } = await this.analysis();
    const byFile = diagnosticsByFile(findings, this.overrides, this.docs);
    const previous = this.published;
    this.published = new Map([...byFile].map(([file, diagnostics]) => [file, JSON.stringify(diagnostics)]));
    for (const file of new Set([...previous.keys(), ...byFile.keys()])) {
      if (previous.get(file) === this.published.get(file)) continue;
      void connection.sendDiagnostics({ uri: URI.file(file).toString(), diagnostics: byFile.get(file) ?? [] });
    }
    for (const { file, reason } of skipped) {
      if (!this.reportedSkips.has(file)) connection.console.warn(`Skipped ${file}: ${reason}`);
      this.reportedSkips.add(file);
    }
    await connection.sendNotification(ANALYSIS_CHANGED);
    // An edit in one file can change the lenses of another.
    if (this.client.workspace?.codeLens?.refreshSupport) await connection.sendRequest(CodeLensRefreshRequest.type);
  }

  private logFailure(error: unknown): void {
    this.connection.console.error(`Analysis failed: ${error instanceof Error ? error.stack : messageOf(error)}`);
  }
}

function fileOf(uri: string): string {
  return URI.parse(uri).fsPath;
}
