import type { Command } from '../redis/commands';
import { RedisFailure } from '../redis/failure';
import { commandsToCreate, commandsToRenameFields } from '../redis/image-commands';
import { isSameImage, type KeyImage } from '../redis/key-image';
import type { GuardedChange, Transactions } from '../redis/transactions';
import { mismatchOf, occupationOf, refusalOf, type Refusal } from './plan';

export interface Placed {
  key: Buffer;
  image: KeyImage;
}

/** Every repair and every undo is one of these. Without `to` it deletes, and without `from` it restores. */
export interface Move {
  from?: Placed;
  to?: Placed;
  /** `to` is there already, as an interrupted move between slots left it. */
  isCopied?: boolean;
}

/**
 * Resolves, for each move, to why it was not made, or to undefined where it was.
 *
 * Within a slot a move is one transaction. Between slots it is a copy and then a removal, each of them guarded, so
 * that the data is under at least one of the names at every moment.
 */
export async function makeMoves(transactions: Transactions, moves: readonly Move[]): Promise<(Refusal | undefined)[]> {
  const refusals = new Map<Move, Refusal>();
  const run = async <Some extends Move>(
    some: readonly Some[],
    changeOf: (move: Some) => GuardedChange<Refusal>,
  ): Promise<Some[]> => {
    const outcomes = await transactions.run(some.map(changeOf));
    some.forEach((move, at) => {
      const outcome = outcomes[at]!;
      if (outcome === 'done' || refusals.has(move)) return;
      if (outcome === 'contended') refusals.set(move, { reason: 'changed' });
      else refusals.set(move, outcome instanceof RedisFailure ? refusalOf(outcome) : outcome);
    });
    return some.filter((_, at) => outcomes[at] === 'done');
  };
  const spansSlots = (move: Move): move is Move & { from: Placed; to: Placed } =>
    move.from !== undefined && move.to !== undefined && !transactions.canShareTransaction(move.from.key, move.to.key);

  await run(
    moves.filter((move) => !spansSlots(move)),
    ({ from, to }) => (from && to ? renaming(from, to) : from ? removal(from) : creation(to!)),
  );
  // Looking first keeps a stale copy from showing under the new name, even for a moment.
  const unchanged = await run(moves.filter(spansSlots), ({ from }) => expecting(from, []));
  const copied = await run(unchanged, ({ to, isCopied }) => (isCopied ? expecting(to, []) : creation(to)));
  await run(copied, ({ from }) => removal(from));
  const outdated = copied.filter((move) => refusals.has(move) && !move.isCopied);
  await run(outdated, ({ to }) => removal(to));
  return moves.map((move) => refusals.get(move));
}

function expecting({ key, image }: Placed, commands: Command[]): GuardedChange<Refusal> {
  return { keys: [key], decide: ([now]) => (isSameImage(now, image) ? commands : mismatchOf(now)) };
}

function removal(placed: Placed): GuardedChange<Refusal> {
  return expecting(placed, [['DEL', placed.key]]);
}

function creation({ key, image }: Placed): GuardedChange<Refusal> {
  return { keys: [key], decide: ([now]) => (now ? occupationOf(now) : commandsToCreate(key, image)) };
}

function renaming(from: Placed, to: Placed): GuardedChange<Refusal> {
  const fieldCommands = commandsToRenameFields(from.key, from.image, to.image);
  if (from.key.equals(to.key)) return expecting(from, fieldCommands);
  const source = expecting(from, [...fieldCommands, ['RENAMENX', from.key, to.key]]);
  return {
    keys: [from.key, to.key],
    decide: ([now, occupant]) => (occupant ? occupationOf(occupant) : source.decide([now])),
  };
}
