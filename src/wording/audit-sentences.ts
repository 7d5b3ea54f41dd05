import type { AuditGroup, AuditReport } from '../model/audit';
import { STRING_PREVIEW_BYTES } from '../model/stored-keys';
import { byteSize, countOf } from './quantities';

/** As sentences. None if all that the audit met was judged. */
export function notCheckedSentences({ notChecked }: Pick<AuditReport, 'notChecked'>): string[] {
  if (!notChecked) return [];
  const { entries, collections, values, types, files, examples } = notChecked;
  const limit = byteSize(STRING_PREVIEW_BYTES);
  return [
    entries > 0 &&
      `Not checked: ${countOf(entries, 'entry', 'entries')} of ${countOf(collections, 'large collection')}.`,
    values > 0 && `Not checked: ${countOf(values, 'value')} over ${limit}, or too large when unpacked.`,
    examples.length > 0 && `For example: ${examples.join(', ')}.`,
    ...Object.entries(types).map(([type, keys]) => `Not read: ${countOf(keys, 'key')} of the type ${type}.`),
    files > 0 && `Not read: ${countOf(files, 'source file')}. redis-lens check says why.`,
  ].filter((sentence) => sentence !== false);
}

export function groupSize({ bytes, keys, unreadKeys }: Pick<AuditGroup, 'bytes' | 'keys' | 'unreadKeys'>): string {
  return unreadKeys === keys ? 'not read' : byteSize(bytes);
}
