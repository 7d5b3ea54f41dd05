// The rules that report what the model says of one use: its values are written, and read back by the same serializer.
import type { FaultId } from '../../faults';
import { EFFECTS } from '../../faults/round-trip-messages';
import type { Slot } from '../../model/definitions';
import type { ModelFault } from '../../serializers/outcome';
import type { UseFacts } from '../facts/facts';
import { fixFor } from '../fixes/mishap-fixes';
import { oncePer } from '../once-per';
import type { Project } from '../project/project';
import { encodingId, tripOf, type Mishap } from '../round-trip/outcomes';
import { valuesOf, type UsedValue } from '../round-trip/used-values';
import { anyUse, partnersOf } from './key-families';
import { reportOn, type MishapReport } from './mishap-reports';
import { ruleFor, type Report, type Rule, type Workspace } from './rule';
import { certain } from './slot-facts';
import { valueSlotOf } from './stored-values';

export function roundTripRule(fault: ModelFault & FaultId): Rule {
  return {
    ...ruleFor(fault),
    checkUse: (use, project) => reportsOf(fault, use, project),
    reconsider: withOthersInView,
  };
}

const remembered = new WeakMap<UseFacts, () => MishapReport[]>();

export function reportsOf(fault: ModelFault, use: UseFacts, project: Project): MishapReport[] {
  const values = valuesOf(use);
  if (values.length === 0) return [];
  // Each rule asks in turn.
  if (!remembered.has(use)) {
    remembered.set(
      use,
      project.memo.held('derived', () => values.flatMap((value) => reportsOn(value, project))),
    );
  }
  return remembered.get(use)!().filter(({ mishap }) => mishap.fault === fault);
}

function reportsOn(value: UsedValue, project: Project): MishapReport[] {
  const slot = value.use.slots[value.slot];
  if (!slot) return [];
  return mishapsAt(value, slot, project).map((mishap) => ({
    ...reportOn(mishap, value, slot, project),
    fixes: [fixFor(mishap, value, slot, project)],
  }));
}

/** Those that show at this use, whichever branch has set the serializer. */
function mishapsAt(value: UsedValue, slot: Slot, project: Project): Mishap[] {
  const happensWith = (other: Slot, { fault, className }: Mishap): boolean =>
    tripOf(value, other, project).mishaps.some((one) => one.fault === fault && one.className === className);
  return tripOf(value, slot, project).mishaps.filter(
    (mishap) => showsAt(value, mishap, slot) && (slot.alternatives ?? []).every((other) => happensWith(other, mishap)),
  );
}

function showsAt({ use, operand, castAt }: UsedValue, mishap: Mishap, { format }: Slot): boolean {
  if (mishap.result === 'throws' && mishap.stage === 'write') return !!operand;
  // Another class at the top matters only to code that expects this one.
  if (mishap.result === 'throws' ? mishap.stage === 'cast' : !mishap.holder) return !!castAt;
  // What has no class hints is often written for another reader.
  return use.access.startsWith('read') || (format !== 'json' && format !== 'string');
}

const isRead = anyUse(({ access }) => access.startsWith('read'));
const isReadAsObject = anyUse((use) => {
  const slot = certain(valueSlotOf(use));
  return use.access.startsWith('read') && !slot?.byHand && (slot?.format !== 'string' || !!slot.mapping);
});
const anyWrites = oncePer((uses: UseFacts[]) => uses.some(({ access }) => access.endsWith('write')));

function writesWith(slot: Slot, groups: (readonly UseFacts[])[]): boolean {
  const isAlike = (other: Slot | undefined): boolean => !!other && encodingId(other) === encodingId(slot);
  return groups.some((group) => group.some((use) => use.access.endsWith('write') && isAlike(valueSlotOf(use))));
}

/** These faults come from how this class is written, so another application's data need not have them. */
const OF_OWN_WRITES: readonly ModelFault[] = [
  'unreadable-property',
  'lost-value',
  'hint-mismatch',
  'unreadable-by-template',
];

export function withOthersInView(report: Report, use: UseFacts, workspace: Workspace): Report | undefined {
  if (!isMishapReport(report)) return report;
  const { mishap, value, effect } = report;
  if (mishap.result === 'throws' && mishap.stage !== 'read') return report;
  const partners = partnersOf(use, workspace);
  const slot = valueSlotOf(use);
  const isWrittenAlike = slot?.byHand ? writesWith(slot, partners) : anyWrites(workspace.usesOf(use.source));
  if (!value.operand && OF_OWN_WRITES.includes(mishap.fault) && !isWrittenAlike) return undefined;
  if (slot?.byHand ?? (!isRead(partners) || isReadAsObject(partners))) return report;
  // A fix would change the text that those readers get.
  return { ...report, severity: 'info', message: report.message.replace(effect, EFFECTS.readAsText), fixes: [] };
}

export function isMishapReport(report: Report): report is MishapReport {
  return 'mishap' in report;
}
