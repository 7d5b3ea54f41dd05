import { decodeKey } from '../decode/key-name';
import type { CodeView } from '../diagnose/code-view';
import { classesFor } from '../diagnose/diagnose-cell';
import { EXPANDED_LIMITS, Judge } from '../diagnose/verdict/judge';
import { sentences, t } from '../language/messages';
import { faultOf, type DataFinding } from '../model/diagnosis';
import type { EntryEdit } from '../model/edits';
import { isProblem } from '../model/findings';
import type { Format } from '../model/formats';
import type { Entry } from '../model/stored-keys';
import { messageOf } from '../util/errors';
import { editValue, type EditedValue } from './edit-value';

export interface WantedEdit {
  key: Uint8Array;
  redisType: string;
  entry: Entry;
  /** Written out, or the index of each child on the way. */
  path: string | readonly number[];
  json: string;
  /** Replaces detection. */
  format?: Format;
}

/** Works out an entry's new bytes, and what the workspace's readers make of them. It writes nothing. */
export async function editEntry(wanted: WantedEdit, code?: CodeView): Promise<EntryEdit> {
  const { redisType, entry, path, json, format } = wanted;
  const key = decodeKey(wanted.key);
  const attempt = (): EditedValue | Error => {
    const classes = code && classesFor(key.name, redisType, code.uses, code.catalog);
    try {
      return editValue(entry.value, path, json, { format, classes, maxExpandedBytes: EXPANDED_LIMITS.value });
    } catch (error) {
      // It may succeed once the workspace has been asked about a class.
      return new Error(messageOf(error), { cause: error });
    }
  };
  const edited = await (code ? code.withClasses(attempt) : attempt());
  if (edited instanceof Error) throw edited;

  const judge = new Judge({ code, formats: format && { '*': format } });
  const faultsOf = async (value: Uint8Array): Promise<DataFinding[]> => {
    const judged = code && (await judge.judgeCell({ key, redisType, twins: [] }, { ...entry, value }));
    return judged?.byCode?.findings.filter((finding) => isProblem(finding) && !finding.isMissed) ?? [];
  };
  const { bytes, shown, notes } = edited;
  const earlier = (await faultsOf(entry.value)).map(faultOf);
  const warnings = [];
  for (const fault of await faultsOf(bytes)) {
    if (earlier.includes(faultOf(fault))) {
      notes.push(sentences(t('This edit does not fix another problem.'), fault.message));
    } else warnings.push(sentences(t('Your code could not read the new value.'), fault.message));
  }
  return { kind: 'entry', redisType, entry, value: bytes, shown, notes, warnings };
}
