import * as vscode from 'vscode';
import type { FormatOverrides } from '../../browse/format-overrides';
import type { DecodeWorker } from '../../inspect/decode-worker';
import { Inspection } from '../../inspect/inspection';
import type { Subject } from '../../inspect/subject';
import type { Format } from '../../model/formats';
import type { InspectorApi, InspectorState } from '../../model/inspection';
import { byteSize } from '../../model/quantities';
import { formatOverrides, newDecodeWorker } from '../decoding';
import { Page } from '../pages/page';
import { askWhereToSave } from '../save-dialog';
import { applyFix } from '../source/apply-fix';
import { openSource } from '../source/open-source';
import type { Sources } from '../source/sources';

/** VS Code stops synchronizing larger documents with extensions. */
const MAX_JSON_LENGTH = 48 * 1024 * 1024;

/** One inspector tab. It shows one subject at a time, and does for it what needs the editor. */
export class InspectorPanel {
  private readonly page: Page<InspectorState, InspectorApi>;
  private readonly worker: DecodeWorker;
  private inspection?: Inspection;
  private subjects = 0;

  constructor(
    readonly panel: vscode.WebviewPanel,
    context: vscode.ExtensionContext,
    private readonly sources: Sources,
  ) {
    this.worker = newDecodeWorker(context.extensionUri, sources);
    this.page = new Page(panel, context.extensionUri, 'inspector', this.api());
    const following = sources.onDidChange(() => this.inspection?.codeChanged());
    panel.onDidDispose(() => {
      following.dispose();
      this.inspection?.dispose();
      this.worker.stop();
    });
  }

  /** `saved` is what restores the tab after a reload. */
  open(subject: Subject, saved?: unknown): Inspection {
    this.inspection?.dispose();
    this.inspection = new Inspection(subject, ++this.subjects, {
      worker: this.worker,
      formatOverrides,
      analysis: () => this.sources.analysis(),
      publish: (state) => this.page.show(state, saved),
    });
    return this.inspection;
  }

  private get current(): Inspection {
    if (!this.inspection) throw new Error('Nothing is open.');
    return this.inspection;
  }

  private api(): InspectorApi {
    return {
      refresh: () => this.current.refresh(),
      loadWholeValue: () => this.current.loadWholeValue(),
      findEntries: (query) => this.current.findEntries(query),
      moreEntries: () => this.current.moreEntries(),
      openCell: (cell, format) => this.current.openCell(cell, format),
      diagnoseCell: () => this.current.diagnoseCell(),
      openSource,
      applyFix: async (rule, subject) => {
        const findings = (await this.current.diagnoseCell())?.findings;
        await applyFix(findings?.find((finding) => finding.rule === rule && finding.subject === subject)?.fix);
      },
      cancel: () => this.worker.stop(),
      rowCount: (...args) => this.current.ask('rowCount', ...args),
      rows: (...args) => this.current.ask('rows', ...args),
      rowText: (...args) => this.current.ask('rowText', ...args),
      setExpanded: (...args) => this.current.ask('setExpanded', ...args),
      revealOffset: (...args) => this.current.ask('revealOffset', ...args),
      search: (...args) => this.current.ask('search', ...args),
      bytes: (...args) => this.current.ask('bytes', ...args),
      json: (...args) => this.current.ask('json', ...args),
      rememberFormat,
      copyJson: async () => {
        await vscode.env.clipboard.writeText(await this.wholeJson());
        vscode.window.setStatusBarMessage('Copied as JSON', 3000);
      },
      openAsDocument: async () => {
        const document = await vscode.workspace.openTextDocument({ language: 'json', content: await this.wholeJson() });
        await vscode.window.showTextDocument(document);
      },
      saveRawBytes: () => this.saveRawBytes(),
    };
  }

  private async wholeJson(): Promise<string> {
    const { text, truncated } = await this.current.ask('json', MAX_JSON_LENGTH);
    if (!truncated) return text;
    throw new Error(
      `The JSON is longer than ${byteSize(MAX_JSON_LENGTH)}. Save the raw bytes, and run redis-lens decode on them.`,
    );
  }

  private async saveRawBytes(): Promise<void> {
    const { openBytes, subject } = this.current;
    if (!openBytes) throw new Error('No value is open.');
    const name = subject.title.replace(/[^\p{L}\p{N}_-]+/gu, '-').slice(0, 80);
    const target = await askWhereToSave('Save Raw Bytes', `${name}.bin`);
    if (target) await vscode.workspace.fs.writeFile(target, openBytes);
  }
}

async function rememberFormat(pattern: string, format: Format | 'auto'): Promise<void> {
  const settings = vscode.workspace.getConfiguration('redisLens');
  const { workspaceValue, globalValue } = settings.inspect<FormatOverrides>('formatOverrides') ?? {};
  // Change the pattern where it stands: a workspace's entry would hide the user's.
  const inWorkspace = workspaceValue !== undefined && Object.hasOwn(workspaceValue, pattern);
  const others = Object.entries((inWorkspace ? workspaceValue : globalValue) ?? {}).filter(
    ([text]) => text !== pattern,
  );
  const changed = Object.fromEntries(format === 'auto' ? others : [...others, [pattern, format]]);
  await settings.update('formatOverrides', changed, !inWorkspace);
}
