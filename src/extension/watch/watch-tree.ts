import * as vscode from 'vscode';
import type { WatchedMessage } from '../../browse/message-buffer';
import type { Preview } from '../../browse/preview';
import type { DecodeWorker } from '../../inspect/decode-worker';
import { byteSize, countOf } from '../../model/quantities';
import { setContext } from '../commands';
import { icon } from '../icon';
import { rowText } from '../stored-text';
import { Watch, type Feed } from './watch';

interface MessageRow {
  watch: Watch;
  message: WatchedMessage;
}

type Row = Watch | MessageRow | vscode.TreeItem;

const REDRAW_MS = 400;

/** The Watch view: each watch, with its newest message first. */
export class WatchTree implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly watches = new Map<string, Watch>();
  private readonly previews = new WeakMap<WatchedMessage, Preview>();
  private redrawTimer: NodeJS.Timeout | undefined;
  private worker?: DecodeWorker;

  constructor(private readonly extensionUri: vscode.Uri) {}

  /** `identity` tells watches of one connection apart. One that exists already is resumed. */
  async start(connection: string, identity: string, title: string, feed: Feed): Promise<void> {
    const id = JSON.stringify([connection, identity]);
    const watch = this.watches.get(id) ?? new Watch(connection, title, feed, () => this.redrawSoon());
    this.watches.set(id, watch);
    watch.resume();
    await this.updateVisibility();
  }

  async remove(watch: Watch): Promise<void> {
    watch.pause();
    this.watches.delete(this.idOf(watch));
    if (this.watches.size === 0) this.worker?.stop();
    await this.updateVisibility();
  }

  pauseAllOf(connection: string): void {
    for (const watch of this.watches.values()) if (watch.connection === connection) watch.pause();
  }

  async getChildren(parent?: Row): Promise<Row[]> {
    if (!(parent instanceof Watch)) return parent ? [] : [...this.watches.values()];
    const messages = parent.buffer.newestFirst();
    const fresh = messages.filter((message) => !this.previews.has(message));
    if (fresh.length > 0) {
      const { newDecodeWorker } = await import('../decoding');
      this.worker ??= newDecodeWorker(this.extensionUri);
      // Without previews the rows still open the inspector, which says what is wrong.
      const previews = await this.worker.call('preview', fresh.map(({ bytes }) => bytes)).catch(() => []);
      previews.forEach((preview, position) => this.previews.set(fresh[position]!, preview));
    }
    return [...statusItems(parent), ...messages.map((message) => ({ watch: parent, message }))];
  }

  getTreeItem(row: Row): vscode.TreeItem {
    if (row instanceof Watch) return { ...watchItem(row), id: this.idOf(row) };
    if (!('message' in row)) return row;
    const item = messageItem(row.message, this.previews.get(row.message));
    return { ...item, id: `${this.idOf(row.watch)} ${row.message.number}` };
  }

  dispose(): void {
    for (const watch of this.watches.values()) watch.pause();
    clearTimeout(this.redrawTimer);
    this.worker?.stop();
    this.changed.dispose();
  }

  private idOf(watch: Watch): string {
    return [...this.watches].find(([, other]) => other === watch)?.[0] ?? '';
  }

  private redrawSoon(): void {
    this.redrawTimer ??= setTimeout(() => {
      this.redrawTimer = undefined;
      this.changed.fire(undefined);
    }, REDRAW_MS);
  }

  private async updateVisibility(): Promise<void> {
    await setContext('redisLens.isWatching', this.watches.size > 0);
  }
}

function watchItem({ title, connection, buffer, isRunning, problem }: Watch): vscode.TreeItem {
  const count = countOf(buffer.received, 'message');
  const amount = buffer.size > 0 && buffer.size < buffer.received ? `last ${buffer.size} of ${count}` : count;
  return {
    label: rowText(title),
    description: [isRunning ? '' : 'paused', amount, connection].filter(Boolean).join(' · '),
    iconPath: icon(isRunning ? 'broadcast' : 'debug-pause', problem ? 'errorForeground' : undefined),
    contextValue: isRunning ? 'watch.running' : 'watch.paused',
    collapsibleState: vscode.TreeItemCollapsibleState.Expanded,
  };
}

function statusItems({ problem, isRunning, buffer }: Watch): vscode.TreeItem[] {
  if (problem) return [{ label: problem, tooltip: problem, iconPath: icon('error', 'errorForeground') }];
  return isRunning && buffer.size === 0 ? [{ label: 'Waiting for messages', iconPath: icon('watch') }] : [];
}

function messageItem({ source, bytes, size, receivedAt }: WatchedMessage, preview?: Preview): vscode.TreeItem {
  const time = new Date(receivedAt).toLocaleTimeString('en-GB');
  const cut = size > bytes.length ? ` (first ${byteSize(bytes.length)} of ${byteSize(size)})` : '';
  const title = `${rowText(source, 80)}${cut}`;
  const label = rowText(preview?.text ?? '');
  const description = [preview?.format, title, time].filter(Boolean).join(' · ');
  return {
    label,
    description,
    tooltip: `${label}\n${description} · ${byteSize(size)}`,
    iconPath: icon('mail'),
    command: { title: 'Inspect', command: 'redisLens.inspectBytes', arguments: [{ title, bytes }] },
  };
}
