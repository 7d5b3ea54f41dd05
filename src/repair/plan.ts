import { t } from '../language/messages';
import type { Edit } from '../model/edits';
import type { RedisFailure } from '../redis/failure';
import { MAX_IMAGE_BYTES, MAX_IMAGE_ENTRIES, TooLarge, type ImageReading } from '../redis/key-image';
import { isOutOfMemory } from '../redis/write-room';
import { byteSize, countOf } from '../wording/quantities';

export type RepairAction = 'rename' | 'delete' | 'edit' | 'undo';

/** What is to happen to one key. */
export interface Change {
  key: Buffer;
  redisType: string;
  /** Its name afterwards, where that is another. */
  target?: Buffer;
  /** How many of a hash's fields get another name. */
  fields: number;
  /** `finish` removes a key whose exact copy is at `target` already. `restore` writes a key from a backup. */
  kind: 'rename' | 'finish' | 'delete' | 'restore' | 'edit' | 'expire';
  /** What the user asked for, or what takes that back. */
  edit?: Edit;
}

export const SKIP_REASONS = {
  'target-exists': t('a key with the new name exists'),
  'no-plain-spelling': t('its name is not a String, Long or Integer, so it has no exact plain-text form'),
  'field-kept': t('the hash has the plain field already, or the field has no exact plain-text form'),
  'member-exists': t('the set has the new member already'),
  unreadable: t('your code could not read the new value; to write it anyway, add --force'),
  changed: t('it has changed since the preview'),
  gone: t('it no longer exists'),
  'newer-write': t('it has been written since the repair'),
  'later-repair': t('a later repair changed it too; undo that one first'),
  superseded: t('a later backup has a newer copy of it'),
  'no-room': t('the server has too little free memory for it'),
  expired: t('its TTL has run out since the repair'),
  'too-large': t('it holds more than {size} or {entries}', {
    size: byteSize(MAX_IMAGE_BYTES),
    entries: countOf(MAX_IMAGE_ENTRIES, 'entry'),
  }),
  refused: t('the server refused'),
} as const;

export interface Skip {
  key: Buffer;
  /** Where only this field of the key is passed over. */
  field?: Buffer;
  reason: keyof typeof SKIP_REASONS;
  /** The server's own words, or others that are more exact than the reason's. */
  detail?: string;
}

export type Refusal = Pick<Skip, 'reason' | 'detail'>;

export interface Plan<Planned extends Change = Change> {
  action: RepairAction;
  changes: Planned[];
  skipped: Skip[];
  /** What the user should know about this server, in whole sentences. */
  notes: string[];
}

export interface RepairResult {
  action: RepairAction;
  done: Change[];
  /** Those of the plan, and those that could not be changed after all. */
  skipped: Skip[];
  /** The file that undoes it. */
  backup?: string;
  /** Why it ended before the last key, if it did. */
  stoppedBecause?: string;
  notes: string[];
  /** After an undo. */
  walk?: Walk;
}

/** How far Undo has come through a server's backups. */
export interface Walk {
  /** Whether the backup at hand is marked as undone. */
  isUndone: boolean;
  /** The backups that are not, this one included. */
  remaining: number;
}

/** How much a repair changes. */
export interface Tally {
  keys: number;
  /** How many of those get another name. */
  renamedKeys: number;
  fields: number;
}

export function tallyOf(changes: readonly Change[]): Tally {
  const tally = { keys: changes.length, renamedKeys: 0, fields: 0 };
  for (const { target, fields } of changes) {
    if (target) tally.renamedKeys++;
    tally.fields += fields;
  }
  return tally;
}

export interface Supervision {
  signal?: AbortSignal;
  /** `total` is unknown while keys are still being found. */
  onProgress?: (stage: 'Finding' | 'Reading' | 'Backing up' | 'Changing', keys: number, total?: number) => void;
}

export interface ApplyOptions extends Supervision {
  /** Writes what the server has no free memory for, so that it may evict other keys. */
  mayEvict?: boolean;
}

export function lacksRoom({ skipped }: RepairResult): boolean {
  return skipped.some(({ reason }) => reason === 'no-room');
}

export function refusalOf(failure: RedisFailure): Refusal {
  if (failure instanceof TooLarge) return { reason: 'too-large' };
  if (isOutOfMemory(failure)) return { reason: 'no-room' };
  return failure.kind === 'changed' ? { reason: 'changed' } : { reason: 'refused', detail: failure.message };
}

/** Why a key is not as it was expected to be. */
export function mismatchOf(reading: ImageReading): Refusal {
  if (reading instanceof Error) return refusalOf(reading);
  return { reason: reading ? 'changed' : 'gone' };
}

/** Why a name is not free. */
export function occupationOf(reading: NonNullable<ImageReading>): Refusal {
  const isRefused = reading instanceof Error && refusalOf(reading).reason === 'refused';
  return isRefused ? refusalOf(reading) : { reason: 'target-exists' };
}
