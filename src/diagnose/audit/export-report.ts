import { type AuditFinding, type AuditGroup, type AuditReport, exampleLabel, findingMessage } from '../../model/audit';
import {
  groupSize,
  notCheckedSentences,
  readsLabel,
  readsSentence,
  unjudgedLines,
} from '../../wording/audit-sentences';
import { formatLabel, type Format } from '../../model/formats';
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
  const unjudged = unjudgedLines(report).map((line) => `- ${plain(line)}`);
  const blocks = [
    `# Redis audit of ${plain(title)}`,
    plain([reportSummary(report), readsSentence(report), ...notCheckedSentences(report)].join(' ')),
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
  const heading = `**${severity}** \`${rule}\`, ${countOf(count, 'key')} of ${plain(pattern)}`;
  const place = location ? ` See ${plain(placeText(printedPlace(location, showPath)))}.` : '';
  const examples = finding.examples.map((example) => plain(exampleLabel(example))).join(', ');
  return `- ${heading}: ${plain(findingMessage(finding))}${place} For example: ${examples}\n  - Fix: ${plain(finding.fix)}`;
}

function groupRow(group: AuditGroup): string {
  const { pattern, keys, formats, classes, reads } = group;
  const classNames = plain(Object.keys(classes).join(', '));
  return [
    plain(pattern),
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

/** Stored text that stays text in Markdown: no markup, HTML, link or line break. */
function plain(text: string): string {
  return text
    .replace(/[\\`*_[\]<>|~&!#$@]|:(?=\/\/)|(?<=www)\./gi, '\\$&')
    .replace(/\p{Cc}|[\u2028\u2029]/gu, (control) => `\\\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
