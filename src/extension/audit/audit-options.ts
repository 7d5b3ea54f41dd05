import * as vscode from 'vscode';
import { t } from '../../language/messages';
import { countOf } from '../../wording/quantities';

const SAMPLE_KEYS = 10_000;

interface AuditScope {
  sample?: number;
}

/** Asks only where a sample and a full scan would differ. */
export async function askForScope(total: number | undefined): Promise<AuditScope | undefined> {
  if (total !== undefined && total <= SAMPLE_KEYS) return {};
  const description = t('at most {keys} a second', { keys: countOf(keysPerSecond(), 'key') });
  const choice = await vscode.window.showQuickPick(
    [
      { label: t('Sample {keys}', { keys: countOf(SAMPLE_KEYS, 'key') }), description, scope: { sample: SAMPLE_KEYS } },
      {
        label: total === undefined ? t('Scan every key') : t('Scan all {keys}', { keys: countOf(total, 'key') }),
        description,
        scope: {},
      },
    ],
    { title: t('Audit'), placeHolder: t('An audit reads the value of every key that it scans.') },
  );
  return choice?.scope;
}

export function keysPerSecond(): number {
  const rate = vscode.workspace.getConfiguration('redisLens').get<unknown>('audit.keysPerSecond');
  return typeof rate === 'number' && rate >= 1 ? rate : 5000;
}
