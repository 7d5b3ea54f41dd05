import { sentences, t } from '../../language/messages';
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
  const columns = [
    t('Pattern'),
    t('Keys'),
    t('Size'),
    t('Formats'),
    t('Classes'),
    ...(report.reads ? [t('Reads')] : []),
  ];
  const table = [
    columns.join(' | '),
    `--- | ---: | ---: | --- | ---${report.reads ? ' | ---' : ''}`,
    ...report.groups.map(groupRow),
  ];
  const unjudged = unjudgedLines(report).map((line) => `- ${markdownText(line)}`);
  const blocks = [
    `# ${t('Redis audit of {title}', { title: markdownText(title) })}`,
    markdownText(sentences(reportSummary(report), readsSentence(report), ...notCheckedSentences(report))),
    `## ${t('Findings')}`,
    report.findings.map((finding) => findingItem(finding, showPath)).join('\n') || t('None.'),
    ...(unjudged.length > 0 ? [`## ${t('Keys that were not checked')}`, unjudged.join('\n')] : []),
    `## ${t('Keys by pattern')}`,
    table.map((row) => `| ${row} |`).join('\n'),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function findingItem(finding: AuditFinding, showPath: ShowPath): string {
  const { severity, rule, count, pattern, location } = finding;
  const examples = finding.examples.map((example) => markdownText(exampleLabel(example))).join(', ');
  const text = sentences(
    t('{rule}, {keys} of {pattern}:', {
      rule: `**${severity}** \`${rule}\``,
      keys: countOf(count, 'key'),
      pattern: markdownText(pattern),
    }),
    markdownText(findingMessage(finding)),
    location && t('See {place}.', { place: markdownText(placeText(printedPlace(location, showPath))) }),
    t('For example: {examples}', { examples }),
  );
  return `- ${text}\n  - ${t('Fix: {fix}', { fix: markdownText(finding.fix) })}`;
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
  const keys = countOf(scanned, 'key');
  const audited =
    total !== undefined && total > scanned
      ? t('{keys} of {total} audited.', { keys, total: withCommas(total) })
      : t('{keys} audited.', { keys });
  return sentences(audited, partialBecause);
}

export function formatCounts(formats: Readonly<Record<string, number>>): string {
  return Object.entries(formats)
    .map(([format, count]) => `${formatLabel(format as Format)} ${count}`)
    .join(', ');
}
