import { decodeKey } from '../decode/key-name';
import { t } from '../language/messages';
import { chunksOf } from '../util/lists';
import { lacksRoom, type Change, type Plan, type RepairResult, type Skip } from '../repair/plan';
import {
  RENAME_WARNING,
  changeLine,
  planTitle,
  resultSummary,
  skipLine,
  skipMessage,
  walkSummary,
} from '../repair/wording';
import { note, printable, styled, writeLine, writeOutput } from './output';

const LINES_PER_WRITE = 1000;

export async function printPlan(plan: Plan, willWrite: boolean): Promise<void> {
  const { action, changes, skipped, notes } = plan;
  await printList(changes.length > 0 ? `${planTitle(plan)}:` : t('Nothing to change.'), changes, changeLine);
  if (skipped.length > 0) await printList(t('Skipped:'), skipped, skipLine);
  // What is about to be written is on record with all that bears on it.
  for (const text of notes) await (willWrite ? writeLine(text) : note(text));
  if (changes.length === 0) return;
  if (action === 'rename') await writeLine(styled('yellow', RENAME_WARNING));
  if (!willWrite) await writeLine(t('This is a preview. To make these changes, add --write.'));
}

export async function printResult(plan: Plan, result: RepairResult): Promise<void> {
  const { backup, skipped, stoppedBecause, walk } = result;
  const late = skipped.slice(plan.skipped.length);
  if (late.length > 0) await printList(t('Skipped while writing:'), late, skipLine);
  const summary = plan.changes.length > 0 || stoppedBecause ? resultSummary(result) : walk && walkSummary(walk);
  if (summary) await writeLine(styled('bold', printable(summary)));
  if (backup) await writeLine(printable(t('The backup, for redis-lens repair undo, is {backup}', { backup })));
  if (lacksRoom(result)) await writeLine(t('Free some memory and run it again, or add --allow-eviction.'));
  if (walk && !walk.isUndone && skipped.length > 0) {
    await writeLine(t('The next undo takes this backup again. To leave its skipped keys as they are, add --give-up.'));
  }
}

async function printList<Item>(heading: string, items: Item[], lineOf: (item: Item) => string): Promise<void> {
  await writeLine(styled('bold', heading));
  for (const chunk of chunksOf(items, LINES_PER_WRITE)) {
    await writeLine(chunk.map((item) => `  ${printable(lineOf(item))}`).join('\n'));
  }
}

/** One line, written in parts, as it may list a million keys. `more` holds further members. */
export async function printJson(plan: Plan, result: RepairResult | undefined, more: object): Promise<void> {
  const head = {
    action: plan.action,
    written: result !== undefined,
    complete: !result?.stoppedBecause,
    stoppedBecause: result?.stoppedBecause,
    backup: result?.backup,
    warning: plan.action === 'rename' ? RENAME_WARNING : undefined,
    notes: [...plan.notes, ...(result?.notes ?? [])],
    ...more,
  };
  await writeOutput(printable(JSON.stringify(head)).slice(0, -1));
  await printMember('changes', result?.done ?? plan.changes, changeJson);
  await printMember('skipped', (result ?? plan).skipped, skipJson);
  await writeLine('}');
}

async function printMember<Item>(name: string, items: Item[], jsonOf: (item: Item) => object): Promise<void> {
  await writeOutput(`,"${name}":[`);
  let separator = '';
  for (const chunk of chunksOf(items, LINES_PER_WRITE)) {
    await writeOutput(separator + printable(JSON.stringify(chunk.map(jsonOf))).slice(1, -1));
    separator = ',';
  }
  await writeOutput(']');
}

function nameJson(key: Buffer): object {
  const { name, format } = decodeKey(key);
  return { key: name, keyFormat: format, hex: key.toString('hex') };
}

function changeJson({ kind, key, target, redisType, fields, edit }: Change): object {
  return { ...nameJson(key), kind, redisType, targetHex: target?.toString('hex'), fields, ...editJson(edit) };
}

function editJson(edit: Change['edit']): object | undefined {
  if (edit?.kind !== 'entry') return edit?.kind === 'expire' ? { ttlMs: edit.ttlMs } : undefined;
  const { field, index } = edit.entry;
  return { field: field && decodeKey(field).name, index, removed: !edit.value, ...edit.shown };
}

function skipJson(skip: Skip): object {
  const field = skip.field && decodeKey(skip.field).name;
  return { ...nameJson(skip.key), field, reason: skip.reason, message: skipMessage(skip) };
}
