import { decodeKey } from '../decode/key-name';
import { formatLabel } from '../model/formats';
import { countOf, withCommas } from '../model/quantities';
import { SKIP_REASONS, type Change, type Plan, type RepairAction, type RepairResult, type Skip } from './plan';

export const RENAME_WARNING =
  'The application must already use String keys and hash keys, or it will stop finding what is renamed.';

const VERBS = {
  rename: { present: 'Rename', past: 'Renamed' },
  delete: { present: 'Delete', past: 'Deleted' },
  undo: { present: 'Restore', past: 'Restored' },
} as const;

export function verbOf(action: RepairAction): string {
  return VERBS[action].present;
}

/** As `Rename 3 keys and 5 hash fields`. */
export function planTitle({ action, changes }: Plan): string {
  return `${verbOf(action)} ${amountOf(action, changes)}`;
}

export function resultSummary({ action, done, skipped, stoppedBecause }: RepairResult): string {
  return [
    `${VERBS[action].past} ${amountOf(action, done)}.`,
    skipped.length > 0 && `Skipped ${withCommas(skipped.length)}.`,
    stoppedBecause && `${stoppedBecause} Nothing is lost; run it again to finish.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function amountOf(action: RepairAction, changes: readonly Change[]): string {
  if (action !== 'rename') return countOf(changes.length, 'key');
  const keys = changes.filter(({ target }) => target).length;
  const fields = changes.reduce((sum, change) => sum + change.fields, 0);
  if (fields === 0) return countOf(keys, 'key');
  return `${keys > 0 ? `${countOf(keys, 'key')} and ` : ''}${countOf(fields, 'hash field')}`;
}

/** The line holds stored text, which its caller makes safe to show. */
export function changeLine({ kind, key, target, fields, redisType }: Change): string {
  const what = [
    target ? `${spellingOf(key)} key → ${spellingOf(target)} key` : `${spellingOf(key)} key`,
    redisType,
    fields > 0 && countOf(fields, 'field name'),
    kind === 'finish' && 'an exact copy has the new name already',
    kind === 'restore' && 'written from the backup',
  ];
  return `${decodeKey(key).name}  (${what.filter(Boolean).join(', ')})`;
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
