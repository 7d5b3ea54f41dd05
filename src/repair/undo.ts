import { dirname } from 'node:path';
import { compileKeyFilter, type KeyFilter } from '../browse/key-filter';
import { decodeKey } from '../decode/key-name';
import { messageOf } from '../util/errors';
import { batchesBySize } from '../redis/batches';
import { footprintOf } from '../redis/key-image';
import type { Transactions } from '../redis/transactions';
import { backupsToUndo, type Backup, type StoredEntry } from './backup';
import { LaterRepairs } from './later-repairs';
import { notesOn } from './notes';
import type { ApplyOptions, Change, Plan, RepairResult, Skip, Supervision } from './plan';
import { changeOf, moveOf, reversalOf, type Reversal } from './reversal';
import { takeSteps, type Step } from './steps';
import { UndoMark } from './undo-mark';

/** A key that is skipped for one of these is done with. Any other keeps its backup from being marked as undone. */
const FINAL_REASONS: readonly Skip['reason'][] = ['newer-write', 'expired', 'superseded', 'gone'];

export interface UndoPlan extends Plan {
  action: 'undo';
  backup: Backup;
  /** Marks say what has been undone on the server that a backup is of, so no other server uses them. */
  usesMarks: boolean;
  /** In the backup, of the entry of each change. */
  positions: number[];
  /** Of the entries that need nothing more. */
  settled: number[];
  /** How many entries the backup has. */
  entries: number;
}

export interface UndoOptions extends ApplyOptions {
  /** Marks the backup as undone, even if keys are left. */
  givesUp?: boolean;
}

/** Reads only. Keys that are as the backup has them are left out, so undoing twice does nothing. */
export async function previewUndo(
  transactions: Transactions,
  backup: Backup,
  server: string,
  filter: KeyFilter,
  { signal, onProgress }: Supervision = {},
): Promise<UndoPlan> {
  const usesMarks = backup.header.server === server;
  const lists = { changes: [], skipped: [], notes: [], positions: [], settled: [] };
  const plan: UndoPlan = { action: 'undo', backup, usesMarks, entries: 0, ...lists };
  const mark = usesMarks ? await UndoMark.of(backup.path) : new UndoMark();
  const later = await LaterRepairs.than(backup, usesMarks, signal);
  const matches = compileKeyFilter(filter);
  // What an earlier run restored may have been deleted since. A backup that is chosen once more is taken whole.
  const isWanted = ({ key, position }: StoredEntry): boolean =>
    (mark.isUndone || !mark.isSettled(position)) && matches(decodeKey(key), key);
  let addedBytes = 0;
  for (const entries of batchesBySize(backup.entries())) {
    signal?.throwIfAborted();
    const batch = entries.filter(isWanted);
    const names = batch.flatMap(({ key, target }) => (key.equals(target) ? [key] : [key, target]));
    const imageOf = await transactions.imagesOf(names);
    const hasTwins = batch.some(({ key, target }) => !key.equals(target) && imageOf(key) && imageOf(target));
    const canShare = await transactions.sharingAmong(names, hasTwins);
    for (const entry of batch) {
      const reversal = inTurn(entry, reversalOf(entry, imageOf, !canShare(entry.key, entry.target)), later);
      if (typeof reversal === 'string') {
        plan.changes.push(changeOf(entry, reversal));
        plan.positions.push(entry.position);
        if (reversal === 'restore') addedBytes += footprintOf(entry.image);
        continue;
      }
      if (reversal) plan.skipped.push(reversal);
      if (!reversal || FINAL_REASONS.includes(reversal.reason)) plan.settled.push(entry.position);
    }
    plan.entries += entries.length;
    onProgress?.('Reading', plan.entries);
  }
  plan.notes.push(...(await notesOn(transactions, plan.changes.length > 0, addedBytes)));
  return plan;
}

/** The repairs of one key are undone newest first, and an older copy never stands in for a newer one. */
function inTurn(
  entry: StoredEntry,
  reversal: Reversal | Skip | undefined,
  later: LaterRepairs,
): Reversal | Skip | undefined {
  const { key } = entry;
  if (reversal !== undefined && later.holdUp(entry)) return { key, reason: 'later-repair' };
  return reversal === 'restore' && later.supersede(entry) ? { key, reason: 'superseded' } : reversal;
}

/**
 * It needs no backup of its own: all that it removes is in the one that it reads. `settled` are the positions of the
 * entries that it has taken back.
 */
export async function applyUndo(
  transactions: Transactions,
  plan: UndoPlan,
  options: ApplyOptions = {},
): Promise<{ result: RepairResult; settled: number[] }> {
  const result: RepairResult = { action: 'undo', done: [], skipped: [...plan.skipped], notes: [] };
  const outcomes = await takeSteps(transactions, stepsOf(plan), plan.changes.length, result, options);
  return { result, settled: plan.settled.concat(plan.positions.filter((position) => outcomes[position] === 'done')) };
}

function* stepsOf({ backup, changes, positions }: UndoPlan): Generator<Step, void> {
  let next = 0;
  for (const entry of backup.entries()) {
    const { position } = entry;
    if (position !== positions[next]) continue;
    const change: Change = changes[next++]!;
    yield { position, change, move: moveOf(entry, change.kind) };
  }
}

/** Adds the entries to the backup's mark, and tells `result` where the walk through the backups stands. */
export async function markUndo(
  { backup, usesMarks, entries }: UndoPlan,
  settled: readonly number[],
  result: RepairResult,
  givesUp = false,
): Promise<void> {
  if (!usesMarks) return;
  let isUndone = false;
  try {
    const mark = await UndoMark.of(backup.path);
    for (const position of settled) mark.settle(position);
    const isWhole = Array.from({ length: entries }).every((_, position) => mark.isSettled(position));
    mark.isUndone ||= isWhole || (givesUp && !result.stoppedBecause);
    if (mark.state !== 'not undone') await mark.save(backup.path);
    ({ isUndone } = mark);
  } catch (error) {
    result.stoppedBecause ??= messageOf(error);
  }
  result.walk = { isUndone, remaining: (await backupsToUndo(dirname(backup.path), backup.header.server)).length };
}
