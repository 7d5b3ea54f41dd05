import * as vscode from 'vscode';
import { audit, keysOfFinding } from '../../diagnose/audit/audit';
import { reportJson, reportMarkdown } from '../../diagnose/audit/export-report';
import { CodeView } from '../../diagnose/code-view';
import type { AuditApi, AuditFinding, AuditState } from '../../model/audit';
import { faultOf } from '../../model/diagnosis';
import { messageOf } from '../../model/errors';
import type { Connections } from '../connections';
import { openManual } from '../pages/open-manual';
import { SinglePage } from '../pages/single-page';
import { askWhereToSave } from '../save-dialog';
import { applyFix } from '../source/apply-fix';
import { openSource } from '../source/open-source';
import type { Sources } from '../source/sources';
import { askForScope, keysPerSecond } from './audit-options';

export interface SavedAudit {
  version: 1;
  connection: string;
  state: AuditState;
}

/** Runs one audit at a time, and shows its report as it grows. */
export class AuditPanel {
  private readonly page: SinglePage<AuditState, AuditApi>;
  private cancellation = new AbortController();
  private connection = '';
  private state?: AuditState;

  constructor(
    extensionUri: vscode.Uri,
    private readonly connections: Connections,
    private readonly sources: Sources,
  ) {
    const run = async (command: string, argument: object): Promise<void> => {
      await vscode.commands.executeCommand(command, { connection: this.connection, ...argument });
    };
    const api: AuditApi = {
      cancel: () => this.cancellation.abort(),
      auditAgain: () => this.run(this.connection),
      inspectKey: (keyHex) => run('redisLens.inspectKey', { keyHex }),
      showKeys: (pattern) => run('redisLens.showKeys', { patterns: [pattern] }),
      openSource,
      openRule: (rule) => openManual(extensionUri, rule, ['diagnosis', 'troubleshooting', 'formats']),
      applyFix: (id) => this.fix(this.finding(id)),
      repair: (id, action) => this.repair(this.finding(id), action),
      exportReport: (format) => this.export(format),
    };
    this.page = new SinglePage(extensionUri, 'audit', api, () => this.cancellation.abort());
  }

  async run(connection: string): Promise<void> {
    const store = await this.connections.reader(connection);
    const scope = await askForScope(await store.countKeys());
    if (!scope) return;

    this.cancellation.abort();
    const cancellation = (this.cancellation = new AbortController());
    let state: AuditState = {
      connection: this.connections.label(connection),
      running: true,
      withWorkspace: false,
      isSnapshot: store.takenAt !== undefined,
    };
    const show = (change: Partial<AuditState>): void => {
      if (this.cancellation === cancellation) this.show(connection, (state = { ...state, ...change }));
    };
    this.page.reveal(vscode.ViewColumn.Active);
    show({});
    try {
      const code = await this.code();
      const onProgress = (report: AuditState['report']): void => show({ report, withWorkspace: !!code });
      onProgress(
        await audit(store, { ...scope, keysPerSecond: keysPerSecond(), code, signal: cancellation.signal, onProgress }),
      );
      show({ running: false });
    } catch (error) {
      show({ running: false, failure: messageOf(error) });
    }
  }

  restore(panel: vscode.WebviewPanel, saved: SavedAudit | undefined): void {
    if (!this.page.restore(panel, saved)) return;
    const { connection, state } = saved;
    const report =
      state.report && state.running ? { ...state.report, partialBecause: 'The window was reloaded.' } : state.report;
    this.show(connection, { ...state, report, running: false });
  }

  private show(connection: string, state: AuditState): void {
    this.connection = connection;
    this.state = state;
    const saved: SavedAudit = { version: 1, connection, state };
    this.page.show(`Audit: ${state.connection}`, state, saved);
  }

  private async code(): Promise<CodeView | undefined> {
    const source = await this.sources.code();
    return source && CodeView.open(source);
  }

  private finding(id: string): AuditFinding {
    const finding = this.state?.report?.findings.find((candidate) => candidate.id === id);
    if (!finding) throw new Error('That finding is not in the report any more.');
    return finding;
  }

  private async fix(finding: AuditFinding): Promise<void> {
    const store = await this.connections.reader(this.connection);
    const keys = finding.examples.map(({ hex }) => Buffer.from(hex, 'hex'));
    const { findings } = await audit(store, { keys, code: await this.code() });
    // Not by id: a few keys can be grouped under another pattern than the whole database was.
    await applyFix(findings.find((other) => faultOf(other) === faultOf(finding))?.fix);
  }

  private async repair(finding: AuditFinding, action: 'rename' | 'delete'): Promise<void> {
    const { connection } = this;
    const groups = this.state?.report?.groups ?? [];
    const findKeys = async (signal: AbortSignal): Promise<Uint8Array[]> =>
      keysOfFinding(await this.connections.reader(connection), finding, groups, {
        keysPerSecond: keysPerSecond(),
        code: await this.code(),
        signal,
      });
    await vscode.commands.executeCommand('redisLens.repair', { connection, action, findKeys });
  }

  private async export(format: 'json' | 'markdown'): Promise<void> {
    const { report, connection = '' } = this.state ?? {};
    const target = report && (await askWhereToSave('Export Audit', `redis-audit.${format === 'json' ? 'json' : 'md'}`));
    if (!report || !target) return;
    const showPath = (file: string): string => vscode.workspace.asRelativePath(file);
    const text =
      format === 'json'
        ? `${JSON.stringify(reportJson(report, showPath), null, 2)}\n`
        : reportMarkdown(report, connection, showPath);
    await vscode.workspace.fs.writeFile(target, Buffer.from(text));
  }
}
