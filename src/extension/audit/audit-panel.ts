import * as vscode from 'vscode';
import type { CountedSelection } from '../../browse/key-filter';
import { audit } from '../../diagnose/audit/audit';
import { CountedKeys } from '../../diagnose/audit/counted-keys';
import { reportJson, reportMarkdown } from '../../diagnose/audit/export-report';
import { confirming, keysOfFinding, sameFaultAs } from '../../diagnose/audit/faulty-keys';
import { patternIn } from '../../diagnose/audit/tally';
import type { Judging } from '../../diagnose/verdict/examiner';
import { withFix } from '../../faults';
import { t } from '../../language/messages';
import type { Fix } from '../../model/source';
import type { AuditFinding, AuditReport } from '../../model/audit';
import type { AuditApi, AuditState } from '../../protocol/audit-page';
import { messageOf } from '../../util/errors';
import type { KeyStore, Place } from '../../model/stored-keys';
import type { Connections } from '../connections';
import { withJudging } from '../decoding';
import { openManual } from '../pages/open-manual';
import { SinglePage } from '../pages/single-page';
import { ruleSeverities } from '../rule-severities';
import { askWhereToSave } from '../save-dialog';
import { applyFix } from '../source/apply-fix';
import { openSource } from '../source/open-source';
import type { Sources } from '../source/sources';
import { askForScope, keysPerSecond } from './audit-options';

/** A tab of the first release has no `server`. */
export interface SavedAudit extends Place {
  version: 1;
  state: AuditState;
}

const OUT_OF_DATE = {
  keys: t('Keys have been repaired since this audit.'),
  code: t('The source code has changed since this audit.'),
  reload: t('This audit was made before the window was reloaded.'),
};

/** In a tab of the first release, `fix` is the quick fix. */
function withFixSentence(saved: Omit<AuditFinding, 'fix'> & { fix?: string | Fix }): AuditFinding {
  const { fix } = saved;
  return withFix(typeof fix === 'object' ? { ...saved, fix: undefined, quickFix: fix } : { ...saved, fix });
}

/** Runs one audit at a time, and shows its report as it grows. */
export class AuditPanel {
  private readonly page: SinglePage<AuditState, AuditApi>;
  private cancellation = new AbortController();
  private place: Place = { connection: '' };
  private state?: AuditState;
  /** Absent for a report that a reload has restored. */
  private counted?: CountedKeys;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly connections: Connections,
    private readonly sources: Sources,
  ) {
    const { extensionUri } = context;
    const api: AuditApi = {
      cancel: () => this.cancellation.abort(),
      auditAgain: () => this.run(this.place),
      inspectKey: (keyHex) => this.runCommand('redisLens.inspectKey', { keyHex }),
      showKeys: (pattern) => this.runCommand('redisLens.showKeys', { counted: this.keysOfGroup(pattern) }),
      openSource,
      openRule: (rule) => openManual(extensionUri, rule),
      applyFix: (id) => this.fix(this.finding(id)),
      repair: (id, action) => this.repair(this.finding(id), action),
      exportReport: (format) => this.export(format),
    };
    this.page = new SinglePage(extensionUri, 'audit', api, () => {
      this.cancellation.abort();
      this.state = this.counted = undefined;
    });
    context.subscriptions.push(
      connections.onDidChangeKeys((name) => name === this.place.connection && this.keysChanged()),
      sources.onDidChange(() => this.state?.withWorkspace && this.codeChanged()),
    );
  }

  async run(wanted: Place): Promise<void> {
    const place = this.connections.pinned(wanted);
    const store = await this.connections.readerAt(place);
    const scope = await askForScope(await store.countKeys());
    if (!scope) return;
    const touchesKeys = await store.touchesKeys?.();

    this.cancellation.abort();
    const { signal } = (this.cancellation = new AbortController());
    const counted = (this.counted = new CountedKeys());
    const show = (change: Partial<AuditState>): void => {
      if (this.counted === counted) this.show({ ...this.state!, ...change });
    };
    this.place = place;
    this.page.reveal(vscode.ViewColumn.Active);
    const isSnapshot = store.takenAt !== undefined;
    this.show({
      connection: this.connections.label(place),
      running: true,
      withWorkspace: false,
      isSnapshot,
      touchesKeys,
    });
    try {
      await this.withJudging(signal, async (judging) => {
        const onProgress = (report: AuditReport): void => show({ report, withWorkspace: !!judging.uses });
        const settings = { keysPerSecond: keysPerSecond(), severities: ruleSeverities() };
        onProgress(await audit(store, { ...scope, ...settings, judging, counted, signal, onProgress }));
      });
      show({ running: false });
    } catch (error) {
      show({ running: false, failure: signal.aborted ? t('The audit was cancelled.') : messageOf(error) });
    }
  }

  restore(panel: vscode.WebviewPanel, saved: SavedAudit | undefined): void {
    if (!this.page.restore(panel, saved)) return;
    const { connection, server, database, state } = saved;
    const report = state.report && { ...state.report, findings: state.report.findings.map(withFixSentence) };
    if (report && state.running) report.partialBecause = t('The window was reloaded.');
    this.place = { connection, server, database };
    this.show({ ...state, report, running: false, outOfDate: OUT_OF_DATE.reload });
  }

  private show(state: AuditState): void {
    this.state = state;
    const saved: SavedAudit = { version: 1, ...this.place, state };
    this.page.show(t('Audit: {connection}', { connection: state.connection }), state, saved);
  }

  private keysChanged(): void {
    if (this.state) this.show({ ...this.state, outOfDate: OUT_OF_DATE.keys });
  }

  private codeChanged(): void {
    if (this.state && !this.state.outOfDate) this.show({ ...this.state, outOfDate: OUT_OF_DATE.code });
  }

  private async runCommand(command: string, argument: object): Promise<void> {
    await vscode.commands.executeCommand(command, { ...this.place, ...argument });
  }

  private withJudging<Result>(
    signal: AbortSignal | undefined,
    work: (judging: Judging) => Promise<Result>,
  ): Promise<Result> {
    return withJudging(this.context.extensionUri, this.sources, signal, work);
  }

  private store(): Promise<KeyStore> {
    return this.connections.readerAt(this.place);
  }

  private finding(id: string): AuditFinding {
    const finding = this.state?.report?.findings.find((candidate) => candidate.id === id);
    if (!finding) throw new Error(t('That problem is no longer in the report.'));
    return finding;
  }

  /** A new scan finds the keys that were counted only if the audit was of every key, and we know of which server. */
  private reportToScanFor(): AuditReport {
    const report = this.state?.report;
    if (
      report &&
      this.place.server !== undefined &&
      !report.endedEarly &&
      report.scanned >= (report.total ?? Infinity)
    ) {
      return report;
    }
    throw new Error(t('This report no longer has its list of keys. Click Audit Again.'));
  }

  private keysOfGroup(pattern: string): CountedSelection {
    const keys = this.counted?.ofGroup(pattern);
    if (keys) return { label: pattern, keys };
    const patternOf = patternIn(this.reportToScanFor().groups);
    return { label: pattern, keys: (name) => patternOf(name) === pattern };
  }

  private async fix(finding: AuditFinding): Promise<void> {
    const store = await this.store();
    const keys = finding.examples.map(({ hex }) => Buffer.from(hex, 'hex'));
    const { findings } = await this.withJudging(undefined, (judging) => audit(store, { keys, judging }));
    // Not by id: a few keys can be grouped under another pattern than the whole database was.
    await applyFix(findings.find(sameFaultAs(finding))?.quickFix);
  }

  private async repair(finding: AuditFinding, action: 'rename' | 'delete'): Promise<void> {
    const { place } = this;
    const counted = this.counted?.ofFinding(finding.id);
    const groups = counted ? [] : this.reportToScanFor().groups;
    const store = await this.store();
    const findKeys = async (signal: AbortSignal): Promise<Uint8Array[]> =>
      counted ??
      this.withJudging(signal, (judging) =>
        keysOfFinding(store, finding, groups, { keysPerSecond: keysPerSecond(), judging, signal }),
      );
    const preview = async (narrowing: object): Promise<void> => {
      await vscode.commands.executeCommand('redisLens.repair', { ...place, action, findKeys, ...narrowing });
    };
    if (action === 'rename') return preview({ only: finding.misnamed });
    // The command ends when the preview is shown, and nothing is judged after that.
    await this.withJudging(undefined, (judging) =>
      preview({ confirm: confirming(store, { judging }, sameFaultAs(finding)) }),
    );
  }

  private async export(format: 'json' | 'markdown'): Promise<void> {
    const { report, connection = '' } = this.state ?? {};
    const target =
      report && (await askWhereToSave(t('Export Audit'), `redis-audit.${format === 'json' ? 'json' : 'md'}`));
    if (!report || !target) return;
    const showPath = (file: string): string => vscode.workspace.asRelativePath(file);
    const text =
      format === 'json'
        ? `${JSON.stringify(reportJson(report, showPath), null, 2)}\n`
        : reportMarkdown(report, connection, showPath);
    await vscode.workspace.fs.writeFile(target, Buffer.from(text));
  }
}
