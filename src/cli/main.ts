import '../language/of-process';
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { t } from '../language/messages';
import { messageOf } from '../util/errors';
import { addAuditCommand } from './audit';
import { addCheckCommand } from './check';
import { addDecodeCommand } from './decode';
import { addExamples } from './examples';
import { addExplainCommand } from './explain';
import { addGetCommand } from './get';
import { addKeysCommand } from './keys';
import { maskUsageError } from './mask-arguments';
import { EXIT, ignoreClosedPipe, raiseExitStatus, reportFailure, writeError, writeOutput } from './output';
import { addRepairCommand } from './repair';
import { addSearchCommand } from './search';
import { addSnapshotCommand } from './snapshot';

// Each write learns of its own failure. Unheard, the stream's error would end the program as a crash.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

// Node's own report would print the error's fields, such as the arguments of a failed AUTH, and exit with 1.
process.on('uncaughtException', (error: unknown) => {
  writeError(`redis-lens: It crashed. ${(error instanceof Error && error.stack) || messageOf(error)}\n`);
  process.exit(EXIT.failed);
});

const program = new Command('redis-lens')
  .description(t('Decode what Java applications store in Redis, and check their serializer settings.'))
  .configureOutput({
    writeOut: (text) => void writeOutput(text).catch(ignoreClosedPipe).catch(fail),
    outputError: (text) => writeError(maskUsageError(text)),
  })
  .version(version)
  .showHelpAfterError(t('Run with --help for usage.'))
  .addHelpText('after', '\nExit status: 0 fine, 1 warnings, errors or an incomplete result, 2 could not run.')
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
];
for (const addCommand of COMMANDS) addCommand(program);
addExamples(program);

program.parseAsync().catch(ignoreClosedPipe).catch(fail);

function fail(error: unknown): void {
  if (!(error instanceof CommanderError)) reportFailure(messageOf(error));
  else if (error.exitCode !== 0) raiseExitStatus(EXIT.failed);
}
