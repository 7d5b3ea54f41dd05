import { type AuditFinding, type AuditGroup, type AuditReport, exampleLabel, findingMessage } from '../../model/audit';
import {
  groupSize,
  notCheckedSentences,
  readsLabel,
  readsSentence,
  unjudgedLines,
} from '../../wording/audit-sentences';
import { formatLabel, type Format } from '../../model/formats';
import { markdownText } from '../../wording/markdown';
import { placeText, printedPlace, type ShowPath } from '../../wording/printed-place';
import { countOf, withCommas } from '../../wording/quantities';

export function reportJson({ findings, ...report }: AuditReport, showPath: ShowPath): object {
  return {
    version: 1,
    ...report,
    findings: findings.map(({ rule, severity, message, fix, key, pattern, count, examples, location, path }) => ({
      ...{ rule, severity, message, fix, key, pattern, count, examples, path },
      ...(location && printedPlace(location, showPath)),
    })),
  };
}

export function reportMarkdown(report: AuditReport, title: string, showPath: ShowPath): string {
  const table = [
    `Pattern | Keys | Size | Formats | Classes${report.reads ? ' | Reads' : ''}`,
    `--- | ---: | ---: | --- | ---${report.reads ? ' | ---' : ''}`,
    ...report.groups.map(groupRow),
  ];
  const unjudged = unjudgedLines(report).map((line) => `- ${markdownText(line)}`);
  const blocks = [
    `# Redis audit of ${markdownText(title)}`,
    markdownText([reportSummary(report), readsSentence(report), ...notCheckedSentences(report)].join(' ')),
    '## Findings',
    report.findings.map((finding) => findingItem(finding, showPath)).join('\n') || 'None.',
    ...(unjudged.length > 0 ? ['## Keys that were not judged', unjudged.join('\n')] : []),
    '## Keys by pattern',
    table.map((row) => `| ${row} |`).join('\n'),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function findingItem(finding: AuditFinding, showPath: ShowPath): string {
  const { severity, rule, count, pattern, location } = finding;
  const heading = `**${severity}** \`${rule}\`, ${countOf(count, 'key')} of ${markdownText(pattern)}`;
  const place = location ? ` See ${markdownText(placeText(printedPlace(location, showPath)))}.` : '';
  const examples = finding.examples.map((example) => markdownText(exampleLabel(example))).join(', ');
  return `- ${heading}: ${markdownText(findingMessage(finding))}${place} For example: ${examples}\n  - Fix: ${markdownText(finding.fix)}`;
}

function groupRow(group: AuditGroup): string {
  const { pattern, keys, formats, classes, reads } = group;
  const classNames = markdownText(Object.keys(classes).join(', '));
  return [
    markdownText(pattern),
    keys,
    groupSize(group),
    formatCounts(formats),
    classNames,
    ...(reads ? [readsLabel(reads)] : []),
  ].join(' | ');
}

export function reportSummary({ scanned, total, partialBecause }: AuditReport): string {
  const outOf = total !== undefined && total > scanned ? ` of ${withCommas(total)}` : '';
  return `${countOf(scanned, 'key')}${outOf} audited. ${partialBecause ?? ''}`.trim();
}

export function formatCounts(formats: Readonly<Record<string, number>>): string {
  return Object.entries(formats)
    .map(([format, count]) => `${formatLabel(format as Format)} ${count}`)
    .join(', ');
}
