import { messageOf } from '../model/errors';
import { chunksOf } from '../model/lists';
import { batchesBySize } from '../redis/batches';
import { hasFingerprint } from '../redis/key-image';
import type { Transactions } from '../redis/transactions';
import { Backup, writeBackup, type BackupEntry } from './backup';
import { makeMoves, type Move } from './moves';
import { fieldRenamesOf, withFieldsRenamed } from './plain-spelling';
import { mismatchOf, refusalOf, type Change, type RepairResult, type Skip, type Supervision } from './plan';
import type { PlannedChange, RepairPlan } from './preview';

const BATCH_KEYS = 1000;

interface BackupPlace {
  folder: string;
  /** As `describeProfile` gives it. */
  server: string;
}

export interface Step {
  change: Change;
  move: Move;
  size: number;
}

/** It rejects only before the first change. After that, the result says how far it came. */
export async function applyRepair(
  transactions: Transactions,
  plan: RepairPlan,
  place: BackupPlace,
  supervision: Supervision = {},
): Promise<RepairResult> {
  const { action, changes } = plan;
  const result: RepairResult = { action, done: [], skipped: [...plan.skipped] };
  if (changes.length === 0) return result;
  const header = { action, server: place.server, takenAt: new Date().toISOString(), keys: changes.length };
  const entries = backupEntries(transactions, changes, result.skipped, supervision);
  result.backup = await writeBackup(place.folder, header, entries);
  // The changes are made from the file as it is read back, so no key changes that it could not restore.
  const backup = await Backup.open(result.backup);
  await takeSteps(transactions, stepsOf(backup), changes.length, result, supervision);
  return result;
}

/** Cancelling takes effect between batches, so that no key is left half moved. */
export async function takeSteps(
  transactions: Transactions,
  steps: Iterable<Step>,
  total: number,
  result: RepairResult,
  { signal, onProgress }: Supervision,
): Promise<void> {
  let taken = 0;
  try {
    for (const batch of batchesBySize(steps)) {
      if (signal?.aborted) return void (result.stoppedBecause = 'It was cancelled.');
      const moves = batch.map(({ move }) => move);
      const refusals = await makeMoves(transactions, moves);
      batch.forEach(({ change }, at) => {
        const refusal = refusals[at];
        if (refusal) result.skipped.push({ key: change.key, ...refusal });
        else result.done.push(change);
      });
      onProgress?.('Changing', (taken += batch.length), total);
    }
  } catch (error) {
    result.stoppedBecause = messageOf(error);
  }
}

async function* backupEntries(
  transactions: Transactions,
  changes: readonly PlannedChange[],
  skipped: Skip[],
  { signal, onProgress }: Supervision,
): AsyncGenerator<BackupEntry, void> {
  let read = 0;
  for (const chunk of chunksOf(changes, BATCH_KEYS)) {
    const changeOf = new Map(chunk.map((change) => [change.key, change]));
    for await (const batch of transactions.readInBatches([...changeOf.keys()])) {
      signal?.throwIfAborted();
      for (const [key, image] of batch) {
        const { kind, target = key, fields, fingerprint } = changeOf.get(key)!;
        if (!hasFingerprint(image, fingerprint)) {
          skipped.push({ key, ...mismatchOf(image) });
          continue;
        }
        // What only RESTORE could bring back is not deleted where RESTORE is denied.
        const denial = kind === 'delete' && image.isDump && (await transactions.refusalToRestore(key));
        if (denial) skipped.push({ key, ...refusalOf(denial) });
        else yield { kind, key, target, image, renamedFields: fields > 0 ? fieldRenamesOf(image).renamed : [] };
      }
      onProgress?.('Backing up', (read += batch.length), changes.length);
    }
  }
}

function* stepsOf(backup: Backup): Generator<Step, void> {
  for (const { kind, key, target, image, renamedFields, size } of backup.entries()) {
    const to = kind === 'delete' ? undefined : { key: target, image: withFieldsRenamed(image, renamedFields) };
    const change = {
      kind,
      key,
      target: target.equals(key) ? undefined : target,
      redisType: image.redisType,
      fields: renamedFields.length / 2,
    };
    yield { change, move: { from: { key, image }, to, isCopied: kind === 'finish' }, size };
  }
}
