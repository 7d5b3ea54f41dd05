import {
  CodeActionKind,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  MarkupKind,
  type CodeAction,
  type CodeActionParams,
  type CodeLens,
  type Command,
  type Connection,
  type Hover,
  type HoverParams,
  type InitializeParams,
  type InitializeResult,
} from 'vscode-languageserver';
import { t } from '../../language/messages';
import { fileOf } from '../files';
import { LensServer } from '../lens-server';
import type { Sections, Settings } from '../settings';
import { Commands } from './commands';
import { DiskPoller } from './disk-poller';
import { ExplanationText } from './explanation-text';
import { hoverText } from './hover';
import { MARKDOWN, PLAIN_TEXT } from './markup';
import { Pages } from './pages';
import { actionAsCommand, COMMANDS, portableAction, portableLens } from './portable';

const SECTION = 'redisLens';
const MAX_FINDINGS_IN_HOVER = 3;

export interface StandardOptions {
  version: string;
  /** The client's settings replace these. */
  settings: Settings;
  /** The protocol knows no trust, and a project can bring settings of its own, so only the command line grants it. */
  isTrusted: boolean;
}

/** The server of `redis-lens lsp`, which needs nothing but the standard protocol. */
export class StandardServer extends LensServer {
  private readonly pages = new Pages();
  private commands!: Commands;
  private initialSettings: Settings = {};
  private hasAskedForTrust = false;

  constructor(
    connection: Connection,
    distDirectory: string,
    private readonly options: StandardOptions,
  ) {
    super(connection, distDirectory);
  }

  override listen(): void {
    const { connection } = this;
    connection.onDidChangeConfiguration(({ settings }) => {
      const pushed = (settings as Sections | null)?.redisLens;
      if (pushed || !this.client.workspace?.configuration) this.useSettings(pushed);
      else this.pullSettings();
    });
    connection.onHover((params) => this.hover(params));
    connection.onExecuteCommand((params) => this.commands.run(params));
    super.listen();
  }

  protected override initialize(params: InitializeParams): InitializeResult {
    const { capabilities } = super.initialize(params);
    const { settings, isTrusted, version } = this.options;
    const given = params.initializationOptions as (Settings & Sections) | null | undefined;
    this.initialSettings = { ...settings, ...(given?.redisLens ?? given) };
    this.base.isTrusted = isTrusted;
    this.configure(this.initialSettings);
    this.commands = new Commands(this.connection, this.client, this.pages, () => this.analysis(this.base.comparison));
    return {
      serverInfo: { name: 'redis-lens', version },
      capabilities: {
        ...capabilities,
        codeActionProvider: this.takesCodeActions ? capabilities.codeActionProvider : true,
        hoverProvider: true,
        executeCommandProvider: { commands: Object.values(COMMANDS) },
      },
    };
  }

  protected override start(): void {
    super.start();
    const { configuration, didChangeConfiguration, didChangeWatchedFiles } = this.client.workspace ?? {};
    const { client } = this.connection;
    const logFailure = (error: unknown): void => this.logFailure(error);
    this.askForTrust();
    if (configuration) this.pullSettings();
    if (didChangeConfiguration?.dynamicRegistration) {
      client.register(DidChangeConfigurationNotification.type, { section: SECTION }).catch(logFailure);
    }
    const poller = new DiskPoller(
      () => this.roots,
      (files) => this.rescan(files),
      logFailure,
    );
    if (!didChangeWatchedFiles?.dynamicRegistration) return poller.start();
    // A folder that is moved or deleted is reported alone, and may have any name.
    client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
      .catch(() => poller.start());
  }

  protected linkTo(rule: string): string | undefined {
    return this.pages.ofRule(rule);
  }

  protected override async lenses(uri: string): Promise<CodeLens[]> {
    return (await super.lenses(uri)).map(portableLens);
  }

  protected override async codeActions(params: CodeActionParams): Promise<(CodeAction | Command)[]> {
    if (params.context.only?.every((kind) => kind !== CodeActionKind.QuickFix && kind !== '')) return [];
    const fixes = await this.fixes(params);
    return this.takesCodeActions ? fixes.map(portableAction) : fixes.map(actionAsCommand);
  }

  private get takesCodeActions(): boolean {
    return !!this.client.textDocument?.codeAction?.codeActionLiteralSupport;
  }

  private async hover({ textDocument, position }: HoverParams): Promise<Hover | null> {
    const file = fileOf(textDocument.uri);
    // Editors wait for every server's hover, so a long first analysis would hold up that of Java.
    if (!(await this.index.use((index) => index.has(file))) || (await this.firstIndex.isSlow())) return null;
    const kind = this.client.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown)
      ? MarkupKind.Markdown
      : MarkupKind.PlainText;
    const markup = kind === MarkupKind.Markdown ? MARKDOWN : PLAIN_TEXT;
    const value = hoverText(
      await this.analysis(this.base.comparison),
      await this.base.storedClassesIn(file),
      { file, position },
      new ExplanationText(markup, (rule) => this.linkTo(rule), MAX_FINDINGS_IN_HOVER),
    );
    return value ? { contents: { kind, value } } : null;
  }

  private pullSettings(): void {
    this.connection.workspace.getConfiguration(SECTION).then(
      (settings: Settings | null) => this.useSettings(settings),
      (error: unknown) => this.logFailure(error),
    );
  }

  private useSettings(settings: Settings | null | undefined): void {
    this.reconfigure({ ...this.initialSettings, ...settings });
    this.askForTrust();
  }

  private askForTrust(): void {
    if (this.base.isTrusted || !this.base.isAskedFor || this.hasAskedForTrust) return;
    this.hasAskedForTrust = true;
    this.show(
      t(
        'The deploy check is off, because it runs git in this project. If you trust the project, start the server with --trust-workspace.',
      ),
    );
  }
}
