import type { Command } from 'commander';
import type { CodeView } from '../diagnose/code-view';
import { explainWithCode, MAX_LOG_LENGTH } from '../diagnose/exceptions/explain';
import type { StoredValue } from '../diagnose/exceptions/predictions';
import { storedValuesAt } from '../diagnose/exceptions/stored-values';
import { t } from '../language/messages';
import type { ExceptionFinding } from '../model/exception-finding';
import { applySeverities, bySeverity, isProblem, type SeverityOverrides } from '../model/findings';
import { archiveOf } from '../util/archives';
import { placeText, printedPlace, type PrintedPlace } from '../wording/printed-place';
import type { SourceLocation } from '../model/source';
import { countOf } from '../wording/quantities';
import { decodeFileText } from '../workspace/text-encoding';
import { ruleOption, workspaceOption } from './arguments';
import {
  EXIT,
  findingText,
  fixText,
  note,
  printable,
  raiseExitStatus,
  reportFailure,
  styled,
  writeJson,
  writeLine,
} from './output';
import { localPath, pathsFrom } from './paths';
import { inputName, readInput } from './read-input';
import { withServerOptions, type ServerOptions } from './server-options';
import { withStore } from './with-store';
import { codeOf, indexFolder, noteSkipped } from './workspace';

interface Options extends ServerOptions {
  uri?: string;
  key?: string;
  tlsKey?: string;
  json?: boolean;
  workspace?: string;
  rule?: SeverityOverrides;
}

const NO_TEXT = t('It is empty or blank, so nothing was read.');

export function addExplainCommand(program: Command): void {
  const command = program
    .command('explain')
    .description(t('give the cause and the fix of the Redis serialization errors in a stack trace or log'))
    .argument('[file]', t('a stack trace or log, or - for standard input'), localPath, '-')
    .addOption(workspaceOption(t("the application's source code, to find the lines that may be the cause")))
    .option('--json', t('print the findings as one JSON object'))
    .option('--uri <uri>', t('also look at the stored value, on this server or in this RDB file or snapshot'))
    .option('--key <key>', t('the key of that value, as the application names it'))
    .addOption(ruleOption('exceptions'));
  withServerOptions(command, '--tls-key').action(explain);
}

async function explain(file: string, options: Options): Promise<void> {
  const { json, workspace, uri, key, rule = {} } = options;
  if ((uri === undefined) !== (key === undefined)) throw new Error(t('Give --uri and --key together.'));
  const index = workspace === undefined ? undefined : await indexFolder(workspace);
  const bytes = await readInput(file, MAX_LOG_LENGTH);
  // A rotated log would otherwise pass for one without faults.
  const archive = archiveOf(bytes);
  if (archive) throw new Error(`${file}: ${t('It is compressed with {archive}. Unpack it first.', { archive })}`);
  const text = decodeFileText(bytes);
  if (!/\S/.test(text)) {
    reportFailure(`${inputName(file)}: ${NO_TEXT}`);
    if (json) await writeJson({ findings: [], skipped: [{ file, reason: NO_TEXT }] });
    return;
  }
  const code = index && (await codeOf(index));
  const analysis = code?.source.analysis;
  const recognized = await explainWithCode(text, code, await storedValues(options, code));
  const findings = applySeverities(recognized, rule)
    .sort(bySeverity)
    .map((finding) => placed(finding, workspace));
  const skipped = (analysis?.skipped ?? []).map(({ file, reason }) => ({
    file: pathsFrom(workspace ?? '.')(file),
    reason,
  }));

  if (findings.some(isProblem) || skipped.length > 0) raiseExitStatus(EXIT.findings);
  if (json) await writeJson(skipped.length > 0 ? { findings, skipped } : { findings });
  else if (recognized.length === 0) await writeLine(t('No Redis serialization fault was recognized.'));
  else if (findings.length === 0) await writeLine(t('Every fault that was recognized is turned off by --rule.'));
  else await writeLine(findings.map(report).join('\n\n'));
  for (const { file, reason } of skipped) noteSkipped(file, reason);
}

async function storedValues(options: Options, code: CodeView | undefined): Promise<StoredValue[]> {
  const { uri, key } = options;
  if (uri === undefined || key === undefined) return [];
  const values = await withStore(uri, { ...options, key: options.tlsKey }, (store) => storedValuesAt(key, store, code));
  if (values.length === 0) {
    note(
      t('No value was found at {key}, with a plain or a serialized name. Only the stack trace was explained.', { key }),
    );
  }
  return values;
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
  const place = { line: finding.traceLine, excerpt: printable(finding.excerpt) };
  const times = countOf(finding.count, 'time');
  return [
    styled(
      'dim',
      finding.count > 1
        ? t('line {line} ({times}): {excerpt}', { ...place, times })
        : t('line {line}: {excerpt}', place),
    ),
    findingText(finding),
    ...(finding.stored ? [`  ${t('Stored: {value}', { value: printable(finding.stored) })}`] : []),
    fixText(finding.fix),
    ...finding.suspects.map((suspect) => `  ${printable(`${placeText(suspect)} ${suspect.message}`)}`),
  ].join('\n');
}
