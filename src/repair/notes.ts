import { t } from '../language/messages';
import { TOUCHED_KEYS_NOTE } from '../model/stored-keys';
import type { Transactions } from '../redis/transactions';
import { byteSize } from '../wording/quantities';

const UNKNOWN_ROOM_NOTE = t(
  'This server does not report its free memory. If it is full, it may evict other keys to make room for these changes.',
);

/** What a preview says about the server. `addedBytes` is about how much fuller the changes leave it. */
export async function notesOn(transactions: Transactions, writesValues: boolean, addedBytes = 0): Promise<string[]> {
  const notes: string[] = (await transactions.room()).touchesKeys ? [TOUCHED_KEYS_NOTE] : [];
  if (!writesValues) return notes;
  const free = await transactions.freeMemory();
  if (free === undefined) notes.push(UNKNOWN_ROOM_NOTE);
  else if (addedBytes > free) {
    notes.push(
      t('These keys need about {needed}, and the server has {free} free.', {
        needed: byteSize(addedBytes),
        free: byteSize(free),
      }),
    );
  }
  return notes;
}
