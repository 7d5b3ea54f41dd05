import { rm } from 'node:fs/promises';
import { chunksOf } from '../util/lists';
import { hasFingerprint } from '../redis/image-comparison';
import { isImage, type KeyImage } from '../redis/key-image';
import type { Transactions } from '../redis/transactions';
import { Backup, newBackupPath, writeBackup, type BackupEntry } from './backup';
import { storedEditTitle } from './edit-line';
import { editMoveOf } from './edit-moves';
import { patchOfEdit, storedEditOf, whyNotPatch } from './edit-preview';
import { fieldRenamesOf, withFieldsRenamed } from './plain-spelling';
import {
  mismatchOf,
  refusalOf,
  tallyOf,
  type ApplyOptions,
  type Refusal,
  type RepairResult,
  type Skip,
  type Supervision,
} from './plan';
import type { PlannedChange } from './planned-change';
import type { RepairPlan } from './preview';
import { takeSteps, type Step, type StepOutcome } from './steps';

const BATCH_KEYS = 1000;

interface BackupPlace {
  folder: string;
  /** As `describeProfile` gives it. */
  server: string;
}

/** It rejects only before the first change. After that, the result says how far it came. */
export async function applyRepair(
  transactions: Transactions,
  plan: RepairPlan,
  place: BackupPlace,
  options: ApplyOptions = {},
): Promise<RepairResult> {
  const { action, changes } = plan;
  const result: RepairResult = { action, done: [], skipped: [...plan.skipped], notes: [] };
  if (changes.length === 0) return result;
  const title = action === 'edit' ? storedEditTitle(changes[0]!.key, changes[0]!.edit!) : undefined;
  const header = { action, server: place.server, takenAt: new Date().toISOString(), ...tallyOf(changes), title };
  const path = await newBackupPath(place.folder, header);
  const backedUp: PlannedChange[] = [];
  await writeBackup(path, header, backupEntries(transactions, changes, backedUp, result.skipped, options));
  // The changes are made from the file as it is read back, so no key changes that it could not restore.
  const backup = await Backup.open(path);
  const { commits } = transactions;
  const outcomes = await takeSteps(transactions, stepsOf(backup, backedUp), backedUp.length, result, options);

  const inDoubt = transactions.commits > commits ? backedUp.filter((_, at) => outcomes[at] === 'unknown') : [];
  const changed = result.done.concat(inDoubt);
  // If either fails, the file stays as a killed repair leaves it, which Undo can use.
  if (changed.length === 0) await rm(path).catch(() => {});
  else {
    result.backup = path;
    const ended = { ...header, ...tallyOf(changed), isExact: inDoubt.length === 0 };
    await writeBackup(path, ended, entriesWithOutcomes(transactions, backup, outcomes)).catch(() => {});
  }
  return result;
}

/** Each change goes to `backedUp`, in the order of the entries, or to `skipped`. */
async function* backupEntries(
  transactions: Transactions,
  changes: readonly PlannedChange[],
  backedUp: PlannedChange[],
  skipped: Skip[],
  { signal, onProgress }: Supervision,
): AsyncGenerator<BackupEntry, void> {
  let read = 0;
  for (const chunk of chunksOf(changes, BATCH_KEYS)) {
    const changeOf = new Map(chunk.map((change) => [change.key, change]));
    for await (const batch of transactions.readInBatches([...changeOf.keys()])) {
      signal?.throwIfAborted();
      for (const [key, image] of batch) {
        const change = changeOf.get(key)!;
        const { kind, target = key, fields, edit } = change;
        const refusal = isImage(image) ? whyNotChange(change, image) : undefined;
        if (!isImage(image) || refusal) {
          skipped.push({ key, ...(refusal ?? mismatchOf(image)) });
          continue;
        }
        // What only RESTORE could bring back is not deleted where RESTORE is denied.
        const denial = kind === 'delete' && image.isDump && (await transactions.refusalToRestore(key));
        if (denial) {
          skipped.push({ key, ...refusalOf(denial) });
          continue;
        }
        backedUp.push(change);
        const renamedFields = fields > 0 ? fieldRenamesOf(image).renamed : [];
        yield { kind, key, target, image, renamedFields, edit: storedEditOf(edit, image) };
      }
      onProgress?.('Backing up', (read += batch.length), changes.length);
    }
  }
}

function whyNotChange(change: PlannedChange, image: KeyImage): Refusal | undefined {
  if (change.edit?.kind === 'entry') return whyNotPatch(image, patchOfEdit(change.edit));
  return hasFingerprint(image, change) ? undefined : { reason: 'changed' };
}

function* stepsOf(backup: Backup, changes: readonly PlannedChange[]): Generator<Step, void> {
  for (const entry of backup.entries()) {
    const { kind, key, target, image, renamedFields, position } = entry;
    const to = kind === 'delete' ? undefined : { key: target, image: withFieldsRenamed(image, renamedFields) };
    const move = { from: { key, image }, to, renamedFields, isCopied: kind === 'finish' };
    yield { position, change: changes[position]!, move: entry.edit ? editMoveOf(entry) : move };
  }
}

/** Leaves out the keys that were never reached, which come last. */
async function* entriesWithOutcomes(
  transactions: Transactions,
  backup: Backup,
  outcomes: (StepOutcome | undefined)[],
): AsyncGenerator<BackupEntry, void> {
  for (const entry of backup.entries()) {
    const outcome = outcomes[entry.position];
    if (outcome === undefined) return;
    // By this expiry, Undo tells our TTL from one that the application has set since.
    if (entry.edit?.ttlMs && outcome === 'done') {
      const now = (await transactions.imagesOf([entry.key]))(entry.key);
      if (isImage(now)) entry.edit.expiry = now.expiry;
    }
    // A server can refuse one command of a transaction and run the others.
    const isInDoubt = outcome === 'unknown' || outcome === 'refused';
    yield { ...entry, outcome: isInDoubt ? undefined : outcome === 'done' ? 'done' : 'skipped' };
  }
}
