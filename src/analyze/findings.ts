import type { SourceFinding, SourceLocation } from '../model/source';
import { oncePer } from './grouping';
import type { Report, Rule } from './rules/rule';
import type { Unit } from './syntax/ir';
import { compareLocations, locate, locationKey, positionAt, type Site } from './syntax/locations';

const MAX_RELATED = 10;
const SUPPRESSION = /redis-lens-ignore\b:?((?:[ ,]+[a-z]+(?:-[a-z]+)+)*)/;
const EVERY_RULE = '*';
/** A line between a comment and the declaration that it belongs to. */
const ANNOTATION_OR_COMMENT = /^\s*(?:@|\/\/|\/?\*|<!--)/;

/** One finding for each fault, without those that a comment suppresses. */
export function findingsOf(rule: Rule, reports: Report[]): SourceFinding[] {
  const byFault = new Map<string, { report: Report; finding: SourceFinding; listed: Set<string> }>();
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
    const first = byFault.get(fault);
    if (!first) {
      const { message, definition } = report;
      const [related, fixes] = [present(report.related), present(report.fixes)];
      byFault.set(fault, {
        report,
        finding: { rule: rule.id, severity, message, location, ...(definition && { definition }), related, fixes },
        listed: new Set([location, ...related.map((one) => one.location)].map(startOf)),
      });
    } else if (
      (report.isAlwaysListed ?? first.finding.related.length < MAX_RELATED) &&
      !first.listed.has(startOf(location))
    ) {
      first.listed.add(startOf(location));
      first.finding.related.push({ location, message: 'The same fault shows here.' });
    }
  }
  return [...byFault.values()]
    .filter(({ report }) => !isSuppressed(rule.id, report.site))
    .map(({ finding }) => finding);
}

function present<T>(items: (T | undefined)[] = []): T[] {
  return items.filter((item) => item !== undefined);
}

function startOf({ file, range: { start } }: SourceLocation): string {
  return `${file}:${start.line}:${start.character}`;
}

function isSuppressed(id: string, { unit, span }: Site): boolean {
  const ids = suppressionsByLine(unit)[positionAt(unit, span.start).line];
  return !!ids && (ids.has(id) || ids.has(EVERY_RULE));
}

/** A comment counts for its own lines, and for those below it as far as the first that holds code. */
const suppressionsByLine = oncePer((unit: Unit): (ReadonlySet<string> | undefined)[] => {
  const { text, lineStarts, comments } = unit;
  const lines: (ReadonlySet<string> | undefined)[] = [];
  const add = (line: number, ids: Iterable<string>): unknown =>
    (lines[line] = new Set([...(lines[line] ?? []), ...ids]));
  for (const { start, end } of comments) {
    const ids = SUPPRESSION.exec(text.slice(start, end))?.[1];
    if (ids === undefined) continue;
    const last = positionAt(unit, end - 1).line;
    for (let { line } = positionAt(unit, start); line <= last; line++) {
      add(line, ids ? ids.split(/[ ,]+/).slice(1) : [EVERY_RULE]);
    }
  }
  for (let line = 0; line < lines.length; line++) {
    const ids = lines[line];
    const leadsOn =
      ids && line < lineStarts.length && ANNOTATION_OR_COMMENT.test(text.slice(lineStarts[line], lineStarts[line + 1]));
    if (leadsOn) add(line + 1, ids);
  }
  return lines;
});
