import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { languageOf } from '../analyze/syntax/parsers';
import { withChanges } from '../deploy/findings';
import { t } from '../language/messages';
import { isProblem, type SeverityOverrides } from '../model/findings';
import { withSeverities } from '../model/rule-settings';
import { tuneForShortRun } from '../util/short-run';
import { placeText, printedPlace } from '../wording/printed-place';
import { holdsSource } from '../workspace/source-files';
import { Comparer } from '../workspace/versions/comparer';
import { findOldVersion } from './against';
import { ruleOption } from './arguments';
import { checkJson, checkLines } from './check-output';
import { checkMarkdown } from './comparison-output';
import { EXIT, note, raiseExitStatus, writeJson, writeLine } from './output';
import { localPath, pathsFrom, repositoryOf } from './paths';
import { toSarif } from './sarif';
import { noteJars, noteSkipped, openIndex } from './workspace';

interface CheckOptions {
  json?: boolean;
  sarif?: boolean;
  markdown?: boolean;
  against?: string;
  allowSkipped?: boolean;
  jars: boolean;
  rule?: SeverityOverrides;
}

const NO_SOURCE = t('No Java, Kotlin or Spring XML source was found there, so nothing was checked.');

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description(t('list the serializers in Java, Kotlin and Spring XML source, and their problems'))
    .argument('[dir]', t('the folder to check, or one file'), localPath, '.')
    .option('--json', t('print templates and findings as one JSON object'))
    .addOption(new Option('--sarif', t('print the findings as SARIF 2.1.0')).conflicts('json'))
    .addOption(new Option('--markdown', t('print a comment for a pull request')).conflicts(['json', 'sarif']))
    .option('--against <ref|dir>', t("also check that your code and this older version can read each other's data"))
    .addOption(ruleOption('code', 'deploy'))
    .option('--allow-skipped', t('do not exit with status 1 because a file could not be read'))
    .option('--no-jars', t('do not read the jars of dependencies'))
    .action(check);
}

async function check(dir: string, options: CheckOptions): Promise<void> {
  tuneForShortRun();
  const root = resolve(dir);
  const stats = statSync(root, { throwIfNoEntry: false });
  if (!stats) throw new Error(t('{path} does not exist.', { path: dir }));
  if (stats.isFile() && !languageOf(root)) {
    throw new Error(t('{path} is not a .java, .kt or .xml file.', { path: dir }));
  }
  const base = stats.isDirectory() ? root : dirname(root);
  if (options.against !== undefined && stats.isFile()) {
    throw new Error(t('--against compares folders. Give the folder of the project.'));
  }
  const readOld = options.against === undefined ? undefined : await findOldVersion(options.against, root);
  const index = await openIndex(root, options);
  const own = await index.analyze();
  const wantsFixes = (): boolean => !!options.sarif;
  const found = readOld ? withChanges(own, await new Comparer(index).compare(await readOld(index), wantsFixes)) : own;
  const isEmpty = !found.notAnalyzed?.length && !holdsSource(root);
  const analysis = {
    ...withSeverities(found, options.rule ?? {}),
    skipped: isEmpty ? [...found.skipped, { file: root, reason: NO_SOURCE }] : found.skipped,
  };
  const showPath = (file: string): string => pathsFrom(base)(file) || '.';

  if (analysis.findings.some(isProblem)) raiseExitStatus(EXIT.findings);
  if (analysis.skipped.length > 0 && !options.allowSkipped) raiseExitStatus(EXIT.findings);
  if (isEmpty) raiseExitStatus(EXIT.failed);
  if (options.sarif) await writeJson(toSarif(analysis, repositoryOf(base) ?? base));
  else if (options.markdown) await writeLine([...checkMarkdown(analysis, showPath)].join('\n'));
  else if (options.json) await writeJson(checkJson(analysis, showPath));
  else await writeLine([...checkLines(analysis, showPath)].join('\n'));
  for (const { location, message } of analysis.notices) {
    note(`${placeText(printedPlace(location, showPath))} ${message}`);
  }
  noteJars(analysis);
  for (const { file, reason } of analysis.skipped) noteSkipped(file === root ? dir : showPath(file), reason);
}
