import * as vscode from 'vscode';
import type { Payload, WatchedMessage } from '../../browse/message-buffer';
import type { Preview } from '../../browse/preview';
import type { DecodeWorker } from '../../inspect/decode-worker';
import type { Place } from '../../model/stored-keys';
import { setContext } from '../commands';
import { Watch, type Feed } from './watch';
import { FIELDS_IN_ROW, gapItem, messageItem, payloadItem, statusItems, watchItem } from './watch-items';

export interface WatchRow {
  id: string;
  title: string;
  place: Required<Place>;
  watch: Watch;
}

interface MessageRow {
  id: string;
  message: WatchedMessage;
}

type Row = WatchRow | MessageRow | vscode.TreeItem;

const REDRAW_MS = 400;

/** The Watch view: each watch, with its newest message first. */
export class WatchTree implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly watches = new Map<string, WatchRow>();
  private readonly previews = new WeakMap<Payload, Preview>();
  private redrawTimer: NodeJS.Timeout | undefined;
  private worker?: DecodeWorker;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly labelOf: (place: Required<Place>) => string,
  ) {}

  /** `identity` tells the watches of one place apart. One that exists already is resumed. */
  async start(place: Required<Place>, identity: string, title: string, feed: Feed): Promise<void> {
    const id = JSON.stringify([place.connection, place.server, identity]);
    const row = this.watches.get(id) ?? { id, title, place, watch: new Watch(feed, () => this.redrawSoon()) };
    this.watches.set(id, row);
    row.watch.resume();
    await this.updateVisibility();
  }

  async remove({ id, watch }: WatchRow): Promise<void> {
    watch.pause();
    this.watches.delete(id);
    if (this.watches.size === 0) this.worker?.stop();
    await this.updateVisibility();
  }

  rowsOf(connection: string): WatchRow[] {
    return [...this.watches.values()].filter(({ place }) => place.connection === connection);
  }

  async getChildren(parent?: Row): Promise<Row[]> {
    if (!parent) return [...this.watches.values()];
    if ('watch' in parent) return this.timelineOf(parent);
    const fields = ('message' in parent && parent.message.fields) || [];
    await this.makePreviews(fields);
    return fields.map((field, at) => ({ ...payloadItem(field, this.previews.get(field)), id: `${parent.id} ${at}` }));
  }

  getTreeItem(row: Row): vscode.TreeItem {
    if ('watch' in row) return { ...watchItem(row.watch, row.title, this.labelOf(row.place)), id: row.id };
    return 'message' in row ? { ...messageItem(row.message, this.previews), id: row.id } : row;
  }

  dispose(): void {
    for (const { watch } of this.watches.values()) watch.pause();
    clearTimeout(this.redrawTimer);
    this.worker?.stop();
    this.changed.dispose();
  }

  private async timelineOf({ id, watch }: WatchRow): Promise<Row[]> {
    const messages = watch.buffer.newestFirst();
    await this.makePreviews(messages.flatMap((message) => message.fields?.slice(0, FIELDS_IN_ROW) ?? message));
    const gaps = watch.gaps.filter(({ until }) => until !== undefined);
    const timeline = [
      ...messages.map((message) => ({ at: message.number, row: { id: `${id} ${message.number}`, message } })),
      ...gaps.map((gap) => ({ at: gap.after + 0.5, row: gapItem(gap) })),
    ];
    return [...statusItems(watch), ...timeline.sort((a, b) => b.at - a.at).map(({ row }) => row)];
  }

  private async makePreviews(payloads: Payload[]): Promise<void> {
    const fresh = payloads.filter((payload) => !this.previews.has(payload));
    if (fresh.length === 0) return;
    const { newDecodeWorker } = await import('../decoding');
    this.worker ??= newDecodeWorker(this.extensionUri);
    // Without previews the rows still open the inspector, which says what is wrong.
    const previews = await this.worker
      .call(
        'preview',
        fresh.map(({ bytes }) => bytes),
      )
      .catch(() => []);
    previews.forEach((preview, position) => this.previews.set(fresh[position]!, preview));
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
