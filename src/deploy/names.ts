// Changes after which the two versions look for different keys.
import { locate } from '../analyze/syntax/locations';
import { isBefore } from '../model/serializer-facts';
import { missOfWritten } from '../serializers/names';
import { blameSerializer, blameUpgrade, type Edit } from './blame';
import { changedLineNear, changedLineWith, type Versions } from './changed-lines';
import type { End, Store } from './store';

/** Spring 6.1, which came with Boot 3.2, puts a space after each comma of a SimpleKey. */
const SPACED_SIMPLE_KEYS = [3, 2];

/** Undefined if the new code finds the old keys, or may find them. */
export function renamingEdit(before: Store, after: Store, isRenamed: boolean, versions: Versions): Edit | undefined {
  const at = locate(after.site);
  if (isRenamed) {
    return { kind: 'keysRenamed', was: before.key, is: after.key, location: lineOfName(before, after, versions) ?? at };
  }
  const [old, now] = [before.writers[0] ?? before.readers[0], after.readers[0] ?? after.writers[0]];
  if (!old || !now) return undefined;
  const [was, is] = [old, now].map(({ slots }) => slots.key?.prefix ?? '');
  if (was !== is && old.slots.key?.format === now.slots.key?.format && [old, now].every(hasKnownPrefix)) {
    const location = changedLineWith([wordsOf(is!), /prefix/i], versions.changedFiles, versions) ?? at;
    return { kind: 'keysRenamed', was: was + before.key, is: is + after.key, location };
  }
  for (const slot of ['key', 'hashKey'] as const) {
    const misses = (writer: End, reader: End): boolean => {
      const [written, read] = [writer, reader].map((end) => ({
        encoding: end.slots[slot],
        text: slot === 'key' ? before.key : end.hashField,
        type: slot === 'key' ? end.keyType : undefined,
      }));
      return !!missOfWritten(written!, read!, slot === 'key' ? 'key' : 'field');
    };
    const isMissed = (writer: End): boolean => [...after.readers, ...after.writers].every((end) => misses(writer, end));
    if (![...before.writers, ...before.readers].every(isMissed)) continue;
    const edit = blameSerializer(old.slots[slot]!, now.slots[slot]!, now, versions);
    return edit.kind === 'settingsChanged'
      ? { kind: 'keyFormChanged', location: at }
      : { ...edit, kind: edit.kind === 'upgraded' ? edit.kind : 'keySerializerChanged' };
  }
  return before.kind === 'cache' ? simpleKeyEdit(before, after, versions) : undefined;
}

function hasKnownPrefix({ slots: { key } }: End): boolean {
  return !key?.prefixed || key.prefix !== undefined;
}

function simpleKeyEdit(before: Store, after: Store, versions: Versions): Edit | undefined {
  const isSimpleKey = (form: string): boolean => form.startsWith('SimpleKey');
  const forms = [...before.keyForms, ...after.keyForms];
  if (hasOtherKeyForms(before, after) && forms.some(isSimpleKey)) {
    return { kind: 'keyFormChanged', location: locate(after.site) };
  }
  const [was, is] = [versions.before, versions.after].map(
    ({ modules }) => modules.of(after.site.unit.file).versions.boot,
  );
  const isRespelled =
    was &&
    is &&
    isBefore(was, ...SPACED_SIMPLE_KEYS) !== isBefore(is, ...SPACED_SIMPLE_KEYS) &&
    forms.length > 0 &&
    forms.every((form) => isSimpleKey(form) && !form.endsWith(' 0'));
  const upgrade = isRespelled ? blameUpgrade(after, versions, 'boot') : undefined;
  return upgrade && { ...upgrade, kind: 'simpleKeyRespelled' };
}

export function hasOtherKeyForms({ keyForms: was }: Store, { keyForms: is }: Store): boolean {
  return was.size > 0 && is.size > 0 && ![...was].some((form) => is.has(form));
}

/** The new text may be in a constant, or in a setting. */
function lineOfName(before: Store, after: Store, versions: Versions): Edit['location'] | undefined {
  const words = after.key.match(/[\p{L}\d]+/gu) ?? [];
  const fresh = words.filter((word) => !before.key.includes(word));
  const own = after.site.unit.file;
  const files = versions.changedFiles.toSorted((a, b) => Number(b === own) - Number(a === own));
  const patterns = [...after.pattern.flatMap((part) => part?.replace(/:+$/, '') ?? []), ...fresh]
    .filter(Boolean)
    .map(wordsOf);
  return changedLineWith(patterns, files, versions) ?? changedLineNear(locate(after.site), versions);
}

function wordsOf(text: string): RegExp {
  return new RegExp(text.replace(/\W/g, '\\$&'));
}
