// An edit in one line. The lines hold stored text, which their callers make safe to show.
import { decodeKey } from '../decode/key-name';
import { fill, t } from '../language/messages';
import type { Edit } from '../model/edits';
import { duration } from '../wording/quantities';
/** A member is named by this much of it. */
const NAMED_BYTES = 1000;
/** These go into a backup, which is the same in every language. */
const STORED_WORDS = {
  newName: 'new name {name}',
  noTtl: 'no TTL',
  field: 'field {name}',
  member: 'member {name}',
  item: 'item {index}',
  putBack: 'put back {place}',
  remove: 'remove {place}',
} as const;
type Words = typeof STORED_WORDS;
const SHOWN_WORDS: Words = {
  newName: t('new name {name}'),
  noTtl: t('no TTL'),
  field: t('field {name}'),
  member: t('member {name}'),
  item: t('item {index}'),
  putBack: t('put back {place}'),
  remove: t('remove {place}'),
};
/** As `$.name: "Ann" → "Bo"`. */
export function editLine(edit: Edit, words: Words = SHOWN_WORDS): string {
  if (edit.kind === 'rename') return fill(words.newName, { name: decodeKey(edit.target).name });
  if (edit.kind === 'expire') return edit.ttlMs === null ? words.noTtl : `TTL ${duration(edit.ttlMs)}`;
  const { redisType, entry, value, shown } = edit;
  const { field, index } = entry;
  const { name } = decodeKey(field ?? entry.value.subarray(0, NAMED_BYTES));
  const place = field
    ? fill(words.field, { name })
    : index === undefined
      ? fill(words.member, { name })
      : fill(words.item, { index });
  if (!shown) return fill(value ? words.putBack : words.remove, { place });
  const isPlaced = redisType === 'hash' || redisType === 'list';
  const where = [isPlaced && place, (shown.path !== '$' || !isPlaced) && shown.path].filter(Boolean).join(', ');
  return `${where}: ${shown.before} → ${shown.after}`;
}
/** For the header of a backup. */
export function storedEditTitle(key: Uint8Array, edit: Edit): string {
  return `${decodeKey(key).name}, ${editLine(edit, STORED_WORDS)}`;
}
