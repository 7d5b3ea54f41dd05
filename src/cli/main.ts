import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { messageOf } from '../model/errors';
import { addAuditCommand } from './audit';
import { addCheckCommand } from './check';
import { addDecodeCommand } from './decode';
import { addExamples } from './examples';
import { addExplainCommand } from './explain';
import { addGetCommand } from './get';
import { addKeysCommand } from './keys';
import { EXIT, raiseExitStatus, reportFailure } from './output';
import { addRepairCommand } from './repair';
import { addSnapshotCommand } from './snapshot';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A closed pipe, as with `| head`, is no failure.
  if (error.code !== 'EPIPE') reportFailure(error.message);
  process.exit();
});

const program = new Command('redis-lens')
  .description('Decode what Java applications store in Redis, and check their serializer settings.')
  .version(version)
  .showHelpAfterError('Run with --help for usage.')
  .addHelpText('after', '\nExit status: 0 fine, 1 warnings, errors or an incomplete decode, 2 could not run.')
  .exitOverride();

const COMMANDS = [
  addDecodeCommand,
  addCheckCommand,
  addKeysCommand,
  addGetCommand,
  addAuditCommand,
  addExplainCommand,
  addSnapshotCommand,
  addRepairCommand,
];
for (const addCommand of COMMANDS) addCommand(program);
addExamples(program);

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) reportFailure(messageOf(error));
  else if (error.exitCode !== 0) raiseExitStatus(EXIT.failed);
});
