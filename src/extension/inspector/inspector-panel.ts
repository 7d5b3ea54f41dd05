import * as vscode from 'vscode';
import type { FormatOverrides } from '../../browse/format-overrides';
import type { CollectionJson } from '../../inspect/collection-json';
import type { DecodeWorker } from '../../inspect/decode-worker';
import { Inspection } from '../../inspect/inspection';
import type { Subject } from '../../inspect/subject';
import { t } from '../../language/messages';
import type { Edit } from '../../model/edits';
import { applySeverities, type Finding } from '../../model/findings';
import type { Format } from '../../model/formats';
import { simpleName } from '../../model/java-types';
import type { KeyReference } from '../../model/stored-keys';
import type { InspectorApi, InspectorState } from '../../protocol/inspection';
import { byteSize, countOf } from '../../wording/quantities';
import { askUntilValid } from '../ask-until-valid';
import type { Connections } from '../connections';
import { formatOverrides, MAX_JSON_LENGTH, newDecodeWorker } from '../decoding';
import { openManual } from '../pages/open-manual';
import { Page } from '../pages/page';
import { ruleSeverities } from '../rule-severities';
import { askWhereToSave } from '../save-dialog';
import { applyFix } from '../source/apply-fix';
import { openSource } from '../source/open-source';
import type { Sources } from '../source/sources';
import { rowText } from '../stored-text';

/** One inspector tab. It shows one subject at a time, and does for it what needs the editor. */
export class InspectorPanel {
  private readonly page: Page<InspectorState, InspectorApi>;
  private readonly worker: DecodeWorker;
  private inspection?: Inspection;
  /** The open key, at the place where it was read. */
  private reference?: KeyReference;
  private subjects = 0;
  private connectionEvents?: vscode.Disposable;

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly context: vscode.ExtensionContext,
    private readonly sources: Sources,
  ) {
    this.worker = newDecodeWorker(context.extensionUri, sources);
    this.page = new Page(panel, context.extensionUri, 'inspector', this.api());
    const following = sources.onDidChange(() => this.inspection?.codeChanged());
    panel.onDidDispose(() => {
      following.dispose();
      this.connectionEvents?.dispose();
      this.inspection?.dispose();
      this.worker.stop();
    });
  }

  /** `saved` is what restores the tab after a reload. */
  open(subject: Subject, saved?: unknown): Inspection {
    this.connectionEvents?.dispose();
    this.inspection?.dispose();
    this.reference = undefined;
    this.inspection = new Inspection(subject, ++this.subjects, {
      worker: this.worker,
      formatOverrides,
      analysis: () => this.sources.analysis(),
      publish: (state) => this.page.show(state, saved),
    });
    return this.inspection;
  }

  /** Keeps the open key in step with its connection. */
  followConnection(connections: Connections, reference: KeyReference): void {
    const name = reference.connection;
    this.reference = reference;
    const inspection = this.current;
    this.connectionEvents = vscode.Disposable.from(
      connections.onDidChange((changed) => {
        if (changed !== name) return;
        const { status } = connections.stateOf(name);
        if (status === 'connected') void inspection.connected();
        if (status === 'disconnected') inspection.disconnected(t('{name} is disconnected.', { name }));
      }),
      connections.onDidChangeKeys((changed) => {
        if (changed === name && connections.isConnected(name)) void inspection.keysChanged();
      }),
    );
  }

  private get current(): Inspection {
    if (!this.inspection) throw new Error(t('Nothing is open.'));
    return this.inspection;
  }

  private api(): InspectorApi {
    return {
      refresh: () => this.current.refresh(),
      loadWholeValue: () => this.current.loadWholeValue(),
      findEntries: (query, reversed) => this.current.findEntries(query, reversed),
      moreEntries: () => this.current.moreEntries(),
      openCell: async (cell, format) => regraded(await this.current.openCell(cell, format)),
      diagnoseCell: async () => {
        const diagnosis = await this.current.diagnoseCell();
        return diagnosis && { ...regraded(diagnosis), improved: diagnosis.improved && regraded(diagnosis.improved) };
      },
      openSource,
      openRule: (rule) => openManual(this.context.extensionUri, rule),
      applyFix: async (rule, subject) => {
        const findings = (await this.current.diagnoseCell())?.findings;
        await applyFix(findings?.find((finding) => finding.rule === rule && finding.subject === subject)?.quickFix);
      },
      cancel: () => this.worker.stop(),
      rowCount: (...args) => this.current.ask('rowCount', ...args),
      rows: (...args) => this.current.ask('rows', ...args),
      rowText: (...args) => this.current.ask('rowText', ...args),
      setExpanded: (...args) => this.current.ask('setExpanded', ...args),
      revealOffset: (...args) => this.current.ask('revealOffset', ...args),
      revealNode: (...args) => this.current.ask('revealNode', ...args),
      search: (...args) => this.current.ask('search', ...args),
      bytes: (...args) => this.current.ask('bytes', ...args),
      json: (...args) => this.current.ask('json', ...args),
      rememberFormat,
      copyJson: async () => {
        if (this.current.isCut) throw new Error(t('Only the beginning was read. Load the whole value, then copy it.'));
        await copy(await this.wholeJson(), t('Copied as JSON'));
      },
      openAsDocument: async () => openJson(await this.wholeJson()),
      copyAllJson: () =>
        this.withCollectionJson(({ text, entries }) =>
          copy(text, t('Copied {entries} as JSON', { entries: countOf(entries, 'entry') })),
        ),
      openAllAsDocument: () => this.withCollectionJson(({ text }) => openJson(text)),
      copyText: (text) => copy(text, t('Copied')),
      saveRawBytes: () => this.saveRawBytes(),
      editRow: (row) => this.editRow(row),
      removeEntry: () => {
        const { redisType, entry } = this.current.openEntry;
        return this.runOnKey('redisLens.previewEdit', { kind: 'entry', redisType, entry } satisfies Edit);
      },
      setTtl: () => this.runOnKey('redisLens.setTtl'),
      renameKey: () => this.runOnKey('redisLens.renameKey'),
      compare: () => this.runOnKey('redisLens.compareValues'),
    };
  }

  private async runOnKey(command: string, ...args: unknown[]): Promise<void> {
    await vscode.commands.executeCommand(command, this.reference, ...args);
  }

  private async editRow(row: number): Promise<void> {
    // The tab may move on to another key, or to a newer value, while the user types.
    const [reference, wanted] = [this.reference, this.current.openEntry];
    const { path, label, type, json } = await this.worker.call('editableRow', row);
    const isQuoted = json.startsWith('"');
    const box = {
      title: t('Edit {name}', {
        name: rowText(label, 80) + (type ? ` (${rowText(simpleName({ name: type }), 40)})` : ''),
      }),
      prompt: t('The new value as JSON: "text", 12.50, true or null. A preview comes next.'),
      value: json,
      valueSelection: isQuoted ? ([1, json.length - 1] as const) : undefined,
    };
    const edit = await askUntilValid(box, async (json) =>
      this.worker.call('edit', { ...wanted, path, json }, await this.sources.analysis()),
    );
    if (edit) await vscode.commands.executeCommand('redisLens.previewEdit', reference, edit);
    else this.panel.reveal();
  }

  private async wholeJson(): Promise<string> {
    const { text, truncated } = await this.current.ask('json', MAX_JSON_LENGTH);
    if (!truncated) return text;
    throw new Error(
      t('The JSON is longer than {size}. Save the raw bytes, and run redis-lens decode on them.', {
        size: byteSize(MAX_JSON_LENGTH),
      }),
    );
  }

  private async withCollectionJson(use: (json: CollectionJson) => Promise<void>): Promise<void> {
    const worker = newDecodeWorker(this.context.extensionUri, this.sources);
    const cancellation = new AbortController();
    const options = {
      location: vscode.ProgressLocation.Notification,
      title: t('Reading all entries'),
      cancellable: true,
    };
    try {
      const json = await vscode.window.withProgress(options, (_, token) => {
        token.onCancellationRequested(() => {
          cancellation.abort();
          worker.stop();
        });
        return this.current.collectionJson(worker, MAX_JSON_LENGTH, cancellation.signal);
      });
      await use(json);
      if (json.incomplete === 0) return;
      void vscode.window.showWarningMessage(
        t('{values} could not be decoded to the end. The JSON has the part that was read.', {
          values: countOf(json.incomplete, 'value'),
        }),
      );
    } catch (error) {
      if (!cancellation.signal.aborted) throw error;
    } finally {
      worker.stop();
    }
  }

  private async saveRawBytes(): Promise<void> {
    const { openBytes, subject } = this.current;
    if (!openBytes) throw new Error(t('No value is open.'));
    const name = subject.title.replace(/[^\p{L}\p{N}_-]+/gu, '-').slice(0, 80);
    const target = await askWhereToSave(t('Save Raw Bytes'), `${name}.bin`);
    if (target) await vscode.workspace.fs.writeFile(target, openBytes);
  }
}

async function copy(text: string, message: string): Promise<void> {
  await vscode.env.clipboard.writeText(text);
  vscode.window.setStatusBarMessage(message, 3000);
}

async function openJson(content: string): Promise<void> {
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'json', content }));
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

function regraded<Shown extends { findings: Finding[] }>(shown: Shown): Shown {
  return { ...shown, findings: applySeverities(shown.findings, ruleSeverities()) };
}
