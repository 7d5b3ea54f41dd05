import { compileKeyFilter, type KeyFilter } from '../browse/key-filter';
import { decodeKey } from '../decode/key-name';
import { batchesBySize } from '../redis/batches';
import { isSameImage, type ImageReading } from '../redis/key-image';
import type { Transactions } from '../redis/transactions';
import { takeSteps, type Step } from './apply';
import type { Backup, BackupEntry } from './backup';
import { withFieldsRenamed } from './plain-spelling';
import { occupationOf, type Plan, type RepairResult, type Skip, type Supervision } from './plan';

export interface UndoPlan extends Plan {
  action: 'undo';
  steps: Step[];
}

/** Reads only. Keys that are as the backup has them are left out, so undoing twice does nothing. */
export async function previewUndo(
  transactions: Transactions,
  backup: Backup,
  filter: KeyFilter,
  { signal, onProgress }: Supervision = {},
): Promise<UndoPlan> {
  const steps: Step[] = [];
  const skipped: Skip[] = [];
  const matches = compileKeyFilter(filter);
  let read = 0;
  for (const entries of batchesBySize(backup.entries())) {
    signal?.throwIfAborted();
    const batch = entries.filter(({ key }) => matches(decodeKey(key), key));
    const names = batch.flatMap(({ key, target }) => (key.equals(target) ? [key] : [key, target]));
    const imageOf = await transactions.imagesOf(names);
    for (const entry of batch) {
      const reversal = reversalOf(transactions, entry, imageOf);
      if (reversal && 'reason' in reversal) skipped.push(reversal);
      else if (reversal) steps.push({ ...reversal, size: entry.size });
    }
    onProgress?.('Reading', (read += entries.length), backup.header.keys);
  }
  return { action: 'undo', changes: steps.map(({ change }) => change), skipped, steps };
}

/** It needs no backup of its own: all that it removes is in the one that it reads. */
export async function applyUndo(
  transactions: Transactions,
  { steps, skipped }: UndoPlan,
  supervision: Supervision = {},
): Promise<RepairResult> {
  const result: RepairResult = { action: 'undo', done: [], skipped: [...skipped] };
  await takeSteps(transactions, steps, steps.length, result, supervision);
  return result;
}

function reversalOf(
  transactions: Transactions,
  { kind, key, target, image, renamedFields }: BackupEntry,
  imageOf: (key: Buffer) => ImageReading,
): Omit<Step, 'size'> | Skip | undefined {
  const { redisType, expiry } = image;
  const original = { key, image };
  const repaired = { key: target, image: withFieldsRenamed(image, renamedFields) };
  const isRenamed = kind === 'rename' && !key.equals(target);
  const [atKey, atTarget] = [imageOf(key), kind === 'rename' ? imageOf(target) : undefined];
  const isAsRepaired = isSameImage(atTarget, repaired.image);
  const back = { key: target, target: isRenamed ? key : undefined, redisType, fields: renamedFields.length / 2 };

  if (isSameImage(atKey, image)) {
    const isHalfMoved = isRenamed && isAsRepaired && !transactions.canShareTransaction(key, target);
    if (!isHalfMoved) return undefined;
    return { change: { ...back, kind: 'finish' }, move: { from: repaired, to: original, isCopied: true } };
  }
  if (isAsRepaired && !(isRenamed && atKey)) {
    return { change: { ...back, kind: 'rename' }, move: { from: repaired, to: original } };
  }
  if (atKey) return newerWrite(key, atKey);
  if (atTarget) return newerWrite(target, atTarget);
  if (expiry && expiry.at <= Date.now()) return { key, reason: 'expired' };
  return { change: { kind: 'restore', key, redisType, fields: 0 }, move: { to: original } };
}

function newerWrite(key: Buffer, reading: NonNullable<ImageReading>): Skip {
  const refusal = occupationOf(reading);
  return refusal.reason === 'refused' ? { key, ...refusal } : { key, reason: 'newer-write' };
}
