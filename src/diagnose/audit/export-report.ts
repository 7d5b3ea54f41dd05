import type { AuditFinding, AuditReport } from '../../model/audit';
import { formatLabel, type Format } from '../../model/formats';
import { byteSize, countOf } from '../../model/quantities';

/** Turns an absolute path into the one to print. */
export type ShowPath = (file: string) => string;

export function reportJson({ findings, ...report }: AuditReport, showPath: ShowPath): object {
  return {
    version: 1,
    ...report,
    findings: findings.map(({ rule, severity, message, key, pattern, count, examples, location }) => ({
      ...{ rule, severity, message, key, pattern, count, examples },
      ...(location && { file: showPath(location.file), line: location.range.start.line + 1 }),
    })),
  };
}

export function reportMarkdown(report: AuditReport, title: string, showPath: ShowPath): string {
  const findingItem = (finding: AuditFinding): string => {
    const place = finding.location ? ` See ${plain(placeOf(finding, showPath))}.` : '';
    const examples = finding.examples.map(({ name }) => plain(name)).join(', ');
    return `- **${finding.severity}** \`${finding.rule}\`, ${countOf(finding.count, 'key')} of ${plain(finding.pattern)}: ${plain(finding.message)}${place} For example: ${examples}`;
  };
  const rows = report.groups.map(({ pattern, keys, bytes, formats, classes }) =>
    [plain(pattern), keys, byteSize(bytes), formatCounts(formats), plain(Object.keys(classes).join(', '))].join(' | '),
  );
  return (
    [
      `# Redis audit of ${plain(title)}`,
      plain(reportSummary(report)),
      '## Findings',
      report.findings.map(findingItem).join('\n') || 'None.',
      '## Keys by pattern',
      ['Pattern | Keys | Size | Formats | Classes', '--- | ---: | ---: | --- | ---', ...rows]
        .map((row) => `| ${row} |`)
        .join('\n'),
    ].join('\n\n') + '\n'
  );
}

export function reportSummary({ scanned, total, partialBecause }: AuditReport): string {
  const outOf = total !== undefined && total > scanned ? ` of ${total.toLocaleString('en-US')}` : '';
  return `${countOf(scanned, 'key')}${outOf} audited. ${partialBecause ?? ''}`.trim();
}

export function formatCounts(formats: Readonly<Record<string, number>>): string {
  return Object.entries(formats)
    .map(([format, count]) => `${formatLabel(format as Format)} ${count}`)
    .join(', ');
}

export function placeOf({ location }: Pick<AuditFinding, 'location'>, showPath: ShowPath): string {
  return location ? `${showPath(location.file)}:${location.range.start.line + 1}` : '';
}

/** Stored text that stays text in Markdown: no markup, HTML, link or line break. */
function plain(text: string): string {
  return text
    .replace(/[\\`*_[\]<>|~&!#$@]|:(?=\/\/)|(?<=www)\./gi, '\\$&')
    .replace(/\p{Cc}|[\u2028\u2029]/gu, (control) => `\\\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
