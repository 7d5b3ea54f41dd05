import type { Command } from 'commander';
import type { FormatOverrides } from '../browse/format-overrides';
import { audit } from '../diagnose/audit/audit';
import { formatCounts, reportJson, reportMarkdown, reportSummary } from '../diagnose/audit/export-report';
import { sentences, t } from '../language/messages';
import { exampleLabel, findingMessage, type AuditFinding, type AuditGroup, type AuditReport } from '../model/audit';
import { groupSize, notCheckedSentences, readsLabel, readsSentence, unjudgedLines } from '../wording/audit-sentences';
import { isProblem, type SeverityOverrides } from '../model/findings';
import { placeText, printedPlace, type ShowPath } from '../wording/printed-place';
import { TOUCHED_KEYS_NOTE } from '../model/stored-keys';
import { countOf, plural } from '../wording/quantities';
import {
  matchOption,
  positiveNumber,
  ruleOption,
  SERVER_OR_SNAPSHOT,
  valueFormatOption,
  workspaceOption,
} from './arguments';
import { padEnd, padStart, widthOf } from './columns';
import { findingLines } from './finding-lines';
import { interruptibly, showProgress } from './interruption';
import { EXIT, note, printable, printableLines, raiseExitStatus, styled, writeJson, writeLine } from './output';
import { pathsFrom } from './paths';
import { withServerOptions, type ServerOptions } from './server-options';
import { withStore } from './with-store';
import { openWorkspace } from './workspace';

interface Options extends ServerOptions {
  json?: boolean;
  markdown?: boolean;
  workspace?: string;
  sample?: number;
  rate?: number;
  match?: string[];
  valueFormat?: FormatOverrides;
  rule?: SeverityOverrides;
}

const GROUPS_SHOWN = 40;
const MAX_PATTERN_WIDTH = 50;

export function addAuditCommand(program: Command): void {
  const command = program
    .command('audit')
    .description(t('report the formats, classes and problems in a database'))
    .argument('<uri>', SERVER_OR_SNAPSHOT)
    .addOption(workspaceOption(t('also compare the data with the source code in this folder')))
    .addOption(matchOption())
    .addOption(valueFormatOption())
    .addOption(ruleOption('data'))
    .option('--sample <count>', t('stop after this many keys'), positiveNumber)
    .option('--rate <count>', t('read at most this many keys a second'), positiveNumber)
    .option('--json', t('print the report as JSON'))
    .option('--markdown', t('print the report as Markdown'));
  withServerOptions(command).action(runAudit);
}

async function runAudit(uri: string, options: Options): Promise<void> {
  const { sample, rate: keysPerSecond, match, valueFormat: formats, workspace } = options;
  if (options.json && options.markdown) throw new Error(t('Choose one of --json and --markdown.'));
  const code = workspace === undefined ? undefined : await openWorkspace(workspace);
  const onProgress = ({ scanned }: AuditReport): void => showProgress(`${countOf(scanned, 'key')}…`);
  // Each report of progress sorts the totals so far, which is wasted where nothing shows it.
  const scope = {
    sample,
    keysPerSecond,
    match,
    formats,
    code,
    severities: options.rule,
    onProgress: process.stderr.isTTY ? onProgress : undefined,
  };
  const { report, touchesKeys } = await withStore(uri, options, async (store) => ({
    touchesKeys: await store.touchesKeys?.(),
    report: await interruptibly((signal) => audit(store, { ...scope, signal })),
  }));

  if (report.endedEarly || report.findings.some(isProblem)) raiseExitStatus(EXIT.findings);
  const showPath = pathsFrom(workspace ?? '.');
  if (options.json) await writeJson(reportJson(report, showPath));
  else if (options.markdown) {
    await writeLine(printableLines(reportMarkdown(report, t('the database'), showPath).trimEnd()));
  } else await writeLine(reportText(report, showPath));
  if (touchesKeys && report.scanned > 0) note(TOUCHED_KEYS_NOTE);
}

function reportText(report: AuditReport, showPath: ShowPath): string {
  const unjudged = unjudgedLines(report).map(printable);
  const blocks = [
    groupTable(report.groups),
    ...report.findings.map((finding) => findingBlock(finding, showPath)),
    unjudged.length > 0 && [styled('bold', t('Not checked')), ...unjudged].join('\n  '),
    sentences(
      printable(reportSummary(report)),
      plural(report.findings.length, t('{count} finding.'), t('{count} findings.')),
    ),
  ];
  return [
    blocks.filter(Boolean).join('\n\n'),
    ...[readsSentence(report), ...notCheckedSentences(report)].map(printable),
  ].join('\n');
}

function groupTable(groups: readonly AuditGroup[]): string {
  if (groups.length === 0) return '';
  const shown = groups.slice(0, GROUPS_SHOWN);
  const heading = {
    pattern: t('Pattern'),
    keys: t('Keys'),
    size: t('Size'),
    reads: t('Reads'),
    formats: t('Values by format'),
  };
  const rows = shown.map((group) => ({
    pattern: printable(group.pattern),
    keys: countOf(group.keys, 'key'),
    size: groupSize(group),
    reads: group.reads ? readsLabel(group.reads) : '',
    formats: formatCounts(group.formats),
  }));
  const widest = (column: keyof typeof heading): number =>
    Math.max(...[heading, ...rows].map((row) => widthOf(row[column])));
  const hasReads = rows.some(({ reads }) => reads);
  const lineOf = ({ pattern, keys, size, reads, formats }: (typeof rows)[number]): string =>
    [
      padEnd(pattern, Math.min(widest('pattern'), MAX_PATTERN_WIDTH)),
      padStart(keys, Math.max(widest('keys'), 14)),
      padStart(size, Math.max(widest('size'), 11)),
      ...(hasReads ? [padEnd(reads, widest('reads'))] : []),
      formats,
    ].join('  ');
  const lines = [styled('dim', lineOf(heading)), ...rows.map(lineOf)];
  const hidden = groups.length - shown.length;
  if (hidden > 0) {
    lines.push(
      styled('dim', t('and {patterns}, which --json lists', { patterns: countOf(hidden, 'smaller pattern') })),
    );
  }
  return lines.join('\n');
}

function findingBlock(finding: AuditFinding, showPath: ShowPath): string {
  const { pattern, count, examples, location } = finding;
  const extent = t('{keys}, such as {example}', { keys: countOf(count, 'key'), example: exampleLabel(examples[0]!) });
  const lines = [
    `${styled('bold', printable(pattern))}  ${printable(extent)}`,
    ...findingLines({ ...finding, message: findingMessage(finding) }),
  ];
  if (location) lines.push(printable(placeText(printedPlace(location, showPath))));
  return lines.join('\n  ');
}
