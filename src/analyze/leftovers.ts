// What a fix leaves: the rules judge the template's uses again, with the serializers that the fix would set.
import { basename } from 'node:path';
import { SLOT_NAMES, type Slots } from '../model/definitions';
import { isProblem } from '../model/findings';
import { countOf } from '../wording/quantities';
import type { Fix, SourceFinding } from '../model/source';
import type { UseFacts } from './facts/facts';
import { findingsOf, type FindingContext } from './findings';
import { oncePer } from './once-per';
import { RULES } from './rules';
import type { PlannedFix, Report, Workspace } from './rules/rule';
import { serializedCounter } from './rules/serialized-counter';
import { isForgotten } from './rules/slot-facts';
import { templateConflict } from './rules/template-conflict';

const MAX_USES = 2_000;
const MAX_SOURCES = 20;
const MAX_NAMED = 3;
const MAX_REMEMBERED_FIXES = 8;
const TOO_MANY = 'The template has too many uses to tell what this fix leaves. Look at its lens afterwards.';

/** These findings are only named, so they need no lenses and no fixes of their own. */
const NAMES_ONLY: FindingContext = { involvementOf: () => ({ involves: [] }), finishFix: (fix) => fix };

export function withLeftovers({ sets, ...fix }: PlannedFix, workspace: Workspace): Fix {
  const left = sets && leftoversNote(sets, workspace);
  // It comes first, as a notification shows only the start of a long note.
  return left ? { ...fix, note: fix.note ? `${left} ${fix.note}` : left } : fix;
}

function leftoversNote(
  { uses, slots, source }: NonNullable<PlannedFix['sets']>,
  workspace: Workspace,
): string | undefined {
  const families = [...new Set(uses.flatMap((use) => familiesByUse(workspace).get(use) ?? []))];
  const size = families.reduce((sum, family) => sum + family.length, 0);
  if (Math.max(size, uses.length) > MAX_USES || families.some((family) => sourceCount(family) > MAX_SOURCES)) {
    return TOO_MANY;
  }
  const changed = new Map<UseFacts, UseFacts>(
    uses.map((use) => [use, { ...withSlots(use, slots), source: source ?? use.source }]),
  );
  const keyFamilies = families.map((family) => family.map((use) => changed.get(use) ?? use));
  const listeners = uses.some(({ structure }) => structure === 'channel')
    ? workspace.uses.filter((use) => use.structure === 'channel' && !changed.has(use))
    : [];
  const own = new Set(changed.values());
  const after: Workspace = { ...workspace, keyFamilies, uses: [...own, ...listeners] };
  const isOwn = (report: Report): boolean => !!report.uses?.some((use) => own.has(use));

  const slotsId = JSON.stringify([slots, source]);
  const reports = [...changed].map(([before, use]) => ({ use, byRule: reportsAfter(before, use, slotsId, workspace) }));
  const problems = RULES.flatMap((rule, position) => {
    const onUses = reports.flatMap(({ use, byRule }) =>
      byRule[position]!.flatMap((report) => (rule.reconsider ? (rule.reconsider(report, use, after) ?? []) : report)),
    );
    const between = [templateConflict, serializedCounter].includes(rule) ? rule.check!(after).filter(isOwn) : [];
    return findingsOf(rule, [...onUses, ...between], NAMES_ONLY).findings.filter(isProblem);
  });
  return problems.length > 0 ? sentenceOn(problems) : undefined;
}

/** Each rule's reports on a use as a fix would leave it. Remembered, or each edit would judge all uses again. */
function reportsAfter(before: UseFacts, after: UseFacts, slotsId: string, { project }: Workspace): Report[][] {
  const known = rememberedFor(before);
  if (!known.has(slotsId)) {
    if (known.size === MAX_REMEMBERED_FIXES) known.clear();
    known.set(
      slotsId,
      project.memo.held('derived', () => RULES.map((rule) => [...(rule.checkUse?.(after, project) ?? [])])),
    );
  }
  return known.get(slotsId)!();
}

const rememberedFor = oncePer<UseFacts, Map<string, () => Report[][]>>(() => new Map());

function withSlots(use: UseFacts, set: Slots): UseFacts {
  const slots = { ...use.slots };
  for (const name of SLOT_NAMES) if (set[name] && isForgotten(slots[name])) slots[name] = set[name];
  return { ...use, slots };
}

function sentenceOn(problems: SourceFinding[]): string {
  const named = problems
    .slice(0, MAX_NAMED)
    .map(({ rule, location: { file, range } }) => `${rule} at ${basename(file)}:${range.start.line + 1}`);
  if (problems.length === 1) return `This fix leaves ${named[0]}. ${problems[0]!.message}`;
  const more = problems.length > MAX_NAMED ? ', and more' : '';
  return `This fix leaves ${countOf(problems.length, 'problem')}: ${named.join(', ')}${more}.`;
}

const sourceCount = oncePer((family: UseFacts[]) => new Set(family.map(({ source }) => source)).size);

const familiesByUse = oncePer(({ keyFamilies }: Workspace) => {
  const byUse = new Map<UseFacts, UseFacts[][]>();
  for (const family of keyFamilies) {
    for (const use of family) byUse.set(use, [...(byUse.get(use) ?? []), family]);
  }
  return byUse;
});
