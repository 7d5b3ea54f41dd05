import type { Command } from 'commander';
import { audit } from '../diagnose/audit/audit';
import { formatCounts, reportJson, reportMarkdown, reportSummary } from '../diagnose/audit/export-report';
import type { AuditReport } from '../model/audit';
import { isProblem } from '../model/findings';
import { placeText, printedPlace, type ShowPath } from '../model/printed-place';
import { byteSize, countOf } from '../model/quantities';
import { EXIT, findingText, printable, raiseExitStatus, styled, writeLine } from './output';
import { positiveNumber, withServerOptions, withStore, type ServerOptions } from './server-options';
import { openWorkspace, pathsFrom } from './workspace';

interface Options extends ServerOptions {
  json?: boolean;
  markdown?: boolean;
  workspace?: string;
  sample?: number;
  rate?: number;
  match?: string;
}

const GROUPS_SHOWN = 40;

export function addAuditCommand(program: Command): void {
  const command = program
    .command('audit')
    .description('report the formats, classes and faults in a database')
    .argument('<uri>', 'a Redis URI, or a snapshot file')
    .option('--workspace <dir>', 'also compare the data with the source code in this folder')
    .option('--match <glob>', 'only the keys whose decoded names match')
    .option('--sample <count>', 'stop after this many keys', positiveNumber)
    .option('--rate <count>', 'read at most this many keys a second', positiveNumber)
    .option('--json', 'print the report as JSON')
    .option('--markdown', 'print the report as Markdown');
  withServerOptions(command).action(runAudit);
}

async function runAudit(uri: string, options: Options): Promise<void> {
  if (options.json && options.markdown) throw new Error('Choose one of --json and --markdown.');
  const code = options.workspace === undefined ? undefined : await openWorkspace(options.workspace);
  const showPath = pathsFrom(options.workspace ?? '.');
  await withStore(uri, options, async (store) => {
    // The first Ctrl-C ends the scan and prints what it found; a second ends the program.
    const cancellation = new AbortController();
    const cancel = (): void => cancellation.abort();
    process.once('SIGINT', cancel);
    const onProgress = process.stderr.isTTY
      ? ({ scanned }: AuditReport) => process.stderr.write(`\r${countOf(scanned, 'key')}…`)
      : undefined;
    const report = await audit(store, {
      sample: options.sample,
      keysPerSecond: options.rate,
      match: options.match,
      code,
      signal: cancellation.signal,
      onProgress,
    });
    process.off('SIGINT', cancel);
    if (onProgress) process.stderr.write('\r\x1b[K');

    if (report.findings.some(isProblem) || (!report.complete && report.scanned !== options.sample))
      raiseExitStatus(EXIT.findings);
    if (options.json) await writeLine(printable(JSON.stringify(reportJson(report, showPath))));
    else if (options.markdown) await writeLine(reportMarkdown(report, 'the database', showPath).trimEnd());
    else await writeLine(reportText(report, showPath));
  });
}

function reportText(report: AuditReport, showPath: ShowPath): string {
  const groups = report.groups.slice(0, GROUPS_SHOWN);
  const width = Math.min(50, Math.max(0, ...groups.map(({ pattern }) => pattern.length)));
  const lines = groups.map(({ pattern, keys, bytes, formats }) =>
    [
      printable(pattern).padEnd(width),
      countOf(keys, 'key').padStart(14),
      byteSize(bytes).padStart(11),
      formatCounts(formats),
    ].join('  '),
  );
  if (report.groups.length > groups.length)
    lines.push(
      styled('dim', `and ${countOf(report.groups.length - groups.length, 'smaller pattern')}, which --json lists`),
    );
  for (const finding of report.findings) {
    const heading = `${styled('bold', printable(finding.pattern))}  ${countOf(finding.count, 'key')}, such as ${printable(finding.key)}`;
    lines.push(
      '',
      heading,
      `  ${findingText(finding)}`,
      ...(finding.location ? [`  ${printable(placeText(printedPlace(finding.location, showPath)))}`] : []),
    );
  }
  return [...lines, '', `${printable(reportSummary(report))} ${countOf(report.findings.length, 'finding')}.`]
    .join('\n')
    .trimStart();
}
