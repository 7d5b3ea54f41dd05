import { ByteTable } from '../browse/byte-table';
import type { KeySelection } from '../browse/select-keys';
import { chunksOf } from '../model/lists';
import { countOf } from '../model/quantities';
import type { KeyStore } from '../model/stored-keys';
import {
  fingerprintOf,
  isImage,
  isSameImage,
  sizeOf,
  wholeKeyOf,
  type Fingerprint,
  type ImageReading,
  type KeyImage,
} from '../redis/key-image';
import type { Transactions } from '../redis/transactions';
import { tooLarge } from '../snapshot/record-file';
import { BACKUP_FILE, type BackupEntry } from './backup';
import { fieldRenamesOf, isSerialized, plainSpelling, withFieldsRenamed } from './plain-spelling';
import { mismatchOf, occupationOf, type Change, type Plan, type Skip, type Supervision } from './plan';

const MAX_REPAIR_KEYS = 1_000_000;
const BATCH_KEYS = 1000;

export interface RepairRequest extends KeySelection {
  action: 'rename' | 'delete';
  /** A rename covers the names of keys and of hash fields, unless this says one of them. */
  only?: 'keys' | 'fields';
}

export interface PlannedChange extends Change {
  kind: BackupEntry['kind'];
  /** What the key held at the preview. */
  fingerprint: Fingerprint;
}

export interface RepairPlan extends Plan<PlannedChange> {
  action: RepairRequest['action'];
}

/** Reads only. */
export async function previewRepair(
  store: KeyStore,
  transactions: Transactions,
  request: RepairRequest,
  { signal, onProgress }: Supervision = {},
): Promise<RepairPlan> {
  const planner = new Planner(transactions, request);
  const seen = new ByteTable();
  for await (const found of request.keys) {
    signal?.throwIfAborted();
    const fresh = found.filter((key) => seen.add(key)).map((key) => Buffer.from(key));
    for (const keys of chunksOf(fresh, BATCH_KEYS)) {
      const wanted = request.action === 'delete' ? keys : await renameCandidates(store, keys, request.only);
      for await (const batch of transactions.readInBatches(wanted)) {
        signal?.throwIfAborted();
        await planner.add(batch);
      }
    }
    onProgress?.('Reading', seen.size);
  }
  return planner.plan;
}

/** Keys with serialized names, and hashes, whose fields may have them. */
async function renameCandidates(store: KeyStore, keys: Buffer[], only: RepairRequest['only']): Promise<Buffer[]> {
  if (only === 'keys') return keys.filter(isSerialized);
  const summaries = await store.summarize(keys);
  return keys.filter((key, at) => summaries[at]?.redisType === 'hash' || (!only && isSerialized(key)));
}

class Planner {
  readonly plan: RepairPlan;
  /** Two spellings of one name cannot both have it. */
  private readonly claimed = new ByteTable();
  private bytes = 0;

  constructor(
    private readonly transactions: Transactions,
    private readonly request: RepairRequest,
  ) {
    this.plan = { action: request.action, changes: [], skipped: [] };
  }

  async add(batch: readonly [Buffer, ImageReading][]): Promise<void> {
    const { action, only } = this.request;
    const targets = batch.map(([key]) => (action === 'rename' && only !== 'fields' ? plainSpelling(key) : undefined));
    const wanted = targets.filter((target) => target !== undefined);
    const occupantOf = await this.transactions.imagesOf(wanted);
    const unconfirmed = await this.unconfirmed(batch);
    batch.forEach(([key, image], at) => {
      const target = targets[at];
      if (!isImage(image)) this.skip({ key, ...mismatchOf(image) });
      else if (unconfirmed.has(key)) this.skip({ key, reason: 'changed' });
      else if (action === 'delete') this.change({ kind: 'delete', key, fields: 0 }, image);
      else this.addRename(key, image, target, target && occupantOf(target));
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

  private addRename(key: Buffer, image: KeyImage, target: Buffer | undefined, occupant: ImageReading): void {
    const { only } = this.request;
    const { renamed, kept } = only === 'keys' ? { renamed: [], kept: [] } : fieldRenamesOf(image);
    // Only a move between slots can be cut short with both names in place.
    const isCopied =
      target &&
      occupant &&
      !this.transactions.canShareTransaction(key, target) &&
      isSameImage(occupant, withFieldsRenamed(image, renamed));
    if (occupant && !isCopied) return this.skip({ key, ...occupationOf(occupant) });
    if (target && !this.claimed.add(target)) return this.skip({ key, reason: 'target-exists' });

    if (!target && only !== 'fields' && isSerialized(key)) this.skip({ key, reason: 'no-plain-spelling' });
    if (only !== 'keys' && image.isDump && image.redisType === 'hash') this.skip({ key, reason: 'fields-expire' });
    for (const field of kept) this.skip({ key, field: Buffer.from(field), reason: 'field-kept' });
    if (!target && renamed.length === 0) return;
    this.change({ kind: isCopied ? 'finish' : 'rename', key, target, fields: renamed.length / 2 }, image);
  }

  private change(change: Omit<PlannedChange, 'redisType' | 'fingerprint'>, image: KeyImage): void {
    const { changes } = this.plan;
    changes.push({ ...change, redisType: image.redisType, fingerprint: fingerprintOf(image) });
    if ((this.bytes += sizeOf(image)) > BACKUP_FILE.maxBytes) throw tooLarge(BACKUP_FILE);
    if (changes.length > MAX_REPAIR_KEYS) {
      throw new Error(`A repair takes at most ${countOf(MAX_REPAIR_KEYS, 'key')}. Choose fewer.`);
    }
  }

  private skip(skip: Skip): void {
    this.plan.skipped.push(skip);
  }
}
