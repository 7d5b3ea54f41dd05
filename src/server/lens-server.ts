import { isDeepStrictEqual } from 'node:util';
import {
  CodeActionKind,
  CodeLensRefreshRequest,
  MessageType,
  ShowMessageNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type CodeAction,
  type CodeActionParams,
  type CodeLens,
  type Command,
  type Connection,
  type InitializeParams,
  type InitializeResult,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { withChanges } from '../deploy/findings';
import { FAULT_IDS } from '../faults';
import { t } from '../language/messages';
import type { Comparison } from '../model/changes';
import type { Analysis } from '../model/definitions';
import { validOverrides, type SeverityOverrides } from '../model/findings';
import { settingProblems, withSeverities } from '../model/rule-settings';
import { messageOf } from '../util/errors';
import { SourceIndex } from '../workspace/source-index';
import { Answers } from './answers';
import { BaseFollower } from './base-follower';
import { codeLenses, earlyLenses, storedClassLenses } from './code-lenses';
import { diagnosticsByFile } from './diagnostics';
import { fileOf, foldersOf, namesFile, rootsOf } from './files';
import { FirstIndex } from './first-index';
import { JarFollower } from './jar-follower';
import { LiveIndex } from './live-index';
import { isOnLines, quickFixes } from './quick-fixes';
import { jarOptionsIn, type Settings } from './settings';
import { uncheckedLenses } from './unchecked-lenses';

const TYPING_PAUSE_MS = 250;

/** The analyzer behind the Language Server Protocol. A subclass adds what only one kind of client needs. */
export abstract class LensServer {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly openTexts = new Map<string, string>();
  protected index!: LiveIndex;
  protected firstIndex!: FirstIndex;
  protected jars!: JarFollower;
  protected base!: BaseFollower;
  protected client!: InitializeParams['capabilities'];
  protected roots: string[] = [];
  private overrides: SeverityOverrides = {};
  private reportedProblems: string[] = [];
  protected readonly answers = new Answers();
  private publishTimer?: NodeJS.Timeout;
  /** What each file's diagnostics were last sent as. */
  private published = new Map<string, string>();
  private readonly reportedSkips = new Set<string>();

  /** `distDirectory` holds the grammars. */
  constructor(
    protected readonly connection: Connection,
    private readonly distDirectory: string,
  ) {}

  /** The address of a rule's documentation. */
  protected abstract linkTo(rule: string): string | undefined;

  /** The source or the settings have changed, so earlier answers are out of date. */
  protected async onAnalysisChanged(): Promise<void> {}

  listen(): void {
    const { connection, documents } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.start());
    connection.onDidChangeWatchedFiles(({ changes }) => this.rescan(changes.map(({ uri }) => fileOf(uri))));
    documents.onDidChangeContent(({ document }) => this.edit(document));
    // A watcher can miss a file, and saving one that was deleted brings it back.
    documents.onDidSave(({ document }) => this.edit(document));
    documents.onDidClose(({ document }) => {
      if (this.openTexts.delete(document.uri)) this.update((index) => index.reload(fileOf(document.uri)));
    });

    connection.onCodeLens(({ textDocument }) => this.lenses(textDocument.uri));
    connection.onCodeAction((params) => this.codeActions(params));

    documents.listen(connection);
    connection.listen();
  }

  protected initialize(params: InitializeParams): InitializeResult {
    this.client = params.capabilities;
    this.roots = rootsOf(params);
    this.index = new LiveIndex(() => SourceIndex.open(this.roots, { grammarDirectory: this.distDirectory }));
    this.firstIndex = new FirstIndex(this.index);
    this.jars = new JarFollower(
      this.index,
      (change) => this.update(change),
      (error) => this.logFailure(error),
    );
    this.base = new BaseFollower(this.index, {
      roots: () => this.roots,
      openFiles: () => [...this.openTexts.keys()].map(fileOf),
      onChange: () => void this.publishChanges().catch((error: unknown) => this.logFailure(error)),
      onProblem: (message) => this.show(message),
    });
    return {
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        codeLensProvider: {},
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  }

  /** For the settings at the start. It returns whether those for jars have changed. */
  protected configure(settings: Settings | undefined): boolean {
    this.base.ref = typeof settings?.compareWith === 'string' ? settings.compareWith.trim() : '';
    this.overrides = validOverrides(settings?.rules);
    const before = this.reportedProblems;
    this.reportedProblems = settingProblems(settings?.rules, FAULT_IDS);
    for (const message of this.reportedProblems.filter((one) => !before.includes(one))) this.show(message);
    return this.jars.configure(jarOptionsIn(settings));
  }

  protected reconfigure(settings: Settings | undefined): void {
    const [before, ref] = [this.overrides, this.base.ref];
    const hasOtherJars = this.configure(settings);
    if (!isDeepStrictEqual(before, this.overrides)) this.update(() => true, { isEdit: true });
    if (hasOtherJars) void this.jars.follow();
    if (ref !== this.base.ref) this.base.follow();
  }

  protected show(message: string, type: MessageType = MessageType.Warning): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }

  protected start(): void {
    this.publishSoon();
    if (!this.client.workspace?.workspaceFolders) return;
    this.connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = foldersOf(removed);
      this.roots = [...this.roots.filter((root) => !gone.includes(root)), ...foldersOf(added)];
      this.index.reopen();
      for (const document of this.documents.all()) this.edit(document);
      this.update(() => true);
    });
  }

  /** For files and folders that have changed on the disk. */
  protected rescan(paths: readonly string[]): void {
    for (const path of new Set(paths)) this.update((index) => index.rescan(path));
  }

  private edit(document: TextDocument): void {
    const { uri } = document;
    if (!namesFile(uri)) return;
    const text = document.getText();
    const isEdit = (this.openTexts.get(uri) ?? text) !== text;
    this.openTexts.set(uri, text);
    this.update((index) => index.edit(fileOf(uri), text), { isEdit });
  }

  /** `change` says whether it has touched the analysis. Anything but an edit may have left all as it was. */
  private update(change: (index: SourceIndex) => boolean | Promise<boolean>, { isEdit = false } = {}): void {
    this.index
      .use(async (index) => {
        if (await this.answers.apply(index, () => change(index), isEdit)) this.publishSoon();
      })
      .catch((error: unknown) => this.logFailure(error));
  }

  private publishSoon(): void {
    clearTimeout(this.publishTimer);
    this.publishTimer = setTimeout(
      () => void this.publish().catch((error: unknown) => this.logFailure(error)),
      TYPING_PAUSE_MS,
    );
  }

  protected async analysis(comparison?: Comparison): Promise<Analysis> {
    await this.firstIndex.finished();
    const analysis = await this.index.use((index) => this.answers.analysis(index, this.overrides));
    return comparison ? withSeverities(withChanges(analysis, comparison), this.overrides) : analysis;
  }

  protected codeActions(params: CodeActionParams): Promise<(CodeAction | Command)[]> {
    return this.fixes(params);
  }

  protected async fixes({ textDocument, range, context }: CodeActionParams): Promise<CodeAction[]> {
    const file = fileOf(textDocument.uri);
    const comparison = await this.base.withFixes((location) => isOnLines(location, file, range));
    return quickFixes((await this.analysis(comparison)).findings, file, range, context.diagnostics);
  }

  protected async lenses(uri: string): Promise<CodeLens[]> {
    if (!namesFile(uri)) return [];
    const file = fileOf(uri);
    if (!(await this.index.use((index) => index.has(file)))) {
      return uncheckedLenses(file, this.openTexts.get(uri) ?? '', this.roots);
    }
    // The client is asked to refresh them when the diagnostics are ready.
    if (this.client.workspace?.codeLens?.refreshSupport && (await this.firstIndex.isSlow())) {
      return earlyLenses(await this.index.use((index) => index.serializersIn(file)));
    }
    return [...codeLenses(await this.analysis(), file), ...storedClassLenses(await this.base.storedClassesIn(file))];
  }

  private async publishChanges(): Promise<void> {
    await this.sendDiagnostics();
    await this.onAnalysisChanged();
  }

  private async sendDiagnostics(): Promise<void> {
    const { connection } = this;
    const analysis = await this.analysis(this.base.comparison);
    const { findings, notices, skipped } = analysis;
    const jarNotices = hasRedisCode(analysis) ? analysis.jarNotices : [];
    const byFile = diagnosticsByFile(findings, this.overrides, (rule) => this.linkTo(rule), notices, jarNotices);
    const previous = this.published;
    this.published = new Map([...byFile].map(([file, diagnostics]) => [file, JSON.stringify(diagnostics)]));
    for (const file of new Set([...previous.keys(), ...byFile.keys()])) {
      if (previous.get(file) === this.published.get(file)) continue;
      void connection.sendDiagnostics({ uri: URI.file(file).toString(), diagnostics: byFile.get(file) ?? [] });
    }
    for (const { file, reason } of skipped) {
      if (!this.reportedSkips.has(file)) {
        connection.console.warn(t('{path} was skipped. {reason}', { path: file, reason }));
      }
      this.reportedSkips.add(file);
    }
  }

  private async publish(): Promise<void> {
    const { connection } = this;
    await this.sendDiagnostics();
    if (await this.index.use((index) => this.answers.takeOutdated(index))) await this.onAnalysisChanged();
    // Only now, so that what the source alone shows never waits for jars or git.
    void this.jars.follow();
    this.base.follow();
    // An edit in one file can change the lenses of another.
    if (this.client.workspace?.codeLens?.refreshSupport) await connection.sendRequest(CodeLensRefreshRequest.type);
  }

  protected logFailure(error: unknown): void {
    this.connection.console.error(
      t('The analysis failed: {error}', { error: (error instanceof Error && error.stack) || messageOf(error) }),
    );
  }
}

/** The server starts in any Java project. One that has nothing to do with Redis should not hear from it. */
function hasRedisCode({ definitions, implicitBeans, injections, uses }: Analysis): boolean {
  return [definitions, implicitBeans, injections, uses].some((list) => list.length > 0);
}
