import type { Command } from 'commander';
import { explainExceptions, MAX_LOG_LENGTH } from '../diagnose/exceptions/explain';
import type { ExceptionFinding } from '../model/exception-finding';
import { isProblem } from '../model/findings';
import { placeText, printedPlace, type PrintedPlace } from '../model/printed-place';
import { countOf } from '../model/quantities';
import type { SourceLocation } from '../model/source';
import { decodeFileText } from '../workspace/text-encoding';
import { workspaceOption } from './arguments';
import { EXIT, findingText, printable, raiseExitStatus, styled, writeJson, writeLine } from './output';
import { localPath, pathsFrom } from './paths';
import { readInput } from './read-input';
import { indexFolder } from './workspace';

interface Options {
  json?: boolean;
  workspace?: string;
}

const GZIP_MAGIC = Buffer.from([0x1f, 0x8b]);

export function addExplainCommand(program: Command): void {
  program
    .command('explain')
    .description('give the cause and the fix of the Redis serialization faults in a stack trace or log')
    .argument('[file]', 'a stack trace or log, or - for standard input', localPath, '-')
    .addOption(workspaceOption("the application's source, in which to find the likely lines"))
    .option('--json', 'print the findings as one JSON object')
    .action(explain);
}

async function explain(file: string, { json, workspace }: Options): Promise<void> {
  const index = workspace === undefined ? undefined : await indexFolder(workspace);
  const bytes = await readInput(file, MAX_LOG_LENGTH);
  // A rotated log would otherwise pass for one without faults.
  if (GZIP_MAGIC.equals(bytes.subarray(0, GZIP_MAGIC.length))) {
    throw new Error(`${file}: It is compressed with gzip. Unpack it first.`);
  }
  const analysis = await index?.analyze();
  const findings = explainExceptions(decodeFileText(bytes), analysis).map((finding) => placed(finding, workspace));

  if (findings.some(isProblem)) raiseExitStatus(EXIT.findings);
  if (json) await writeJson({ findings });
  else if (findings.length === 0) await writeLine('No Redis serialization fault was recognized.');
  else await writeLine(findings.map(report).join('\n\n'));
}

type PlacedFinding = Omit<ExceptionFinding, 'suspects'> &
  Partial<PrintedPlace> & { suspects: (PrintedPlace & { message: string })[] };

function placed({ suspects, ...finding }: ExceptionFinding, workspace = '.'): PlacedFinding {
  const place = (location: SourceLocation): PrintedPlace => printedPlace(location, pathsFrom(workspace));
  return {
    ...finding,
    ...(suspects[0] && place(suspects[0].location)),
    suspects: suspects.map(({ location, message }) => ({ ...place(location), message })),
  };
}

function report(finding: PlacedFinding): string {
  const repeats = finding.count > 1 ? ` (${countOf(finding.count, 'time')})` : '';
  return [
    styled('dim', `line ${finding.traceLine}${repeats}: ${printable(finding.excerpt)}`),
    findingText(finding),
    `${styled('bold', 'Fix:')} ${printable(finding.fix)}`,
    ...finding.suspects.map((suspect) => `  ${printable(`${placeText(suspect)} ${suspect.message}`)}`),
  ].join('\n');
}
