import { decodeKey } from '../decode/key-name';
import { t } from '../language/messages';
import type { Edit } from '../model/edits';
import { formatLabel } from '../model/formats';
import { countOf, duration, plural, withCommas } from '../wording/quantities';
import type { BackupHeader } from './backup';
import {
  SKIP_REASONS,
  tallyOf,
  type Change,
  type Plan,
  type RepairAction,
  type RepairResult,
  type Skip,
  type Tally,
  type Walk,
} from './plan';

export const RENAME_WARNING = t(
  'The application must already use String keys and hash keys, or it will stop finding what is renamed.',
);

/** A member is named by this much of it. */
const NAMED_BYTES = 1000;

const VERBS = {
  rename: { present: 'Rename', past: 'Renamed' },
  delete: { present: 'Delete', past: 'Deleted' },
  edit: { present: 'Change', past: 'Changed' },
  undo: { present: 'Restore', past: 'Restored' },
} as const;

export function verbOf(action: RepairAction): string {
  return VERBS[action].present;
}

/** As `Rename 3 keys and 5 hash fields`. */
export function planTitle({ action, changes }: Plan): string {
  return `${verbOf(action)} ${amountOf(action, tallyOf(changes))}`;
}

/** What a repair did, as `Rename of 5 hash fields`. */
export function backupTitle(header: BackupHeader): string {
  if (header.title) return `Edit of ${header.title}`;
  const { action, keys, renamedKeys = keys, fields = 0, isExact } = header;
  return `${verbOf(action)} of ${isExact ? '' : 'up to '}${amountOf(action, { keys, renamedKeys, fields })}`;
}

export function walkSummary({ isUndone, remaining }: Walk): string {
  const state = isUndone ? t('This backup is undone.') : t('This backup is not fully undone.');
  return `${state} ${remainingBackups(remaining)}`;
}

export function remainingBackups(remaining: number): string {
  if (remaining === 0) return t('No backups remain to undo.');
  return plural(remaining, t('{count} backup remains to undo.'), t('{count} backups remain to undo.'));
}

export function resultSummary({ action, done, skipped, stoppedBecause, notes, walk }: RepairResult): string {
  return [
    `${VERBS[action].past} ${amountOf(action, tallyOf(done))}.`,
    skipped.length > 0 && `Skipped ${withCommas(skipped.length)}.`,
    stoppedBecause && `${stoppedBecause} Nothing is lost; run it again to finish.`,
    ...notes,
    walk && walkSummary(walk),
  ]
    .filter(Boolean)
    .join(' ');
}

function amountOf(action: RepairAction, { keys, renamedKeys, fields }: Tally): string {
  if (action !== 'rename') return countOf(keys, 'key');
  if (fields === 0) return countOf(renamedKeys, 'key');
  return `${renamedKeys > 0 ? `${countOf(renamedKeys, 'key')} and ` : ''}${countOf(fields, 'hash field')}`;
}

/** The line holds stored text, which its caller makes safe to show. */
export function changeLine({ kind, key, target, fields, redisType, edit }: Change): string {
  const what = [
    target ? `${spellingOf(key)} key → ${spellingOf(target)} key` : `${spellingOf(key)} key`,
    redisType,
    fields > 0 && countOf(fields, 'field name'),
    kind === 'finish' && 'an exact copy has the new name already',
    kind === 'restore' && 'written from the backup',
  ];
  const { name } = decodeKey(key);
  const newName = target && decodeKey(target).name;
  const names = newName === undefined || newName === name ? name : `${name} → ${newName}`;
  const edited = edit && edit.kind !== 'rename' ? `  ${editText(edit)}` : '';
  return `${names}  (${what.filter(Boolean).join(', ')})${edited}`;
}

/** As `user:1, $.name: "Ann" → "Bo"`. */
export function editTitle({ key, edit }: Change): string {
  return `${decodeKey(key).name}, ${editText(edit!)}`;
}

function editText(edit: Edit): string {
  if (edit.kind === 'rename') return `new name ${decodeKey(edit.target).name}`;
  if (edit.kind === 'expire') return edit.ttlMs === null ? 'no TTL' : `TTL ${duration(edit.ttlMs)}`;
  const { redisType, entry, value, shown } = edit;
  const name = decodeKey(entry.field ?? entry.value.subarray(0, NAMED_BYTES)).name;
  const place = entry.field ? `field ${name}` : entry.index === undefined ? `member ${name}` : `item ${entry.index}`;
  if (!shown) return `${value ? 'put back' : 'remove'} ${place}`;
  const isPlaced = redisType === 'hash' || redisType === 'list';
  const where = [isPlaced && place, (shown.path !== '$' || !isPlaced) && shown.path].filter(Boolean).join(', ');
  return `${where}: ${shown.before} → ${shown.after}`;
}

export function skipLine(skip: Skip): string {
  const { key, field } = skip;
  const place = field ? `${spellingOf(field)} field ${decodeKey(field).name}` : `${spellingOf(key)} key`;
  return `${decodeKey(key).name}  (${place}): ${skipMessage(skip)}`;
}

export function skipMessage({ reason, detail }: Skip): string {
  return detail ?? SKIP_REASONS[reason];
}

function spellingOf(name: Uint8Array): string {
  const { format } = decodeKey(name);
  return format === 'string' ? 'plain' : formatLabel(format);
}
