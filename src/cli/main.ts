import '../language/of-process';
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { sentences, t } from '../language/messages';
import { messageOf } from '../util/errors';
import { languageOption } from './arguments';
import { addAuditCommand } from './audit';
import { addCheckCommand } from './check';
import { addDecodeCommand } from './decode';
import { addExamples } from './examples';
import { addExplainCommand } from './explain';
import { addGetCommand } from './get';
import { HELP_LAYOUT } from './help-layout';
import { addKeysCommand } from './keys';
import { addLspCommand } from './lsp';
import { EXIT, ignoreClosedPipe, raiseExitStatus, reportFailure, writeError, writeOutput } from './output';
import { addRepairCommand } from './repair';
import { addSearchCommand } from './search';
import { addSnapshotCommand } from './snapshot';
import { usageError } from './usage-errors';

// Each write learns of its own failure. Unheard, the stream's error would end the program as a crash.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

// Node's own report would print the error's fields, such as the arguments of a failed AUTH, and exit with 1.
process.on('uncaughtException', (error: unknown) => {
  writeError(
    `redis-lens: ${sentences(t('It crashed.'), (error instanceof Error && error.stack) || messageOf(error))}\n`,
  );
  process.exit(EXIT.failed);
});

const EXIT_STATUS_HELP = `
${t('Exit status:')}
  0  ${t('no problem was found')}
  1  ${t('there are warnings or errors, or the result is incomplete')}
  2  ${t('the command could not run')}`;

const program = new Command('redis-lens')
  .description(t('Decode what Java applications store in Redis, and check their serializer settings.'))
  .configureOutput({
    writeOut: (text) => void writeOutput(text).catch(ignoreClosedPipe).catch(fail),
    outputError: (text) => writeError(usageError(text)),
  })
  .configureHelp(HELP_LAYOUT)
  .version(version, '-V, --version', t('print the version number'))
  .addOption(languageOption())
  .helpOption('-h, --help', t('show this help'))
  .helpCommand('help [command]', t('show the help of a command'))
  .showHelpAfterError(t('Run with --help for usage.'))
  .addHelpText('after', EXIT_STATUS_HELP)
  .exitOverride();

const COMMANDS = [
  addDecodeCommand,
  addCheckCommand,
  addKeysCommand,
  addGetCommand,
  addSearchCommand,
  addAuditCommand,
  addExplainCommand,
  addSnapshotCommand,
  addRepairCommand,
  addLspCommand,
];
for (const addCommand of COMMANDS) addCommand(program);
addExamples(program);

program.parseAsync().catch(ignoreClosedPipe).catch(fail);

function fail(error: unknown): void {
  if (!(error instanceof CommanderError)) reportFailure(messageOf(error));
  else if (error.exitCode !== 0) raiseExitStatus(EXIT.failed);
}
