import { t } from '../language/messages';
import type { AuditGroup, AuditReport, ReadCounts } from '../model/audit';
import type { DataFinding } from '../model/diagnosis';
import { STRING_PREVIEW_BYTES } from '../model/stored-keys';
import { byteSize, countOf, withCommas } from './quantities';

/** As sentences. None if all that the audit met was judged. */
export function notCheckedSentences({ notChecked }: Pick<AuditReport, 'notChecked'>): string[] {
  if (!notChecked) return [];
  const { entries, collections, values, types, files, examples } = notChecked;
  const limit = byteSize(STRING_PREVIEW_BYTES);
  return [
    entries > 0 &&
      t('Not checked: {entries} of {collections}.', {
        entries: countOf(entries, 'entry'),
        collections: countOf(collections, 'large collection'),
      }),
    values > 0 &&
      t('Not checked: {values} over {limit}, or too large when unpacked.', { values: countOf(values, 'value'), limit }),
    examples.length > 0 && t('For example: {examples}.', { examples: examples.join(', ') }),
    ...Object.entries(types).map(([type, keys]) =>
      t('Not read: {keys} of the type {type}.', { keys: countOf(keys, 'key'), type }),
    ),
    files > 0 && t('Not read: {files}. redis-lens check says why.', { files: countOf(files, 'source file') }),
  ].filter((sentence) => sentence !== false);
}

export function readsSentence({ reads }: Pick<AuditReport, 'reads'>): string {
  if (!reads) return t('No source code was compared, so it is not known whether your code can read these keys.');
  return t('Reads by the code: {readable} readable, {unreadable} unreadable, {unjudged} not checked.', {
    readable: withCommas(reads.readable),
    unreadable: withCommas(reads.unreadable),
    unjudged: withCommas(reads.unjudged),
  });
}

export const READ_WORDS = { readable: t('readable'), unreadable: t('unreadable'), unjudged: t('not checked') } as const;

/** The counts that are not zero, worst first. */
export function readCountsOf(reads: ReadCounts): [result: keyof ReadCounts, count: number][] {
  return (['unreadable', 'unjudged', 'readable'] as const).flatMap((one) =>
    reads[one] > 0 ? [[one, reads[one]]] : [],
  );
}

/** As `2 unreadable, 40 readable`. */
export function readsLabel(reads: ReadCounts): string {
  return readCountsOf(reads)
    .map(([result, count]) => t('{count} {result}', { count: withCommas(count), result: READ_WORDS[result] }))
    .join(', ');
}

/** Why keys were not judged, over all the groups, commonest first. */
export function unjudgedByReason({ groups }: AuditReport): { reason: string; keys: number; patterns: string[] }[] {
  const all = new Map<string, { reason: string; keys: number; patterns: string[] }>();
  for (const { pattern, unjudgedReasons = [] } of groups) {
    for (const { reason, keys } of unjudgedReasons) {
      const entry = all.get(reason) ?? { reason, keys: 0, patterns: [] };
      entry.keys += keys;
      entry.patterns.push(pattern);
      all.set(reason, entry);
    }
  }
  return [...all.values()].sort((a, b) => b.keys - a.keys);
}

export const PATTERNS_FOR_A_REASON = 5;

export function unjudgedLines(report: AuditReport): string[] {
  return unjudgedByReason(report).map(({ reason, keys, patterns }) => {
    const shown =
      patterns.slice(0, PATTERNS_FOR_A_REASON).join(', ') + (patterns.length > PATTERNS_FOR_A_REASON ? ', …' : '');
    return t('{keys} of {patterns}: {reason}', { keys: countOf(keys, 'key'), patterns: shown, reason });
  });
}

/** What is really stored at the place of a fault, since the decoded value hides class hints. */
export function storedSentence({ path, stored }: Pick<DataFinding, 'path' | 'stored'>): string | undefined {
  return path !== undefined && stored !== undefined ? t('Stored at {path}: {stored}', { path, stored }) : undefined;
}

export function groupSize({ bytes, keys, unreadKeys }: Pick<AuditGroup, 'bytes' | 'keys' | 'unreadKeys'>): string {
  return unreadKeys === keys ? t('not read') : byteSize(bytes);
}
