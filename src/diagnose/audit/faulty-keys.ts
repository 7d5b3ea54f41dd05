import { MAX_REPAIR_KEYS, tooManyKeys, type KeySelection } from '../../browse/select-keys';
import { faultById, faultsFoundIn } from '../../faults';
import { FIXES } from '../../faults/data-messages';
import { fill, t } from '../../language/messages';
import type { AuditFinding, AuditGroup } from '../../model/audit';
import { faultOf, justifiesDeleting, type DataFinding } from '../../model/diagnosis';
import { isProblem } from '../../model/findings';
import type { KeyStore } from '../../model/stored-keys';
import type { ExaminedKey } from '../verdict/examiner';
import { CODE_FAULTS } from '../verdict/read-findings';
import { examineAll, examinerFor, type ExamineOptions } from './examine-all';
import { patternIn } from './tally';

const NAME_RULES = ['jdk-key', 'shadowed-key'];
const DAMAGE_RULES = ['truncated', 'malformed', 'aborted-write', 'mangled-bytes', 'double-encoded', 'nul-padding'];

const NO_KEYS: Readonly<Record<string, string>> = {
  'mixed-formats': t('mixed-formats does not say which keys are wrong. Use --match.'),
  'limit-exceeded': t('limit-exceeded is a limit of this tool, not a fault of a key. Use --match.'),
};

const NEVER_DELETED = [...CODE_FAULTS, 'stream-mapping'];

/** The rules whose findings can be a reason to delete a key. */
const RULES = faultsFoundIn('data')
  .filter(({ id, severity }) => severity !== 'info' && !Object.hasOwn(NO_KEYS, id) && !NEVER_DELETED.includes(id))
  .map(({ id }) => id);

type FaultTest = (finding: DataFinding) => boolean;

export function ofRule(rule: string): FaultTest {
  if (Object.hasOwn(NO_KEYS, rule)) throw new Error(NO_KEYS[rule]);
  if (NEVER_DELETED.includes(rule)) throw new Error(fill(FIXES.notByDeleting, { rule, fix: faultById(rule)!.fix }));
  if (!RULES.includes(rule)) {
    throw new Error(t('An audit has no rule {rule}. The rules are {rules}.', { rule, rules: RULES.join(', ') }));
  }
  return (finding) =>
    finding.rule === rule ? justifiesDeleting(finding) : finding.formerRule === rule && isProblem(finding);
}

export function needsCode(rule: string): boolean {
  return !NAME_RULES.includes(rule) && !DAMAGE_RULES.includes(rule);
}

export function sameFaultAs(finding: DataFinding): FaultTest {
  return (other) => faultOf(other) === faultOf(finding);
}

/** Every key that has a finding's fault now, where a report keeps only examples. `groups` are that report's. */
export function keysOfFinding(
  store: KeyStore,
  finding: AuditFinding,
  groups: readonly AuditGroup[],
  options: ExamineOptions = {},
): Promise<Uint8Array[]> {
  const patternOf = patternIn(groups);
  // `user:*` also matches the keys of `user:*:cart`, which the report lists apart.
  const hasFault = ({ key, findings }: ExaminedKey): boolean =>
    patternOf(key.name) === finding.pattern && findings.some(sameFaultAs(finding));
  return keysWhere(store, { ...options, match: finding.pattern }, hasFault);
}

/** Every key in which an audit finds a rule's fault. `onUnchecked` hears of those that may hide it. */
export async function keysOfRule(
  store: KeyStore,
  rule: string,
  options: ExamineOptions,
  onUnchecked?: (key: ExaminedKey) => void,
): Promise<Uint8Array[]> {
  const isFault = ofRule(rule);
  return keysWhere(store, options, (examined) => {
    const { findings, gap, tooLarge } = examined;
    if (findings.some(isFault)) return true;
    if (!NAME_RULES.includes(rule) && (tooLarge > 0 || (gap && gap !== 'other-type'))) onUnchecked?.(examined);
    return false;
  });
}

/** Judges a repair's keys again, by the very contents that it will back up and change. */
export function confirming(store: KeyStore, options: ExamineOptions, isFault: FaultTest): KeySelection['confirm'] {
  const examiner = examinerFor(store, options);
  return async (keys) => (await examiner.examineWhole(keys)).map(({ findings }) => findings.some(isFault));
}

async function keysWhere(
  store: KeyStore,
  options: ExamineOptions,
  isWanted: (key: ExaminedKey) => boolean,
): Promise<Uint8Array[]> {
  const keys: Uint8Array[] = [];
  await examineAll(store, options, (examined) => {
    if (isWanted(examined) && keys.push(Buffer.from(examined.bytes)) > MAX_REPAIR_KEYS) throw tooManyKeys();
  });
  options.signal?.throwIfAborted();
  return keys;
}
