import { t } from '../language/messages';
import { messageOf } from '../util/errors';
import { batchesBySize } from '../redis/batches';
import { footprintOf } from '../redis/key-image';
import type { Transactions } from '../redis/transactions';
import { countOf } from '../wording/quantities';
import { makeMoves, type Move } from './moves';
import type { ApplyOptions, Change, RepairResult, Skip } from './plan';

/** What watching a key and queueing a command for it cost a server. */
const STEP_BYTES = 512;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

export interface Step {
  /** Of its entry in the backup. */
  position: number;
  change: Change;
  move: Move;
}

/** `unknown` is for a step that was under way when the repair stopped. One that was never begun has none. */
export type StepOutcome = 'done' | 'unknown' | Skip['reason'];

/**
 * Adds what happens to `result`, and resolves to the outcomes by position. Cancelling takes effect between batches, so
 * that no key is left half moved.
 */
export async function takeSteps(
  transactions: Transactions,
  steps: Iterable<Step>,
  total: number,
  result: RepairResult,
  { signal, onProgress, mayEvict }: ApplyOptions,
): Promise<(StepOutcome | undefined)[]> {
  const outcomes: StepOutcome[] = [];
  const { unguardedCommands } = transactions;
  /** Steps that had no room. On a cluster, a later move away from their node may make some. */
  const waiting = new Set<Step>();
  let taken = 0;

  const takeRound = async (round: Iterable<Step>): Promise<void> => {
    let { pipelineBytes } = await transactions.room();
    for (const batch of batchesBySize(sized(round), () => pipelineBytes)) {
      if (signal?.aborted) throw new Error(t('It was cancelled.'));
      for (const { step } of batch) {
        outcomes[step.position] = 'unknown';
        waiting.delete(step);
      }
      const moves = batch.map(({ step }) => step.move);
      const refusals = await makeMoves(transactions, moves, mayEvict);
      batch.forEach(({ step }, at) => {
        const refusal = refusals[at];
        outcomes[step.position] = refusal?.reason ?? 'done';
        if (refusal?.reason === 'no-room' && step.move.from) return void waiting.add(step);
        if (refusal) result.skipped.push({ key: step.change.key, ...refusal });
        else result.done.push(step.change);
        taken++;
      });
      onProgress?.('Changing', taken, total);
      ({ pipelineBytes } = await transactions.room());
    }
  };
  try {
    for (let round = steps, before = -1; before < result.done.length; round = interleaved(waiting)) {
      before = result.done.length;
      await takeRound(round);
      if (waiting.size === 0) break;
    }
  } catch (error) {
    result.stoppedBecause = messageOf(error);
  }
  for (const { change } of waiting) result.skipped.push({ key: change.key, reason: 'no-room' });
  if (transactions.unguardedCommands > unguardedCommands) {
    const keys = countOf(transactions.unguardedCommands - unguardedCommands, 'key');
    result.notes.push(
      t('The server was full and refused scripts, so the check and the change of {keys} were not atomic.', { keys }),
    );
  }
  return outcomes;
}

/** A scan gives one node's keys after another's, and in that order all the moves would go one way at a time. */
function interleaved(steps: Iterable<Step>): Step[] {
  const rankOf = ({ position }: Step): number => (position * GOLDEN_RATIO) % 1;
  return [...steps].sort((a, b) => rankOf(a) - rankOf(b));
}

function* sized(steps: Iterable<Step>): Generator<{ step: Step; size: number }, void> {
  for (const step of steps) {
    const { key, image } = (step.move.from ?? step.move.to)!;
    yield { step, size: STEP_BYTES + 4 * key.length + footprintOf(image) };
  }
}
