import { messageOf } from '../model/errors';
import type { Format } from '../model/formats';
import type { CellId, CellViewer, EntryBatch, InspectorState, InspectorStatus, OpenedCell } from '../model/inspection';
import type { DecodeWorker } from './decode-worker';
import { EntryList } from './entry-list';
import { patternFor, type FormatOverrides } from './format-overrides';
import type { Reading, Subject } from './subject';

const LIVE_REFRESH_MS = 1000;

export interface InspectionHost {
  worker: DecodeWorker;
  formatOverrides(): FormatOverrides;
  publish(state: InspectorState): void;
}

/** One subject in one inspector: reads it, follows its changes, and opens its cells. */
export class Inspection {
  /** The stored bytes of the cell that was opened last. */
  openBytes?: Uint8Array;
  private reading?: Reading;
  private list?: EntryList;
  private revision = 0;
  private whole = false;
  private opening = 0;
  private watching?: Promise<(() => void) | undefined>;
  private refreshTimer?: NodeJS.Timeout;
  private disposed = false;

  constructor(
    readonly subject: Subject,
    private readonly id: number,
    private readonly host: InspectionHost,
  ) {}

  show(status: InspectorStatus): void {
    if (!this.disposed)
      this.host.publish({ ...status, title: this.subject.title, subject: this.id, revision: this.revision });
  }

  async refresh(): Promise<void> {
    const revision = ++this.revision;
    if (!this.reading) this.show({ status: 'loading' });
    let status: InspectorStatus;
    let reading: Reading | undefined;
    try {
      reading = await this.subject.read({ whole: this.whole });
      const live = await this.follow();
      status = reading
        ? { status: 'ready', key: reading.key && { ...reading.key, live }, contents: reading.contents }
        : { status: 'missing' };
    } catch (error) {
      status = { status: 'failed', message: messageOf(error) };
    }
    if (revision !== this.revision) return;
    this.reading = reading;
    this.list = undefined;
    this.show(status);
  }

  loadWholeValue(): Promise<void> {
    this.whole = true;
    this.reading = undefined;
    return this.refresh();
  }

  findEntries(query: string): Promise<EntryBatch> {
    const readPage = this.reading?.readPage;
    if (!readPage) throw new Error('This key is not a collection.');
    this.list = new EntryList({ readPage, format: this.pattern()?.remembered }, query, this.host.worker);
    return this.list.more();
  }

  moreEntries(): Promise<EntryBatch> {
    return this.list ? this.list.more() : this.findEntries('');
  }

  async openCell(cell: CellId, choice: Format | 'auto' | 'remembered'): Promise<OpenedCell> {
    const bytes = this.bytesOf(cell);
    const pattern = cell.part === 'value' ? this.pattern() : undefined;
    const chosenFormat = choice === 'remembered' ? pattern?.remembered : choice === 'auto' ? undefined : choice;
    // A slow decode that the user has left must not hold up this one.
    if (this.opening > 0 && this.isLarge(this.openBytes)) this.host.worker.stop();
    this.openBytes = bytes;
    this.opening++;
    try {
      return { ...(await this.host.worker.call('open', { bytes, format: chosenFormat })), chosenFormat, pattern };
    } finally {
      this.opening--;
    }
  }

  ask<Method extends keyof CellViewer>(
    method: Method,
    ...args: Parameters<CellViewer[Method]>
  ): Promise<ReturnType<CellViewer[Method]>> {
    return this.host.worker.call('ask', method, args) as Promise<ReturnType<CellViewer[Method]>>;
  }

  dispose(): void {
    this.disposed = true;
    clearTimeout(this.refreshTimer);
    void this.watching?.then((stop) => stop?.());
    if (this.host.worker.busy) this.host.worker.stop();
  }

  /** Restarting the worker costs more than waiting for a small value. */
  private isLarge(bytes: Uint8Array | undefined): boolean {
    return (bytes?.length ?? 0) > 256 * 1024;
  }

  private bytesOf({ part, entry }: CellId): Uint8Array {
    const holder = entry === undefined ? { value: this.reading?.value, field: undefined } : this.list?.entries[entry];
    const bytes = part === 'key' ? this.subject.key : holder?.[part];
    if (!bytes) throw new Error('That entry is no longer there.');
    return bytes;
  }

  private pattern(): OpenedCell['pattern'] {
    return this.subject.key && patternFor(this.subject.title, this.host.formatOverrides());
  }

  /** Starts to follow changes, once. Not being able to is no reason to fail the read. */
  private async follow(): Promise<boolean> {
    if (this.disposed) return false;
    this.watching ??= this.subject.watch?.(() => this.refreshSoon()).catch(() => undefined);
    return (await this.watching) !== undefined;
  }

  private refreshSoon(): void {
    this.refreshTimer ??= setTimeout(() => {
      void this.refresh().finally(() => (this.refreshTimer = undefined));
    }, LIVE_REFRESH_MS);
  }
}
