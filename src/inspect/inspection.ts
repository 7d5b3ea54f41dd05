import { patternFor, type FormatOverrides } from '../browse/format-overrides';
import { decodeKey } from '../decode/key-name';
import { FORMATS } from '../decode/registry';
import type { Analysis } from '../model/definitions';
import { messageOf } from '../model/errors';
import type { Format } from '../model/formats';
import type {
  CellDiagnosis,
  CellId,
  CellViewer,
  EntryBatch,
  InspectorState,
  InspectorStatus,
  OpenedCell,
} from '../model/inspection';
import type { Entry } from '../model/stored-keys';
import type { DecodeWorker } from './decode-worker';
import { EntryList, placeOf } from './entry-list';
import type { SubjectReading, Subject } from './subject';

const LIVE_REFRESH_MS = 1000;
/** Restarting the worker costs more than waiting for a smaller value. */
const LARGE_BYTES = 256 * 1024;

interface InspectionHost {
  worker: DecodeWorker;
  formatOverrides(): FormatOverrides;
  analysis(): Promise<Analysis | undefined>;
  publish(state: InspectorState): void;
}

/** One subject in one inspector: reads it, follows its changes, and opens its cells. */
export class Inspection {
  /** The stored bytes of the cell that was opened last. */
  openBytes?: Uint8Array;
  private openPlace?: { part: CellId['part']; entry: Partial<Entry> };
  private status: InspectorStatus = { status: 'loading' };
  private codeRevision = 0;
  private reading?: SubjectReading;
  private list?: EntryList;
  private revision = 0;
  private whole = false;
  private opening = 0;
  private watching?: Promise<(() => void) | undefined>;
  private refreshTimer?: NodeJS.Timeout;
  private isStale = false;
  private disposed = false;

  constructor(
    readonly subject: Subject,
    private readonly id: number,
    private readonly host: InspectionHost,
  ) {}

  show(status: InspectorStatus): void {
    const { subject, id, revision, codeRevision } = this;
    this.status = status;
    if (this.disposed) return;
    this.host.publish({ ...status, title: subject.title, subject: id, revision, codeRevision, formats: FORMATS });
  }

  async refresh(): Promise<void> {
    const revision = ++this.revision;
    if (!this.reading) this.show({ status: 'loading' });
    let status: InspectorStatus;
    let reading: SubjectReading | undefined;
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
    const { readPage, key } = this.reading ?? {};
    if (!readPage || !key) throw new Error('This key is not a collection.');
    this.list = new EntryList(
      { readPage, redisType: key.redisType, layout: key.layout?.id, format: this.pattern()?.remembered },
      query,
      this.host.worker,
    );
    return this.list.more();
  }

  moreEntries(): Promise<EntryBatch> {
    return this.list ? this.list.more() : this.findEntries('');
  }

  async openCell(cell: CellId, choice: Format | 'auto' | 'remembered'): Promise<OpenedCell> {
    const entry: Partial<Entry> | undefined =
      cell.entry === undefined ? { value: this.reading?.value } : this.list?.entries[cell.entry];
    const bytes = cell.part === 'key' ? this.subject.key : entry?.[cell.part];
    if (!bytes || !entry) throw new Error('That entry is no longer there.');
    const place = cell.part === 'value' ? placeOf(entry, this.reading?.key?.layout?.id) : undefined;
    const pattern = cell.part === 'value' ? this.pattern() : undefined;
    const chosenFormat = choice === 'remembered' ? pattern?.remembered : choice === 'auto' ? undefined : choice;
    const contents = this.reading?.contents;
    const isCut = cell.part === 'value' && contents?.kind === 'value' && contents.shownBytes !== undefined;
    // A slow decode that the user has left must not hold up this one.
    if (this.opening > 0 && (this.openBytes?.length ?? 0) > LARGE_BYTES) this.host.worker.stop();
    this.openBytes = bytes;
    this.openPlace = { part: cell.part, entry };
    this.opening++;
    try {
      return {
        ...(await this.host.worker.call('open', { bytes, format: chosenFormat, place, isCut })),
        chosenFormat,
        pattern,
      };
    } finally {
      this.opening--;
    }
  }

  async diagnoseCell(): Promise<CellDiagnosis | undefined> {
    const analysis = await this.host.analysis();
    if (!analysis || !this.openPlace) return undefined;
    const { part, entry } = this.openPlace;
    const key = this.reading?.key;
    if (!key || part !== 'value') return this.host.worker.call('diagnose', analysis);
    const { format, redisType, twins } = key;
    return this.host.worker.call('diagnose', analysis, {
      key: { name: this.subject.title, format },
      redisType,
      twins,
      field: entry.field && decodeKey(entry.field),
    });
  }

  codeChanged(): void {
    this.codeRevision++;
    this.show(this.status);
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
    this.isStale = true;
    this.refreshTimer ??= setTimeout(() => void this.catchUp(), LIVE_REFRESH_MS);
  }

  /** A change that is announced during a read may have come too late for it. */
  private async catchUp(): Promise<void> {
    this.isStale = false;
    await this.refresh();
    this.refreshTimer = undefined;
    if (this.isStale && !this.disposed) this.refreshSoon();
  }
}
