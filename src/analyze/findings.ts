import type { SourceFinding } from '../model/source';
import type { Report, Rule } from './rules/rule';
import { compareLocations, locate, locationKey, positionAt, type Site } from './syntax/locations';

const MAX_RELATED = 10;
const SUPPRESSION = /redis-lens-ignore\b:?((?:[ ,]+[a-z]+(?:-[a-z]+)+)*)/;
/** A line between a comment and the declaration that it belongs to. */
const ANNOTATION_OR_COMMENT = /^\s*(?:@|\/\/|\/?\*|<!--)/;

/** One finding for each fault, without those that a comment suppresses. */
export function findingsOf(rule: Rule, reports: Report[]): SourceFinding[] {
  const byFault = new Map<string, { report: Report; finding: SourceFinding }>();
  const located = reports.map((report) => ({ report, location: locate(report.site) }));
  located.sort(
    (a, b) => Number(!!a.report.isLatent) - Number(!!b.report.isLatent) || compareLocations(a.location, b.location),
  );
  const said = new Set<string>();
  for (const { report, location } of located) {
    // Code that several applications share has the same fault with the serializer of each.
    const statement = locationKey(location) + report.message;
    if (said.has(statement)) continue;
    said.add(statement);
    const severity = report.severity ?? rule.severity;
    const fault = `${severity} ${report.fault ?? statement}`;
    const first = byFault.get(fault)?.finding;
    if (!first) {
      const { message, definition } = report;
      const [related, fixes] = [present(report.related), present(report.fixes)];
      byFault.set(fault, {
        report,
        finding: { rule: rule.id, severity, message, location, ...(definition && { definition }), related, fixes },
      });
    } else if (
      (report.isAlwaysListed ?? first.related.length < MAX_RELATED) &&
      [first, ...first.related].every((one) => compareLocations(one.location, location) !== 0)
    ) {
      first.related.push({ location, message: 'The same fault shows here.' });
    }
  }
  return [...byFault.values()]
    .filter(({ report }) => !isSuppressed(rule.id, report.site))
    .map(({ finding }) => finding);
}

function present<T>(items: (T | undefined)[] = []): T[] {
  return items.filter((item) => item !== undefined);
}

function isSuppressed(id: string, { unit, span }: Site): boolean {
  const { text, lineStarts, comments } = unit;
  if (comments.length === 0) return false;
  const { line } = positionAt(unit, span.start);
  let first = line;
  while (first > 0 && ANNOTATION_OR_COMMENT.test(text.slice(lineStarts[first - 1], lineStarts[first]))) first--;
  return comments.some(({ start, end }) => {
    if (end <= lineStarts[first]! || start >= (lineStarts[line + 1] ?? text.length)) return false;
    const ids = SUPPRESSION.exec(text.slice(start, end))?.[1];
    return ids !== undefined && (ids === '' || ids.split(/[ ,]+/).includes(id));
  });
}
