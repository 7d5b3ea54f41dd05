import { decodeKey } from '../decode/key-name';
import { chunksOf } from '../model/lists';
import type { Change, Plan, RepairResult, Skip } from '../repair/plan';
import { RENAME_WARNING, changeLine, planTitle, resultSummary, skipLine, skipMessage } from '../repair/wording';
import { printable, styled, writeLine } from './output';

const LINES_PER_WRITE = 1000;

export async function printPlan(plan: Plan, willWrite: boolean): Promise<void> {
  const { action, changes, skipped } = plan;
  await printList(changes.length > 0 ? `${planTitle(plan)}:` : 'Nothing to change.', changes, changeLine);
  if (skipped.length > 0) await printList('Skipped:', skipped, skipLine);
  if (changes.length === 0) return;
  if (action === 'rename') await writeLine(styled('yellow', RENAME_WARNING));
  if (!willWrite) await writeLine('This is a preview. To make these changes, add --write.');
}

export async function printResult(plan: Plan, result: RepairResult): Promise<void> {
  if (plan.changes.length === 0) return;
  const late = result.skipped.slice(plan.skipped.length);
  if (late.length > 0) await printList('Skipped after all:', late, skipLine);
  await writeLine(styled('bold', printable(resultSummary(result))));
  if (result.backup) await writeLine(printable(`The backup, for redis-lens repair undo, is ${result.backup}`));
}

async function printList<Item>(heading: string, items: Item[], lineOf: (item: Item) => string): Promise<void> {
  await writeLine(styled('bold', heading));
  for (const chunk of chunksOf(items, LINES_PER_WRITE)) {
    await writeLine(chunk.map((item) => `  ${printable(lineOf(item))}`).join('\n'));
  }
}

export function repairJson(plan: Plan, result: RepairResult | undefined): object {
  const nameJson = (key: Buffer): object => {
    const { name, format } = decodeKey(key);
    return { key: name, keyFormat: format, hex: key.toString('hex') };
  };
  const changeJson = ({ kind, key, target, redisType, fields }: Change): object => ({
    ...nameJson(key),
    kind,
    redisType,
    targetHex: target?.toString('hex'),
    fields,
  });
  const skipJson = (skip: Skip): object => ({
    ...nameJson(skip.key),
    field: skip.field && decodeKey(skip.field).name,
    reason: skip.reason,
    message: skipMessage(skip),
  });
  return {
    action: plan.action,
    written: result !== undefined,
    complete: !result?.stoppedBecause,
    stoppedBecause: result?.stoppedBecause,
    backup: result?.backup,
    warning: plan.action === 'rename' ? RENAME_WARNING : undefined,
    changes: (result?.done ?? plan.changes).map(changeJson),
    skipped: (result ?? plan).skipped.map(skipJson),
  };
}
