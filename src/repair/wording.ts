import { decodeKey } from '../decode/key-name';
import { fill, sentences, t } from '../language/messages';
import { formatLabel } from '../model/formats';
import { countOf, plural, withCommas } from '../wording/quantities';
import type { BackupHeader } from './backup';
import { editLine } from './edit-line';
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

const VERBS = { rename: t('Rename'), delete: t('Delete'), edit: t('Change'), undo: t('Restore') };
const PLAN_TITLES = {
  rename: t('Rename {amount}'),
  delete: t('Delete {amount}'),
  edit: t('Change {amount}'),
  undo: t('Restore {amount}'),
};
const RESULTS = {
  rename: t('Renamed {amount}.'),
  delete: t('Deleted {amount}.'),
  edit: t('Changed {amount}.'),
  undo: t('Restored {amount}.'),
};
const BACKUP_TITLES = {
  rename: { exact: t('Rename of {amount}'), atMost: t('Rename of up to {amount}') },
  delete: { exact: t('Delete of {amount}'), atMost: t('Delete of up to {amount}') },
  edit: { exact: t('Change of {amount}'), atMost: t('Change of up to {amount}') },
};
export function verbOf(action: RepairAction): string {
  return VERBS[action];
}

/** As `Rename 3 keys and 5 hash fields`. */
export function planTitle({ action, changes }: Plan): string {
  return fill(PLAN_TITLES[action], { amount: amountOf(action, tallyOf(changes)) });
}

/** What a repair did, as `Rename of 5 hash fields`. */
export function backupTitle(header: BackupHeader): string {
  if (header.title) return t('Edit of {title}', { title: header.title });
  const { action, keys, renamedKeys = keys, fields = 0, isExact } = header;
  const { exact, atMost } = BACKUP_TITLES[action];
  return fill(isExact ? exact : atMost, { amount: amountOf(action, { keys, renamedKeys, fields }) });
}

export function walkSummary({ isUndone, remaining }: Walk): string {
  const state = isUndone ? t('This backup is undone.') : t('This backup is not fully undone.');
  return sentences(state, remainingBackups(remaining));
}

export function remainingBackups(remaining: number): string {
  if (remaining === 0) return t('No backups remain to undo.');
  return plural(remaining, t('{count} backup remains to undo.'), t('{count} backups remain to undo.'));
}

export function resultSummary({ action, done, skipped, stoppedBecause, notes, walk }: RepairResult): string {
  return sentences(
    fill(RESULTS[action], { amount: amountOf(action, tallyOf(done)) }),
    skipped.length > 0 && t('Skipped {count}.', { count: withCommas(skipped.length) }),
    stoppedBecause && sentences(stoppedBecause, t('Nothing is lost; run it again to finish.')),
    ...notes,
    walk && walkSummary(walk),
  );
}

function amountOf(action: RepairAction, { keys, renamedKeys, fields }: Tally): string {
  if (action !== 'rename') return countOf(keys, 'key');
  if (fields === 0) return countOf(renamedKeys, 'key');
  if (renamedKeys === 0) return countOf(fields, 'hash field');
  return t('{keys} and {fields}', { keys: countOf(renamedKeys, 'key'), fields: countOf(fields, 'hash field') });
}

/** The line holds stored text, which its caller makes safe to show. */
export function changeLine({ kind, key, target, fields, redisType, edit }: Change): string {
  const what = [
    target ? `${keyKindOf(key)} → ${keyKindOf(target)}` : keyKindOf(key),
    redisType,
    fields > 0 && countOf(fields, 'field name'),
    kind === 'finish' && t('an exact copy has the new name already'),
    kind === 'restore' && t('written from the backup'),
  ];
  const { name } = decodeKey(key);
  const newName = target && decodeKey(target).name;
  const names = newName === undefined || newName === name ? name : `${name} → ${newName}`;
  const edited = edit && edit.kind !== 'rename' ? `  ${editLine(edit)}` : '';
  return `${names}  (${what.filter(Boolean).join(', ')})${edited}`;
}

/** As `user:1, $.name: "Ann" → "Bo"`. */
export function editTitle({ key, edit }: Change): string {
  return `${decodeKey(key).name}, ${editLine(edit!)}`;
}

export function skipLine(skip: Skip): string {
  const { key, field } = skip;
  const place = field ? fieldLabelOf(field) : keyKindOf(key);
  return `${decodeKey(key).name}  (${place}): ${skipMessage(skip)}`;
}

export function skipMessage({ reason, detail }: Skip): string {
  return detail ?? SKIP_REASONS[reason];
}

function keyKindOf(key: Uint8Array): string {
  const { format } = decodeKey(key);
  return format === 'string' ? t('plain key') : t('{format} key', { format: formatLabel(format) });
}
function fieldLabelOf(field: Uint8Array): string {
  const { format, name } = decodeKey(field);
  return format === 'string'
    ? t('plain field {name}', { name })
    : t('{format} field {name}', { format: formatLabel(format), name });
}
