import * as vscode from 'vscode';
import { escapeGlob, hasWildcard } from '../../browse/glob';
import type { KeyFilter } from '../../browse/key-filter';
import { t } from '../../language/messages';
import { formatLabel, KEY_FORMATS } from '../../model/formats';
import { REDIS_TYPES, typeLabel } from '../../model/redis-types';
import { rowText } from '../stored-text';

/** Empty if it lets every key pass. */
export function filterLabel({ counted, patterns, redisType, format }: KeyFilter): string {
  const terms = [
    counted && rowText(counted.label),
    patterns && rowText(patterns.join(', ')),
    redisType && typeLabel(redisType),
    format && t('{format} keys', { format: formatLabel(format) }),
  ];
  return terms.filter(Boolean).join(' · ');
}

export async function askForPattern(filter: KeyFilter): Promise<KeyFilter | undefined> {
  const typed = await vscode.window.showInputBox({
    title: t('Filter Keys'),
    prompt: t('Text or a glob such as user:*. It matches decoded names across the whole database.'),
    value: filter.patterns?.[0],
    ignoreFocusOut: true,
  });
  if (typed === undefined) return undefined;
  // A pasted name such as `users::SimpleKey []` holds brackets that are meant as they stand.
  const isGlob = hasWildcard(typed) && /[*?]/.test(typed);
  const pattern = isGlob ? typed : `*${escapeGlob(typed)}*`;
  return { ...filter, counted: undefined, patterns: typed ? [pattern] : undefined, anyPrefix: true };
}

export async function askForType(filter: KeyFilter): Promise<KeyFilter | undefined> {
  const items = [
    { label: t('Any type'), redisType: undefined },
    ...[...REDIS_TYPES].map(([redisType, { icon }]) => ({ label: `$(${icon}) ${typeLabel(redisType)}`, redisType })),
  ];
  const picked = await vscode.window.showQuickPick(items, { title: t('Filter by Redis Type') });
  return picked && { ...filter, redisType: picked.redisType };
}

export async function askForFormat(filter: KeyFilter): Promise<KeyFilter | undefined> {
  const items = [
    { label: t('Any format'), format: undefined },
    ...KEY_FORMATS.map((format) => ({ label: formatLabel(format), format })),
  ];
  const placeHolder = t("How the key's name is serialized");
  const picked = await vscode.window.showQuickPick(items, { title: t('Filter by Key Format'), placeHolder });
  return picked && { ...filter, format: picked.format };
}
