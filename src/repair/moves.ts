import type { Command } from '../redis/commands';
import { RedisFailure } from '../redis/failure';
import { commandsToCreate, commandsToRenameFields } from '../redis/image-commands';
import { hasSameContents, isSameImage } from '../redis/image-comparison';
import { sizeOf, type ImageReading, type KeyImage } from '../redis/key-image';
import type { GuardedChange, Transactions } from '../redis/transactions';
import { withFieldsRenamed } from './plain-spelling';
import { mismatchOf, occupationOf, refusalOf, type Refusal } from './plan';

export interface Placed {
  key: Buffer;
  image: KeyImage;
}

/** Every repair and every undo is one of these. Without `to` it deletes, and without `from` it restores. */
export interface Move {
  from?: Placed;
  to?: Placed;
  /** Each field name of `from` that changes, then its name in `to`. */
  renamedFields?: readonly Buffer[];
  /** `to` is there already, as an interrupted move between slots left it. */
  isCopied?: boolean;
  /** Only the contents must be as expected, and the key takes along whatever TTLs it has. */
  takesAnyTtl?: boolean;
  /** An edit: `from` stays, and this changes it. */
  inPlace?: GuardedChange<Refusal>;
}

type Renaming = Move & { from: Placed; to: Placed };

/**
 * Resolves, for each move, to why it was not made, or to undefined where it was.
 *
 * Within a slot a move is one transaction. Between slots it is a copy and then a removal, each of them guarded, so
 * that the data is under at least one of the names at every moment.
 */
export async function makeMoves(
  transactions: Transactions,
  moves: readonly Move[],
  mayEvict = false,
): Promise<(Refusal | undefined)[]> {
  const refusals = new Map<Move, Refusal>();
  const run = async <Some extends Move>(
    some: readonly Some[],
    changeOf: (move: Some) => GuardedChange<Refusal>,
  ): Promise<Some[]> => {
    const outcomes = await transactions.run(some.map((move) => ({ ...changeOf(move), mayEvict })));
    some.forEach((move, at) => {
      const outcome = outcomes[at]!;
      if (outcome === 'done' || refusals.has(move)) return;
      if (outcome === 'contended') refusals.set(move, { reason: 'changed' });
      else refusals.set(move, outcome instanceof RedisFailure ? refusalOf(outcome) : outcome);
    });
    return some.filter((_, at) => outcomes[at] === 'done');
  };
  const canShare = await transactions.sharingAmong(
    moves.flatMap(({ from, to }) => [from?.key ?? [], to?.key ?? []].flat()),
  );
  const spansSlots = (move: Move): move is Renaming => isRenaming(move) && !canShare(move.from.key, move.to.key);

  await run(
    moves.filter((move) => !spansSlots(move)),
    (move) =>
      move.inPlace ??
      (isRenaming(move) ? renaming(move) : move.from ? removal(move.from) : creation(move.to!, transactions)),
  );
  // Looking first keeps a stale copy from showing under the new name, even for a moment.
  const spanning = moves.filter(spansSlots);
  const imageOf = await transactions.imagesOf(spanning.map(({ from }) => from.key));
  const found = new Map<Move, Renaming>();
  for (const move of spanning) {
    const now = imageOf(move.from.key);
    if (isAsExpected(now, move.from, move.takesAnyTtl)) found.set(move, asFound(move, now));
    else refusals.set(move, mismatchOf(now));
  }
  const unchanged = spanning.filter((move) => found.has(move));
  const copied = await run(unchanged, (move) =>
    move.isCopied ? expecting(move.to, move.takesAnyTtl, () => []) : creation(found.get(move)!.to, transactions),
  );
  await run(copied, (move) => removal(found.get(move)!.from));
  const outdated = copied.filter((move) => refusals.has(move) && !move.isCopied);
  await run(outdated, (move) => removal(found.get(move)!.to));
  return moves.map((move) => refusals.get(move));
}

function isRenaming(move: Move): move is Renaming {
  return move.from !== undefined && move.to !== undefined;
}

/** What is moved is the key as the server has it now, with its TTLs and its groups' counters. */
function asFound({ from, to, renamedFields = [] }: Renaming, now: KeyImage): Renaming {
  return { from: { key: from.key, image: now }, to: { key: to.key, image: withFieldsRenamed(now, renamedFields) } };
}

function isAsExpected(now: ImageReading, { image }: Placed, takesAnyTtl: boolean | undefined): now is KeyImage {
  return takesAnyTtl ? hasSameContents(now, image) : isSameImage(now, image);
}

function expecting(
  placed: Placed,
  takesAnyTtl: boolean | undefined,
  commandsFor: (now: KeyImage) => Command[],
): GuardedChange<Refusal> {
  return {
    keys: [placed.key],
    decide: ([now]) => (isAsExpected(now, placed, takesAnyTtl) ? commandsFor(now) : mismatchOf(now)),
  };
}

function removal(placed: Placed): GuardedChange<Refusal> {
  return expecting(placed, false, () => [['DEL', placed.key]]);
}

function creation({ key, image }: Placed, transactions: Transactions): GuardedChange<Refusal> {
  return {
    keys: [key],
    grows: true,
    decide: ([now]) => (now ? occupationOf(now) : commandsToCreate(key, image, transactions.isBeforeRedis7)),
  };
}

function renaming(move: Renaming): GuardedChange<Refusal> {
  const { from, to } = move;
  const grows = to.key.length + sizeOf(to.image) > from.key.length + sizeOf(from.image);
  const keepsName = from.key.equals(to.key);
  const source = expecting(from, move.takesAnyTtl, (now) => {
    const commands = commandsToRenameFields(from.key, now, asFound(move, now).to.image);
    return keepsName ? commands : [...commands, ['RENAMENX', from.key, to.key]];
  });
  if (keepsName) return { ...source, grows };
  return {
    keys: [from.key, to.key],
    grows,
    decide: ([now, occupant]) => (occupant ? occupationOf(occupant) : source.decide([now])),
  };
}
