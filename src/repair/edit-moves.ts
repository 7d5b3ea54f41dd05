import type { Edit } from '../model/edits';
import type { Command } from '../redis/commands';
import { commandsToPatch, reversed, type EntryPatch } from '../redis/entry-patch';
import { commandToExpire } from '../redis/image-commands';
import { hasSameContents, isSameExpiry, isSameImage } from '../redis/image-comparison';
import { entriesOf, hasExpired, isImage, type ImageReading, type KeyImage } from '../redis/key-image';
import type { BackupEntry } from './backup';
import { whyNotPatch } from './edit-preview';
import type { Move } from './moves';
import { mismatchOf, type Refusal } from './plan';

// An edit changes a key where it is. Each function takes a backup's entry of the kind `edit` or `expire`.

export function editMoveOf(entry: BackupEntry): Move {
  const { key, image, edit } = entry;
  const patch = patchOf(entry);
  return inPlace(entry, patch, (now) => {
    if (patch) return whyNotPatch(now, patch) ?? commandsToPatch(key, now, patch);
    if (!isSameImage(now, image)) return { reason: 'changed' };
    return [edit?.ttlMs ? ['PEXPIRE', key, edit.ttlMs] : ['PERSIST', key]];
  });
}

export function undoMoveOf(entry: BackupEntry): Move {
  const { key, image } = entry;
  const patch = patchOf(entry);
  const back = patch && reversed(patch);
  return inPlace(entry, back, (now) => {
    if (!isAsEdited(entry, now)) return { reason: 'changed' };
    if (back) return commandsToPatch(key, now, back);
    return [image.expiry ? commandToExpire(key, image.expiry) : ['PERSIST', key]];
  });
}

/** What takes the edit back, or why nothing does. Undefined if it is as the backup has it already. */
export function editReversalOf(
  entry: BackupEntry,
  now: ImageReading,
): 'edit' | 'expire' | 'restore' | Refusal | undefined {
  const { image } = entry;
  const patch = patchOf(entry);
  if (now instanceof Error) return mismatchOf(now);
  // A key that the application has deleted, such as a session, must not come back.
  if (!now) return hasExpired(image) ? { reason: 'expired' } : hasEndedKey(entry) ? 'restore' : { reason: 'gone' };
  if (isAsEdited(entry, now)) {
    const oldEnd = patch ? !patch.to && patch.expiresAt : image.expiry?.at;
    return oldEnd && oldEnd <= Date.now() ? { reason: 'expired' } : patch ? 'edit' : 'expire';
  }
  const isAsBefore = !patch
    ? isSameExpiry(now.expiry, image.expiry)
    : isListRemoval(patch)
      ? hasSameContents(now, image)
      : !whyNotPatch(now, patch);
  return isAsBefore ? undefined : { reason: 'newer-write' };
}

/** The edit that takes the entry's back, for showing. */
export function oppositeEditOf(entry: BackupEntry): Edit {
  const { image, edit } = entry;
  const patch = patchOf(entry);
  if (!patch) return { kind: 'expire', ttlMs: image.expiry && image.expiry.at - Date.now() };
  const { redisType, field, index, from } = patch;
  const shown = edit?.shown && { ...edit.shown, before: edit.shown.after, after: edit.shown.before };
  return { kind: 'entry', redisType, entry: { field, index, value: patch.to ?? from! }, value: from, shown };
}

function patchOf({ image, edit }: BackupEntry): EntryPatch | undefined {
  if (edit?.position === undefined) return undefined;
  const { value: from, ...place } = entriesOf(image)[edit.position]!;
  return {
    ...place,
    redisType: image.redisType,
    from,
    to: edit.value,
    expiresAt: image.fieldExpiries?.[edit.position],
  };
}

function inPlace(
  { key, image }: BackupEntry,
  patch: EntryPatch | undefined,
  decide: (now: KeyImage) => Command[] | Refusal,
): Move {
  const grows = (patch?.to?.length ?? 0) > (patch?.from?.length ?? 0);
  const change: Move['inPlace'] = {
    keys: [key],
    grows,
    decide: ([now]) => (isImage(now) ? decide(now) : mismatchOf(now)),
  };
  return { from: { key, image }, inPlace: change };
}

function isAsEdited(entry: BackupEntry, now: KeyImage): boolean {
  const { image, edit } = entry;
  const patch = patchOf(entry);
  // Only the whole list can say where a removed item belongs.
  if (patch && isListRemoval(patch)) {
    return hasSameContents(now, { ...image, items: image.items.toSpliced(patch.index!, 1) });
  }
  if (patch) return !whyNotPatch(now, reversed(patch));
  if (!edit?.ttlMs) return !now.expiry;
  return edit.expiry
    ? isSameExpiry(now.expiry, edit.expiry)
    : Boolean(now.expiry) && !isSameExpiry(now.expiry, image.expiry);
}

function isListRemoval({ redisType, to }: EntryPatch): boolean {
  return redisType === 'list' && !to;
}

/** The edit removed its last entry, or gave it a TTL that has run out. */
function hasEndedKey({ image, edit }: BackupEntry): boolean {
  if (edit?.position !== undefined) return !edit.value && entriesOf(image).length === 1;
  return Boolean(edit?.ttlMs) && (edit?.expiry?.at ?? 0) <= Date.now();
}
