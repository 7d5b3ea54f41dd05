import { pairsOf } from '../util/lists';
import { hasSameContents } from '../redis/image-comparison';
import { hasExpired, type ImageReading } from '../redis/key-image';
import type { BackupEntry } from './backup';
import { editReversalOf, oppositeEditOf, undoMoveOf } from './edit-moves';
import type { Move } from './moves';
import { withFieldsRenamed } from './plain-spelling';
import { occupationOf, type Change, type Skip } from './plan';

/**
 * `rename` moves a key back, `finish` removes the copy that an interrupted move left, and `restore` writes it. The
 * others take an edit back.
 */
export type Reversal = Exclude<Change['kind'], 'delete'>;

/** What takes an entry back, given what its names hold now. Undefined if it is as the backup has it already. */
export function reversalOf(
  entry: BackupEntry,
  imageOf: (key: Buffer) => ImageReading,
  spansSlots: boolean,
): Reversal | Skip | undefined {
  const { kind, key, target, image, renamedFields, outcome } = entry;
  if (entry.edit) {
    const reversal = editReversalOf(entry, imageOf(key));
    return typeof reversal === 'object' ? { key, ...reversal } : reversal;
  }
  const isRenamed = !key.equals(target);
  const [atKey, atTarget] = [imageOf(key), kind === 'delete' ? undefined : imageOf(target)];
  const isAsRepaired = hasSameContents(atTarget, withFieldsRenamed(image, renamedFields));

  if (hasSameContents(atKey, image)) {
    return kind === 'rename' && spansSlots && isAsRepaired && outcome !== 'skipped' ? 'finish' : undefined;
  }
  if (atKey && (isRenamed || !isAsRepaired)) return newerWrite(key, atKey);
  if (outcome === 'skipped') return undefined;
  // The copy that a `finish` found under the new name was there before it, and stays.
  if (isAsRepaired) return kind === 'rename' ? 'rename' : 'restore';
  if (atTarget) return newerWrite(target, atTarget);
  if (hasExpired(image)) return { key, reason: 'expired' };
  // A rename never leaves a key without a name, so nothing says that this one was part of it.
  return outcome === undefined && kind !== 'delete' ? { key, reason: 'gone' } : 'restore';
}

export function changeOf(entry: BackupEntry, kind: Reversal): Change {
  const { key, target, image, renamedFields } = entry;
  const { redisType } = image;
  if (kind === 'restore') return { kind, key, target: undefined, redisType, fields: 0 };
  if (entry.edit) return { kind, key, redisType, fields: 0, edit: oppositeEditOf(entry) };
  return {
    kind,
    key: target,
    target: key.equals(target) ? undefined : key,
    redisType,
    fields: renamedFields.length / 2,
  };
}

export function moveOf(entry: BackupEntry, kind: Change['kind']): Move {
  const { key, target, image, renamedFields } = entry;
  const to = { key, image };
  if (kind === 'restore') return { to };
  if (entry.edit) return undoMoveOf(entry);
  return {
    from: { key: target, image: withFieldsRenamed(image, renamedFields) },
    to,
    renamedFields: pairsOf(renamedFields).flatMap(([old, plain]) => [plain, old]),
    isCopied: kind === 'finish',
    takesAnyTtl: true,
  };
}

function newerWrite(key: Buffer, reading: NonNullable<ImageReading>): Skip {
  const refusal = occupationOf(reading);
  return refusal.reason === 'refused' ? { key, ...refusal } : { key, reason: 'newer-write' };
}
