import { withFix } from '../faults';
import { sentences, t } from '../language/messages';
import type { Analysis } from '../model/definitions';
import { groupBy } from '../util/lists';
import type { Fix, SourceFinding, SourceLocation } from '../model/source';
import { isWithheld, type PlannedFix, type Withheld } from './fixes/planned-fix';
import { commentSilencing } from './ignores/ignore-comments';
import type { Involvement } from './involvement';
import type { Report, Rule } from './rules/rule';
import { compareLocations, locate, locationKey } from './syntax/locations';

const MAX_RELATED = 10;

/** What a finding needs to know of the whole workspace. */
export interface FindingContext {
  involvementOf(reports: Report[]): Involvement;
  finishFix(fix: PlannedFix): Fix | Withheld;
}

interface Placed {
  report: Report;
  location: SourceLocation;
}

/** One finding for each fault, and one for each comment that silences some of its places. */
export function findingsOf(
  rule: Rule,
  reports: Report[],
  context: FindingContext,
): Pick<Analysis, 'findings' | 'silenced'> {
  const result: Pick<Analysis, 'findings' | 'silenced'> = { findings: [], silenced: [] };
  for (const places of placesByFault(rule, reports)) {
    for (const [comment, some] of byComment(rule, places)) {
      const finding = findingAt(some, rule, context);
      if (comment) result.silenced.push({ ...finding, comment });
      else result.findings.push(finding);
    }
  }
  return result;
}

function placesByFault(rule: Rule, reports: Report[]): Iterable<Placed[]> {
  const places = reports.map((report) => ({ report, location: locate(report.site) }));
  places.sort(
    (a, b) => Number(!!a.report.isLatent) - Number(!!b.report.isLatent) || compareLocations(a.location, b.location),
  );
  // Code that several applications share has the same fault with the serializer of each.
  const faultsSaid = new Map<string, string>();
  return groupBy(places, ({ report, location }) => {
    const statement = locationKey(location) + report.message;
    if (!faultsSaid.has(statement)) {
      faultsSaid.set(statement, `${report.severity ?? rule.severity} ${report.fault ?? statement}`);
    }
    return faultsSaid.get(statement);
  }).values();
}

/** A comment on a fault's first place in a file counts for its other places in that file. */
function byComment({ id }: Rule, places: Placed[]): Map<SourceLocation | undefined, Placed[]> {
  const byFile = new Map<string, SourceLocation | undefined>();
  return groupBy(places, ({ report: { site, standsAlone }, location: { file } }) => {
    if (standsAlone) return commentSilencing(id, site);
    if (byFile.has(file)) return byFile.get(file) ?? commentSilencing(id, site);
    return byFile.set(file, commentSilencing(id, site)).get(file);
  });
}

function findingAt(places: Placed[], rule: Rule, context: FindingContext): SourceFinding {
  const { report, location } = places[0]!;
  const { message, fix, definition, severity = rule.severity } = report;
  const related = present(report.related);
  const listed = new Set([location, ...related.map((one) => one.location)].map(startOf));
  for (const other of places) {
    if ((other.report.standsAlone ?? related.length < MAX_RELATED) && !listed.has(startOf(other.location))) {
      listed.add(startOf(other.location));
      related.push({ location: other.location, message: t('The same fault shows here.') });
    }
  }
  const fixes = present(report.fixes).map((planned) => (isWithheld(planned) ? planned : context.finishFix(planned)));
  // Several fixes may be withheld for one reason, which is then said once.
  const reasons = groupBy(fixes.filter(isWithheld), ({ withheld }) => withheld.replace(/"[^"]*"/, ''));
  const whyWithheld = [...reasons.values()].map(([first]) => first!.withheld);
  return {
    ...withFix({ rule: rule.id, severity, message: sentences(message, ...whyWithheld), fix }),
    location,
    ...(definition && { definition }),
    ...context.involvementOf(places.map((one) => one.report)),
    related,
    fixes: fixes.flatMap((one) => (isWithheld(one) ? [] : one)),
  };
}

function present<T>(items: (T | undefined)[] = []): T[] {
  return items.filter((item) => item !== undefined);
}

function startOf({ file, range: { start } }: SourceLocation): string {
  return `${file}:${start.line}:${start.character}`;
}
