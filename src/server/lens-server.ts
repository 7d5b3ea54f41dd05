import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  CodeActionKind,
  CodeLensRefreshRequest,
  MessageType,
  ShowMessageNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type CodeLens,
  type Connection,
  type InitializeParams,
  type InitializeResult,
  type WorkspaceFolder,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { withChanges } from '../deploy/findings';
import { FAULT_IDS } from '../faults';
import type { Comparison } from '../model/changes';
import type { Analysis } from '../model/definitions';
import { validOverrides, type SeverityOverrides } from '../model/findings';
import { settingProblems, withSeverities } from '../model/rule-settings';
import { ANALYSIS_CHANGED, ANALYSIS_REQUEST, CLASSES_REQUEST, TRUST_GRANTED } from '../protocol/language-contract';
import { messageOf } from '../util/errors';
import { SourceIndex } from '../workspace/source-index';
import { Answers } from './answers';
import { BaseFollower } from './base-follower';
import { codeLenses, earlyLenses, storedClassLenses } from './code-lenses';
import { diagnosticsByFile } from './diagnostics';
import { FirstIndex } from './first-index';
import { JarFollower, type JarOptions } from './jar-follower';
import { LiveIndex } from './live-index';
import { isOnLines, quickFixes } from './quick-fixes';
import { RuleDocs } from './rule-docs';
import { uncheckedLenses } from './unchecked-lenses';

const TYPING_PAUSE_MS = 250;

/** The client's settings under `redisLens`. */
interface Settings {
  rules?: unknown;
  readJars?: unknown;
  compareWith?: unknown;
}

/** The Java extension's settings under `java`. */
interface JavaSettings {
  configuration?: { maven?: { userSettings?: unknown } };
}

/** At the start, the client gives ours at the top and the Java extension's under `java`. */
type InitialSettings = Settings & { java?: JavaSettings; isTrusted?: boolean };

/** The analyzer behind the Language Server Protocol. */
export class LensServer {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly openTexts = new Map<string, string>();
  private readonly docs: RuleDocs;
  private index!: LiveIndex;
  private firstIndex!: FirstIndex;
  private jars!: JarFollower;
  private base!: BaseFollower;
  private client!: InitializeParams['capabilities'];
  private roots: string[] = [];
  private overrides: SeverityOverrides = {};
  private reportedProblems: string[] = [];
  private readonly answers = new Answers();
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
      const { redisLens, java } = (settings ?? {}) as { redisLens?: Settings; java?: JavaSettings };
      const [before, ref] = [this.overrides, this.base.ref];
      this.configure(redisLens);
      if (!isDeepStrictEqual(before, this.overrides)) this.update(() => true, { isEdit: true });
      if (this.jars.configure(jarOptionsIn(redisLens, java))) void this.jars.follow();
      if (ref !== this.base.ref) this.base.follow();
    });
    connection.onNotification(TRUST_GRANTED, () => {
      this.base.isTrusted = true;
      this.base.follow();
    });
    connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const uri of new Set(changes.map(({ uri }) => uri))) this.update((index) => index.rescan(fileOf(uri)));
    });
    documents.onDidChangeContent(({ document }) => this.edit(document));
    // A watcher can miss a file, and saving one that was deleted brings it back.
    documents.onDidSave(({ document }) => this.edit(document));
    documents.onDidClose(({ document }) => {
      this.openTexts.delete(document.uri);
      this.update((index) => index.reload(fileOf(document.uri)));
    });

    connection.onCodeLens(({ textDocument }) => this.lenses(textDocument.uri));
    connection.onCodeAction(async ({ textDocument, range, context }) => {
      const file = fileOf(textDocument.uri);
      const comparison = await this.base.withFixes((location) => isOnLines(location, file, range));
      return quickFixes((await this.analysis(comparison)).findings, file, range, context.diagnostics);
    });
    // These wait for the jars, or an audit that starts the server would judge without them.
    connection.onRequest(ANALYSIS_REQUEST, () => this.jars.follow().then(() => this.analysis(this.base.comparison)));
    connection.onRequest(CLASSES_REQUEST, async ({ names }: { names: string[] }) => {
      await this.jars.follow();
      return this.index.use((index) => this.answers.classes(index, names));
    });

    documents.listen(connection);
    connection.listen();
  }

  private initialize({ workspaceFolders, capabilities, initializationOptions }: InitializeParams): InitializeResult {
    this.client = capabilities;
    this.roots = foldersOf(workspaceFolders ?? []);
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
      onProblem: (message) => this.warn(message),
    });
    const settings = initializationOptions as InitialSettings | undefined;
    this.configure(settings);
    this.jars.configure(jarOptionsIn(settings, settings?.java));
    this.base.isTrusted = settings?.isTrusted !== false;
    return {
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        codeLensProvider: {},
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  }

  private configure(settings: Settings | undefined): void {
    this.base.ref = typeof settings?.compareWith === 'string' ? settings.compareWith.trim() : '';
    this.overrides = validOverrides(settings?.rules);
    const before = this.reportedProblems;
    this.reportedProblems = settingProblems(settings?.rules, FAULT_IDS);
    for (const message of this.reportedProblems.filter((one) => !before.includes(one))) this.warn(message);
  }

  private warn(message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  }

  private followFolders(): void {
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

  private edit(document: TextDocument): void {
    const { uri } = document;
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

  private async analysis(comparison?: Comparison): Promise<Analysis> {
    await this.firstIndex.finished();
    const analysis = await this.index.use((index) => this.answers.analysis(index, this.overrides));
    return comparison ? withSeverities(withChanges(analysis, comparison), this.overrides) : analysis;
  }

  private async lenses(uri: string): Promise<CodeLens[]> {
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
    await this.connection.sendNotification(ANALYSIS_CHANGED);
  }

  private async sendDiagnostics(): Promise<void> {
    const { connection } = this;
    const analysis = await this.analysis(this.base.comparison);
    const { findings, notices, skipped } = analysis;
    const jarNotices = hasRedisCode(analysis) ? analysis.jarNotices : [];
    const byFile = diagnosticsByFile(findings, this.overrides, this.docs, notices, jarNotices);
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
  }

  private async publish(): Promise<void> {
    const { connection } = this;
    await this.sendDiagnostics();
    if (await this.index.use((index) => this.answers.takeOutdated(index))) {
      await connection.sendNotification(ANALYSIS_CHANGED);
    }
    // Only now, so that what the source alone shows never waits for jars or git.
    void this.jars.follow();
    this.base.follow();
    // An edit in one file can change the lenses of another.
    if (this.client.workspace?.codeLens?.refreshSupport) await connection.sendRequest(CodeLensRefreshRequest.type);
  }

  private logFailure(error: unknown): void {
    this.connection.console.error(`Analysis failed: ${error instanceof Error ? error.stack : messageOf(error)}`);
  }
}

function jarOptionsIn(own: Settings | undefined, java: JavaSettings | undefined): JarOptions {
  const file = java?.configuration?.maven?.userSettings;
  return { isEnabled: own?.readJars !== false, ...(typeof file === 'string' && { mavenSettings: file }) };
}

/** The server starts in any Java project. One that has nothing to do with Redis should not hear from it. */
function hasRedisCode({ definitions, implicitBeans, injections, uses }: Analysis): boolean {
  return [definitions, implicitBeans, injections, uses].some((list) => list.length > 0);
}

function foldersOf(folders: WorkspaceFolder[]): string[] {
  return folders.filter(({ uri }) => uri.startsWith('file:')).map(({ uri }) => fileOf(uri));
}

function fileOf(uri: string): string {
  return URI.parse(uri).fsPath;
}
