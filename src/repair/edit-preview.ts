import { ByteTable } from '../browse/byte-table';
import { t } from '../language/messages';
import type { Edit, EntryEdit } from '../model/edits';
import { TOUCHED_KEYS_NOTE } from '../model/stored-keys';
import { collides, holdsFrom, positionOf, type EntryPatch } from '../redis/entry-patch';
import { isSameImage } from '../redis/image-comparison';
import { entriesOf, isImage, type KeyImage } from '../redis/key-image';
import type { Transactions } from '../redis/transactions';
import { asBuffer } from '../util/bytes';
import type { StoredEdit } from './backup';
import { notesOn } from './notes';
import { mismatchOf, occupationOf, type Refusal } from './plan';
import { PlannedChange } from './planned-change';
import type { RepairPlan } from './preview';

export interface EditRequest {
  key: Buffer;
  edit: Edit;
}

/** Reads only. The plan has one change, one skipped key, or neither if the key is as wanted already. */
export async function previewEdit(transactions: Transactions, { key, edit }: EditRequest): Promise<RepairPlan> {
  const plan: RepairPlan = { action: 'edit', changes: [], skipped: [], notes: [] };
  const skip = (refusal: Refusal): RepairPlan => ({ ...plan, skipped: [{ key, ...refusal }] });
  const target = edit.kind === 'rename' ? asBuffer(edit.target) : undefined;
  const imageOf = await transactions.imagesOf(target ? [key, target] : [key]);
  const image = imageOf(key);
  if (!isImage(image)) return skip(mismatchOf(image));
  let kind: PlannedChange['kind'] = edit.kind === 'entry' ? 'edit' : edit.kind;

  if (edit.kind === 'entry') {
    const refusal = whyNotPatch(image, patchOfEdit(edit));
    if (refusal) return skip(refusal);
    if (edit.value && asBuffer(edit.value).equals(edit.entry.value)) return plan;
    plan.notes.push(...(edit.warnings ?? []), ...(edit.notes ?? []));
    if (!edit.value && entriesOf(image).length === 1) {
      plan.notes.push(t('It is the last entry, so the key is deleted too.'));
    }
  } else if (target) {
    if (target.equals(key)) return plan;
    const occupant = imageOf(target);
    // A move between slots may have been cut short with both names in place.
    const isCopied = isSameImage(occupant, image) && !(await transactions.sharingAmong([key, target]))(key, target);
    if (isCopied) kind = 'finish';
    else if (occupant) return skip(occupationOf(occupant));
  } else if (edit.kind === 'expire' && edit.ttlMs === null && !image.expiry) return plan;

  const change = new PlannedChange(new ByteTable(), kind, key, image, target);
  change.edit = edit;
  plan.changes.push(change);
  const notes = await notesOn(transactions, edit.kind === 'entry' && edit.value !== undefined);
  // A write resets the key's idle time anyway.
  plan.notes.push(...notes.filter((note) => note !== TOUCHED_KEYS_NOTE));
  return plan;
}

/** Only the entry must be as it was read. The key's other entries and its TTL may have changed. */
export function whyNotPatch(image: KeyImage, patch: EntryPatch): Refusal | undefined {
  if (!holdsFrom(image, patch)) return { reason: 'changed', detail: t('it has changed since it was read') };
  const isChange = !patch.to || !patch.from || !asBuffer(patch.to).equals(patch.from);
  return isChange && collides(image, patch) ? { reason: 'member-exists' } : undefined;
}

export function patchOfEdit({ redisType, entry: { value: from, ...place }, value: to }: EntryEdit): EntryPatch {
  return { ...place, redisType, from, to };
}

/** What a backup keeps of an edit, beside `image`. */
export function storedEditOf(edit: Edit | undefined, image: KeyImage): StoredEdit | undefined {
  if (edit?.kind !== 'entry') return edit?.kind === 'expire' ? { ttlMs: edit.ttlMs } : undefined;
  return {
    position: positionOf(image, patchOfEdit(edit)),
    value: edit.value && asBuffer(edit.value),
    shown: edit.shown,
  };
}
