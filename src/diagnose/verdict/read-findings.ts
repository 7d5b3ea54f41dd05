// From a failed read to a finding: its grade, its place, and whether deleting the key would help.
import { storedTextAt } from '../../decode/json/stored-text';
import { faultById } from '../../faults';
import { FIXES } from '../../faults/data-messages';
import { fill } from '../../language/messages';
import type { ClassLookup } from '../../model/class-description';
import type { Decoded } from '../../model/decoded';
import type { DataFinding } from '../../model/diagnosis';
import type { Severity } from '../../model/findings';
import { isJsonFormat } from '../../model/formats';
import { classOf } from '../../model/java-value';
import type { SourceLocation } from '../../model/source';
import type { Failure, OutcomeOf } from '../../serializers/outcome';
import type { Claim } from '../key-uses';
import type { ClaimRead, KeyedCell } from './claim-read';
import { failureSentence } from './read-outcome';

type ValueFailure = OutcomeOf<'throws' | 'lossy'>;

/** The class has changed since the value was stored. Every reader of that class has the same fault. */
const CLASS_CHANGES: readonly string[] = ['class-moved', 'class-missing', 'uid-mismatch', 'field-drift', 'enum-drift'];

/** The code would store the same value again, and fail on that too. */
export const CODE_FAULTS: readonly string[] = [
  'untyped-json',
  'unreadable-root',
  'no-creator',
  'java-time',
  'long-as-integer',
  'type-not-allowed',
  'unreadable-property',
  'unreadable-collection',
  'lost-value',
  'map-key',
  'object-cycle',
];

/** An audit may meet one fault in a million keys, and wording it anew would be most of the cost. */
const LATEST = new WeakMap<Claim, { classes: ClassLookup; failure: ValueFailure; finding: DataFinding }>();

export function findingOfRead(read: ClaimRead, failure: Failure, cell: KeyedCell): DataFinding {
  if (failure.result === 'misses') return findingOfMiss(read, failure, cell);
  const latest = LATEST.get(read.claim);
  if (latest?.classes === read.classes && isSameFailure(latest.failure, failure)) return latest.finding;
  const finding = findingOfValue(read, failure, cell.value.decoded);
  LATEST.set(read.claim, { classes: read.classes, failure, finding });
  return finding;
}

function isSameFailure(known: ValueFailure, next: ValueFailure): boolean {
  if (known.result !== next.result || known.reason !== next.reason || known.path !== next.path) return false;
  const exceptionOf = (one: ValueFailure): string | undefined => (one.result === 'throws' ? one.exception : undefined);
  const returnedBy = ({ value }: ValueFailure): string | undefined => value && classOf(value);
  return exceptionOf(known) === exceptionOf(next) && returnedBy(known) === returnedBy(next);
}

function placeOfRead({ source, uses }: Claim): SourceLocation | undefined {
  return uses[0]?.use.location ?? ('location' in source ? source.location : undefined);
}

function findingOfMiss({ claim, missed }: ClaimRead, miss: OutcomeOf<'misses'>, cell: KeyedCell): DataFinding {
  const { id, name } = claim.source;
  const { format } = missed === 'field' ? cell.field! : cell.key;
  const message = failureSentence(miss, name, missed);
  return {
    rule: miss.fault,
    severity: faultById(miss.fault).severity,
    message,
    fix: miss.fix,
    subject: name,
    cause: message,
    reader: id,
    location: placeOfRead(claim),
    isMissed: true,
    misnamed: format === 'string' ? undefined : missed === 'field' ? 'fields' : 'keys',
  };
}

function findingOfValue({ claim, classes }: ClaimRead, failure: ValueFailure, decoded: Decoded): DataFinding {
  const { fault, reason, className, path } = failure;
  const { id, name } = claim.source;
  const isCodeAtFault = isFaultOfCode(failure);
  return {
    rule: fault,
    severity: gradeOf(failure, decoded),
    message: failureSentence(failure, name),
    // A value of another class may be an old one or another's, and the model's fix names both.
    fix: fixSentence(failure.fix, isCodeAtFault && fault !== 'unreadable-by-template'),
    subject: (CLASS_CHANGES.includes(fault) && className) || name,
    cause: reason,
    reader: id,
    location: placeInClass(failure, decoded, classes) ?? placeOfRead(claim),
    path,
    isCodeAtFault: isCodeAtFault || undefined,
    formerRule: wasUnreadableByTemplate(failure) ? 'unreadable-by-template' : undefined,
  };
}

/** For one value that is being shown. An audit's report is shared with others, so it quotes no value. */
export function withStoredText(finding: DataFinding, decoded: Decoded): DataFinding {
  const { path } = finding;
  const isHidden = path !== undefined && (path !== '$' || decoded.format === 'json-typed');
  return isHidden ? { ...finding, stored: storedTextAt(decoded, path) } : finding;
}

export function gradeOf(failure: Failure, decoded: Decoded): Severity {
  const { severity } = faultById(failure.fault);
  if (failure.result !== 'lossy' || !['field-drift', 'enum-drift'].includes(failure.fault)) return severity;
  // A JSON reader that ignores what it does not know was set up to.
  return isJsonFormat(decoded.format) ? 'info' : severity;
}

export function fixSentence(fix: string, isCodeAtFault: boolean | undefined): string {
  return isCodeAtFault ? fill(FIXES.codeFirst, { fix }) : fix;
}

/** A value that fails only the cast was read without fault. Inside an object, the writer decides which hints there are. */
function isFaultOfCode(failure: ValueFailure): boolean {
  if (CLASS_CHANGES.includes(failure.fault)) return false;
  if (failure.result === 'throws' && failure.stage === 'cast') return true;
  return CODE_FAULTS.includes(failure.fault) || (failure.fault === 'hint-mismatch' && failure.holder !== undefined);
}

/** The first release had one id for these, and scripts still give it to `repair delete --rule`. */
function wasUnreadableByTemplate(failure: ValueFailure): boolean {
  const { fault, holder, value } = failure;
  if (holder) return false;
  if (fault === 'untyped-json' && !value) return true;
  const isMaps = value?.kind === 'map' || value?.kind === 'collection';
  if (isMaps && (fault === 'untyped-json' || fault === 'type-not-allowed')) return true;
  const isThrown = failure.result === 'throws' && failure.stage === 'read';
  return isThrown && ['hint-mismatch', 'unreadable-root', 'double-encoded', 'truncated'].includes(fault);
}

function placeInClass(failure: ValueFailure, decoded: Decoded, classes: ClassLookup): SourceLocation | undefined {
  const { fault, className, member } = failure;
  if (!className || (failure.result === 'throws' && failure.stage === 'cast')) return undefined;
  if (fault === 'class-moved') {
    const fields = decoded.value.kind === 'object' ? decoded.value.names : [];
    return (classes.absence(className) ?? classes.absence(className, fields))?.movedTo?.location;
  }
  if (fault === 'unreadable-by-template' || fault === 'type-not-allowed') return undefined;
  const described = classes.find(className);
  return described?.fields.find(({ name }) => name === member)?.location ?? described?.location;
}
