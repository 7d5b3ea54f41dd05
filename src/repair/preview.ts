import { ByteTable } from '../browse/byte-table';
import { MAX_REPAIR_KEYS, tooManyKeys, type KeySelection } from '../browse/select-keys';
import { chunksOf } from '../util/lists';
import type { KeyStore } from '../model/stored-keys';
import { isSameImage } from '../redis/image-comparison';
import { isImage, sizeOf, wholeKeyOf, type ImageReading, type KeyImage } from '../redis/key-image';
import type { Transactions } from '../redis/transactions';
import { tooLarge } from '../snapshot/record-file';
import { BACKUP_FILE } from './backup';
import { notesOn } from './notes';
import { fieldRenamesOf, isSerialized, plainSpelling, withFieldsRenamed } from './plain-spelling';
import { mismatchOf, occupationOf, type Plan, type Skip, type Supervision } from './plan';
import { PlannedChange } from './planned-change';

const BATCH_KEYS = 1000;

export interface RepairRequest extends KeySelection {
  action: 'rename' | 'delete';
  /** A rename covers the names of keys and of hash fields, unless this says one of them. */
  only?: 'keys' | 'fields';
}

export interface RepairPlan extends Plan<PlannedChange> {
  action: RepairRequest['action'] | 'edit';
}

/** Reads only. */
export async function previewRepair(
  store: KeyStore,
  transactions: Transactions,
  request: RepairRequest,
  supervision: Supervision = {},
): Promise<RepairPlan> {
  const candidates = await candidatesOf(store, request, supervision);
  const planner = new Planner(transactions, request);
  for (let read = 0; read < candidates.size;) {
    const keys = Array.from({ length: Math.min(BATCH_KEYS, candidates.size - read) }, () => candidates.get(++read));
    for await (const batch of transactions.readInBatches(keys)) {
      supervision.signal?.throwIfAborted();
      await planner.add(batch);
    }
    supervision.onProgress?.('Reading', read, candidates.size);
  }
  planner.plan.notes.push(...(await notesOn(transactions, planner.writesValues)));
  return planner.plan;
}

/** All the names come before any value, so that too many are refused at once. */
async function candidatesOf(
  store: KeyStore,
  { action, keys, only }: RepairRequest,
  { signal, onProgress }: Supervision,
): Promise<ByteTable> {
  const candidates = new ByteTable();
  const isChosenByName = (key: Uint8Array): boolean => action === 'delete' || (only !== 'fields' && isSerialized(key));
  let [found, chosen] = [0, 0];
  for await (const batch of keys) {
    for (const some of chunksOf(batch, BATCH_KEYS)) {
      signal?.throwIfAborted();
      const others: Uint8Array[] = [];
      for (const key of some) {
        if (!isChosenByName(key)) others.push(key);
        else if (candidates.add(key) && ++chosen > MAX_REPAIR_KEYS) throw tooManyKeys();
      }
      // The fields of a hash may have serialized names.
      const summaries = only === 'keys' || others.length === 0 ? [] : await store.summarize(others);
      for (const key of others.filter((_, at) => summaries[at]?.redisType === 'hash')) candidates.add(key);
      onProgress?.('Finding', (found += some.length));
    }
  }
  return candidates;
}

class Planner {
  readonly plan: RepairPlan;
  /** Some change sends values to the server, and not only names. */
  writesValues = false;
  /** Two spellings of one name cannot both have it. */
  private readonly claimed = new ByteTable();
  private readonly names = new ByteTable();
  private bytes = 0;

  constructor(
    private readonly transactions: Transactions,
    private readonly request: RepairRequest,
  ) {
    this.plan = { action: request.action, changes: [], skipped: [], notes: [] };
  }

  async add(batch: readonly [Buffer, ImageReading][]): Promise<void> {
    const { action, only } = this.request;
    const targets = batch.map(([key]) => (action === 'rename' && only !== 'fields' ? plainSpelling(key) : undefined));
    const wanted = targets.filter((target) => target !== undefined);
    const occupantOf = await this.transactions.imagesOf(wanted);
    const names = [...batch.map(([key]) => key), ...wanted];
    const canShare = await this.transactions.sharingAmong(names, wanted.some(occupantOf));
    const unconfirmed = await this.unconfirmed(batch);
    batch.forEach(([key, image], at) => {
      const target = targets[at];
      if (!isImage(image)) this.skip({ key, ...mismatchOf(image) });
      else if (unconfirmed.has(key)) this.skip({ key, reason: 'changed' });
      else if (action === 'delete') this.change('delete', key, image);
      else {
        this.addRename(
          key,
          image,
          target,
          target && occupantOf(target),
          target !== undefined && !canShare(key, target),
        );
      }
    });
  }

  /** The keys that no longer hold what they were chosen for. */
  private async unconfirmed(batch: readonly [Buffer, ImageReading][]): Promise<Set<Uint8Array>> {
    const { confirm } = this.request;
    if (!confirm) return new Set();
    const wholeKeys = batch.flatMap(([key, image]) => (isImage(image) ? wholeKeyOf(key, image) : []));
    const verdicts = wholeKeys.length > 0 ? await confirm(wholeKeys) : [];
    return new Set(wholeKeys.filter((_, at) => !verdicts[at]).map(({ key }) => key));
  }

  private addRename(
    key: Buffer,
    image: KeyImage,
    target: Buffer | undefined,
    occupant: ImageReading,
    spansSlots: boolean,
  ): void {
    const { only } = this.request;
    const { renamed, kept } = only === 'keys' ? { renamed: [], kept: [] } : fieldRenamesOf(image);
    // Only a move between slots can be cut short with both names in place.
    const isCopied = spansSlots && occupant && isSameImage(occupant, withFieldsRenamed(image, renamed));
    if (occupant && !isCopied) return this.skip({ key, ...occupationOf(occupant) });
    if (target && !this.claimed.add(target)) return this.skip({ key, reason: 'target-exists' });

    if (!target && only !== 'fields' && isSerialized(key)) this.skip({ key, reason: 'no-plain-spelling' });
    for (const field of kept) this.skip({ key, field: Buffer.from(field), reason: 'field-kept' });
    if (!target && renamed.length === 0) return;
    this.writesValues ||= spansSlots || renamed.length > 0;
    this.change(isCopied ? 'finish' : 'rename', key, image, target, renamed.length / 2);
  }

  private change(kind: PlannedChange['kind'], key: Buffer, image: KeyImage, target?: Buffer, fields = 0): void {
    const { changes } = this.plan;
    changes.push(new PlannedChange(this.names, kind, key, image, target, fields));
    if ((this.bytes += sizeOf(image)) > BACKUP_FILE.maxBytes) throw tooLarge(BACKUP_FILE);
    if (changes.length > MAX_REPAIR_KEYS) throw tooManyKeys();
  }

  private skip(skip: Skip): void {
    this.plan.skipped.push(skip);
  }
}
