// What a fix leaves: the rules judge the template's uses again, with the serializers that the fix would set.
import { basename } from 'node:path';
import { sentences, t } from '../language/messages';
import { SLOT_NAMES } from '../model/definitions';
import { isProblem } from '../model/findings';
import type { SourceFinding, SourceLocation } from '../model/source';
import { countOf } from '../wording/quantities';
import type { UseFacts } from './facts/facts';
import { findingsOf, type FindingContext } from './findings';
import { oncePer } from './once-per';
import { encodingId } from './round-trip/outcomes';
import { RULES } from './rules';
import { conflictBetween } from './rules/format-conflict';
import type { Report, Workspace } from './rules/rule';
import { serializedCounter } from './rules/serialized-counter';
import { isForgotten } from './rules/slot-facts';
import { valueSlotOf } from './rules/stored-values';
import { templateConflict } from './rules/template-conflict';
import { locate } from './syntax/locations';

const MAX_USES = 2_000;
const MAX_SOURCES = 20;
const MAX_NAMED = 3;
const MAX_REMEMBERED_FIXES = 8;
const TOO_MANY = t('The template has too many uses to tell what this fix leaves. Look at its lens afterwards.');

/** These findings are only named, so they need no lenses and no fixes of their own. */
const NAMES_ONLY: FindingContext = { involvementOf: () => ({ involves: [] }), finishFix: (fix) => fix };

export interface Leftovers {
  /** Names the problems that the uses would still have. */
  note?: string;
  /** The place of a read that the fix would break, or would not mend, as `Reader.java:12`. */
  brokenAt?: string;
}

/** `changed` gives each use as the fix would leave it. */
export function leftoversOf(changed: ReadonlyMap<UseFacts, UseFacts>, workspace: Workspace): Leftovers {
  const uses = [...changed.keys()];
  const families = [...new Set(uses.flatMap((use) => familiesByUse(workspace).get(use) ?? []))];
  const size = families.reduce((sum, family) => sum + family.length, 0);
  if (Math.max(size, uses.length) > MAX_USES || families.some((family) => sourceCount(family) > MAX_SOURCES)) {
    return { note: TOO_MANY };
  }
  const keyFamilies = families.map((family) => family.map((use) => changed.get(use) ?? use));
  const listeners = uses.some(({ structure }) => structure === 'channel')
    ? workspace.uses.filter((use) => use.structure === 'channel' && !changed.has(use))
    : [];
  const own = new Set(changed.values());
  const after: Workspace = { ...workspace, keyFamilies, uses: [...own, ...listeners] };
  const isOwn = (report: Report): boolean => !!report.uses?.some((use) => own.has(use));

  const conflicts = templateConflict.check!(after).filter(isOwn);
  const originals = new Map([...changed].map(([before, use]) => [use, before]));
  const hasOtherValues = (use: UseFacts): boolean =>
    valueSlotOf(use)?.format !== valueSlotOf(originals.get(use) ?? use)?.format;
  // To state the default mends nothing, and it would hide the advice that leads to the cause.
  const onlyStatesDefault = (use: UseFacts): boolean => {
    const before = originals.get(use);
    return (
      !!before &&
      before.slots.key === use.slots.key &&
      isForgotten(valueSlotOf(before)) &&
      !isForgotten(valueSlotOf(use))
    );
  };
  // A fix that only mends the keys may leave a conflict of values as it was.
  const broken = conflicts.find((report) => {
    const [reader, writer] = report.uses!.map((use) => originals.get(use) ?? use);
    return (
      report.uses!.some((use) => hasOtherValues(use) || onlyStatesDefault(use)) ||
      !conflictBetween(writer!, reader!, workspace.project)
    );
  });
  if (broken) return { brokenAt: placeOf(locate(broken.site)) };

  const reports = [...changed].map(([before, use]) => ({ use, byRule: reportsAfter(before, use, workspace) }));
  const problems = RULES.flatMap((rule, position) => {
    const onUses = reports.flatMap(({ use, byRule }) =>
      byRule[position]!.flatMap((report) => (rule.reconsider ? (rule.reconsider(report, use, after) ?? []) : report)),
    );
    const between =
      rule === templateConflict ? conflicts : rule === serializedCounter ? rule.check!(after).filter(isOwn) : [];
    return findingsOf(rule, [...onUses, ...between], NAMES_ONLY).findings.filter(isProblem);
  });
  return problems.length > 0 ? { note: sentenceOn(problems) } : {};
}

/** Each rule's reports on a use as a fix would leave it. Remembered, or each edit would judge all uses again. */
function reportsAfter(before: UseFacts, after: UseFacts, { project }: Workspace): Report[][] {
  const known = rememberedFor(before);
  const slotsId = [
    after.source,
    ...SLOT_NAMES.map((name) => after.slots[name] && encodingId(after.slots[name])),
  ].join();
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

function sentenceOn(problems: SourceFinding[]): string {
  const named = problems
    .slice(0, MAX_NAMED)
    .map(({ rule, location }) => t('{rule} at {place}', { rule, place: placeOf(location) }));
  if (problems.length === 1) {
    return sentences(t('This fix leaves {problem}.', { problem: named[0]! }), problems[0]!.message);
  }
  const values = { problems: countOf(problems.length, 'problem'), list: named.join(', ') };
  return problems.length > MAX_NAMED
    ? t('This fix leaves {problems}: {list}, and more.', values)
    : t('This fix leaves {problems}: {list}.', values);
}

function placeOf({ file, range }: SourceLocation): string {
  return `${basename(file)}:${range.start.line + 1}`;
}

const sourceCount = oncePer((family: UseFacts[]) => new Set(family.map(({ source }) => source)).size);

const familiesByUse = oncePer(({ keyFamilies }: Workspace) => {
  const byUse = new Map<UseFacts, UseFacts[][]>();
  for (const family of keyFamilies) {
    for (const use of family) byUse.set(use, [...(byUse.get(use) ?? []), family]);
  }
  return byUse;
});
