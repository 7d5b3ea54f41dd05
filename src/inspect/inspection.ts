import { patternFor, type FormatOverrides } from '../browse/format-overrides';
import { decodeKey } from '../decode/key-name';
import { FORMATS } from '../decode/registry';
import type { WantedEdit } from '../edit/edit-entry';
import { t } from '../language/messages';
import type { Analysis } from '../model/definitions';
import { requireEditableType } from '../model/edits';
import { messageOf } from '../util/errors';
import type { Format } from '../model/formats';
import {
  opensReversed,
  type CellDiagnosis,
  type CellId,
  type CellViewer,
  type EntryBatch,
  type InspectorState,
  type InspectorStatus,
  type OpenedCell,
} from '../protocol/inspection';
import type { Entry } from '../model/stored-keys';
import { withCommas } from '../wording/quantities';
import { ChangeFollower } from './change-follower';
import { collectionJson, type CollectionJson } from './collection-json';
import type { DecodeWorker } from './decode-worker';
import { EntryList, placeOf, REREAD_ENTRIES, type EntrySource } from './entry-list';
import type { SubjectReading, Subject } from './subject';

const LIVE_REFRESH_MS = 1000;
/** Restarting the worker costs more than waiting for a smaller value. */
const LARGE_BYTES = 256 * 1024;
const TOO_LONG_TO_FOLLOW = t(
  'The key may have changed. It is not refreshed automatically after more than {count} entries have been read.',
  { count: withCommas(REREAD_ENTRIES) },
);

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
  private openPlace?: { cell: CellId; entry: Partial<Entry>; format?: Format; series: number };
  private status: InspectorStatus = { status: 'loading' };
  private codeRevision = 0;
  private reading?: SubjectReading;
  private list?: EntryList;
  private revision = 0;
  private readAt = 0;
  /** These count attempts, so that one that has been overtaken can tell. */
  private lastRead = 0;
  private lastListing = 0;
  private series = 0;
  private whole = false;
  private opening = 0;
  private listing = 0;
  private readonly follower: ChangeFollower;
  private refreshTimer?: NodeJS.Timeout;
  private isStale = false;
  /** Why nothing will be read again until the user acts. */
  private halt?: { reason: string; needsConnection: boolean };
  private disposed = false;

  constructor(
    readonly subject: Subject,
    private readonly id: number,
    private readonly host: InspectionHost,
  ) {
    this.follower = new ChangeFollower(
      subject,
      () => this.refreshSoon(),
      () => this.show(this.status),
    );
  }

  /** Only the beginning of the open cell was read. */
  get isCut(): boolean {
    const contents = this.reading?.contents;
    return this.openPlace?.cell.part === 'value' && contents?.kind === 'value' && contents.shownBytes !== undefined;
  }

  show(status: InspectorStatus): void {
    const { subject, id, revision, codeRevision, follower, readAt } = this;
    this.status = status;
    if (this.disposed) return;
    const gap = this.halt ?? (follower.interruption && { reason: follower.interruption, needsConnection: false });
    const showsData = status.status === 'ready' || status.status === 'missing';
    this.host.publish({
      ...(status.status === 'ready' && status.key
        ? { ...status, key: { ...status.key, live: follower.isLive && !gap } }
        : status),
      title: subject.title,
      target: subject.target,
      subject: id,
      revision,
      codeRevision,
      outOfDate: gap && showsData ? { ...gap, readAt } : undefined,
      formats: FORMATS,
    });
  }

  async refresh(): Promise<void> {
    const read = ++this.lastRead;
    if (!this.reading && this.status.status !== 'missing') this.show({ status: 'loading' });
    let status: InspectorStatus;
    let reading: SubjectReading | undefined;
    try {
      reading = await this.subject.read({ whole: this.whole });
      if (read === this.lastRead) await this.follower.follow();
      status = reading ? { status: 'ready', key: reading.key, contents: reading.contents } : { status: 'missing' };
    } catch (error) {
      status = { status: 'failed', message: messageOf(error) };
    }
    if (read !== this.lastRead) return;
    this.reading = reading;
    this.readAt = Date.now();
    this.revision++;
    this.halt = undefined;
    this.show(status);
  }

  /** The connection has been closed. Nothing may read now, since a read would open it again. */
  disconnected(reason: string): void {
    this.stopReading();
    this.halt = { reason, needsConnection: true };
    this.show(this.status.status === 'loading' ? { status: 'failed', message: reason } : this.status);
  }

  /** The connection is open again. A tab that waits to be asked goes on waiting. */
  async connected(): Promise<void> {
    if (this.halt?.needsConnection || this.status.status === 'failed') await this.keysChanged();
  }

  /** Keys have been changed, perhaps this one, and the server may not announce it. */
  async keysChanged(): Promise<void> {
    if (this.status.status !== 'waiting') await this.refresh();
  }

  loadWholeValue(): Promise<void> {
    this.whole = true;
    this.reading = undefined;
    return this.refresh();
  }

  async findEntries(query: string, reversed?: boolean): Promise<EntryBatch> {
    const source = this.entrySource();
    const view = { query, reversed: reversed ?? opensReversed(source.redisType) };
    const listing = ++this.lastListing;
    const isWanted = (): boolean => listing === this.lastListing;
    const start = async (): Promise<[EntryList, EntryBatch]> => {
      const list = new EntryList(source, view, ++this.series, this.host.worker);
      const sought = !this.list && query === '' ? this.subject.target?.entry : undefined;
      return [list, await (sought ? list.upTo(sought) : list.more())];
    };
    this.listing++;
    try {
      // Until this one is ready the page shows the old list, whose rows must still open.
      const [list, batch] = await (this.list?.isOf(source, view)
        ? this.list.refreshed(source, this.openPlace?.cell.entry, isWanted)
        : start());
      if (isWanted()) this.list = list;
      return batch;
    } finally {
      this.listing--;
    }
  }

  moreEntries(): Promise<EntryBatch> {
    return this.list ? this.list.more() : this.findEntries('');
  }

  /** It takes a worker of its own, so that cells can be opened meanwhile. */
  async collectionJson(worker: DecodeWorker, maxLength: number, signal?: AbortSignal): Promise<CollectionJson> {
    const source = this.entrySource();
    await worker.call('judgeBy', await this.host.analysis(), {});
    return collectionJson(source, worker, maxLength, signal);
  }

  async openCell(cell: CellId, choice: Format | 'auto' | 'remembered'): Promise<OpenedCell> {
    const entry: Partial<Entry> | undefined =
      cell.entry === undefined ? { value: this.reading?.value } : this.list?.entry(cell.entry);
    const bytes = cell.part === 'key' ? this.subject.key : entry?.[cell.part];
    if (!bytes || !entry) throw new Error(t('That entry is no longer there.'));
    const place = cell.part === 'value' ? placeOf(entry, this.reading?.key?.layout?.id) : undefined;
    const pattern = cell.part === 'value' ? this.pattern() : undefined;
    const chosenFormat = choice === 'remembered' ? pattern?.remembered : choice === 'auto' ? undefined : choice;
    const before = this.openPlace;
    const isSameCell = before?.cell.part === cell.part && before.cell.entry === cell.entry;
    const isRefresh = isSameCell && before.series === this.series && before.format === chosenFormat;
    // A slow decode that the user has left must not hold up this one.
    if (this.opening > 0 && (this.openBytes?.length ?? 0) > LARGE_BYTES) this.host.worker.stop();
    this.openBytes = bytes;
    this.openPlace = { cell, entry, format: chosenFormat, series: this.series };
    this.opening++;
    try {
      return {
        ...(await this.host.worker.call('open', { bytes, format: chosenFormat, place, isCut: this.isCut }, isRefresh)),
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
    const { cell, entry } = this.openPlace;
    const key = this.reading?.key;
    if (!key || cell.part !== 'value') return this.host.worker.call('diagnose', analysis);
    const { format, redisType, twins } = key;
    return this.host.worker.call('diagnose', analysis, {
      key: { name: this.subject.title, format },
      redisType,
      twins,
      field: entry.field && decodeKey(entry.field),
    });
  }

  /** The open value as it was read, with its place in the key. It throws if that cannot be edited. */
  get openEntry(): Omit<WantedEdit, 'path' | 'json'> {
    const { openPlace, openBytes: value, subject } = this;
    const redisType = this.reading?.key?.redisType;
    if (!openPlace || !value || !subject.key || !redisType) throw new Error(t('No value of a key is open.'));
    if (this.isCut) throw new Error(t('Only the beginning was read. Load the whole value, then edit it.'));
    requireEditableType(redisType);
    return { key: subject.key, redisType, entry: { value, ...openPlace.entry }, format: openPlace.format };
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
    this.stopReading();
    if (this.host.worker.busy) this.host.worker.stop();
  }

  private pattern(): OpenedCell['pattern'] {
    return this.subject.key && patternFor(this.subject.title, this.host.formatOverrides());
  }

  private entrySource(): EntrySource {
    if (!this.reading?.entries) throw new Error(t('This key is not a collection.'));
    return { ...this.reading.entries, format: this.pattern()?.remembered };
  }

  private stopReading(): void {
    this.lastRead++;
    this.follower.stop();
    this.isStale = false;
    clearTimeout(this.refreshTimer);
    this.refreshTimer = undefined;
  }

  private refreshSoon(): void {
    this.isStale = true;
    this.refreshTimer ??= setTimeout(() => void this.catchUp(), LIVE_REFRESH_MS);
  }

  /** A change that is announced during a read may have come too late for it. */
  private async catchUp(): Promise<void> {
    if (this.reading?.entries && this.list?.isLong) {
      this.isStale = false;
      this.halt = { reason: TOO_LONG_TO_FOLLOW, needsConnection: false };
      this.show(this.status);
    } else if (this.opening + this.listing === 0) {
      // Otherwise it waits: a key that changes faster than it is decoded would never be shown.
      this.isStale = false;
      await this.refresh();
    }
    this.refreshTimer = undefined;
    if (this.isStale) this.refreshSoon();
  }
}
