import { faultById } from '../../faults';
import { STORED_UID } from '../../faults/data-messages';
import { fill } from '../../language/messages';
import type { ClassLookup } from '../../model/class-description';
import type { Decoded, StoredClass } from '../../model/decoded';
import type { DataFinding } from '../../model/diagnosis';
import type { Fix } from '../../model/source';
import { driftsIn, type Drift } from '../../serializers/jdk';
import { storedFormOf } from '../../serializers/stored-form';
import { CODE_FAULTS, fixSentence } from './read-findings';

/**
 * How each of a value's classes differs from today's, whoever reads it. Only a JDK stream describes its classes. What
 * JSON makes of a changed class depends on the reader, so there it finds only those that are gone.
 */
export function changedClasses(decoded: Decoded, classes: ClassLookup): DataFinding[] {
  if (decoded.classes.length === 0) return [];
  const stored = storedFormOf(decoded.bytes, decoded);
  if (decoded.format !== 'jdk') stored.classes = stored.classes.map((one) => withRootFields(one, decoded));
  return driftsIn(stored, classes).map((drift) => {
    const { fault, reason, fix, className, location, path } = drift;
    const isCodeAtFault = CODE_FAULTS.includes(fault) || undefined;
    return {
      rule: fault,
      severity: drift.severity === 'info' ? 'info' : faultById(fault).severity,
      message: reason,
      fix: fixSentence(fix, isCodeAtFault),
      subject: className,
      cause: reason,
      location,
      path,
      isCodeAtFault,
      quickFix: storedUidFix(drift),
    };
  });
}

/** The names of its properties help to tell where a class has moved. */
function withRootFields(stored: StoredClass, { value }: Decoded): StoredClass {
  if (stored.fields || value.kind !== 'object' || value.type !== stored.name) return stored;
  return { ...stored, fields: value.names.filter((name) => !name.startsWith('@')).map((name) => ({ name, type: '' })) };
}

function storedUidFix({ storedUid: stored, declaredUid: declared, location, uidDeclaration }: Drift): Fix | undefined {
  if (stored === undefined) return undefined;
  const title = fill(STORED_UID.title, { stored });
  if (declared !== undefined && location) {
    return { title, edits: [{ ...location, newText: `${stored}L` }], note: fill(STORED_UID.note, { declared }) };
  }
  if (!uidDeclaration) return undefined;
  const newText = uidDeclaration.text.replace('{uid}', stored);
  return { title, edits: [{ ...uidDeclaration.location, newText }], note: STORED_UID.computedNote };
}
