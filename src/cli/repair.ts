import { Option, type Command } from 'commander';
import { countOf } from '../model/quantities';
import { Backup, defaultBackupFolder, listBackups } from '../repair/backup';
import type { Supervision } from '../repair/plan';
import type { RepairPlan, RepairRequest } from '../repair/preview';
import type { Repairer } from '../repair/repairer';
import type { UndoPlan } from '../repair/undo';
import { matchOption, workspaceOption, keyFormatOption } from './arguments';
import { interruptibly, showProgress } from './interruption';
import { EXIT, ignoreClosedPipe, printable, raiseExitStatus, writeJson, writeLine } from './output';
import { localPath, snapshotPathOf } from './paths';
import { chosenKeys, filterOf, type KeyChoice } from './repair-keys';
import { printPlan, printResult, repairJson } from './repair-output';
import { targetOf, withServerOptions, type ServerOptions } from './server-options';

interface Options extends ServerOptions, KeyChoice {
  write?: boolean;
  json?: boolean;
  backupDir?: string;
  only?: RepairRequest['only'];
  anyServer?: boolean;
}

type Preview = (repairer: Repairer, supervision: Supervision) => Promise<RepairPlan | UndoPlan>;

export function addRepairCommand(program: Command): void {
  const repair = program
    .command('repair')
    .description('rename or delete keys, with a preview, a backup and undo; it changes nothing without --write');
  const subcommand = (name: string, description: string): Command =>
    repair
      .command(name)
      .description(description)
      .argument('<uri>', 'a Redis URI, such as redis://localhost:6379/0')
      .option('--write', 'make the changes; without it they are only previewed')
      .addOption(matchOption())
      .option('--backup-dir <dir>', 'where backups are kept (default: ~/.redis-lens/backups)', localPath)
      .option('--json', 'print the preview, or the result, as JSON');

  withServerOptions(
    subcommand('rename', 'give JDK-serialized and JSON-quoted keys and hash fields their plain spelling')
      .addOption(keyFormatOption())
      .addOption(new Option('--only <names>', 'rename only keys, or only hash fields').choices(['keys', 'fields'])),
  ).action((uri: string, options: Options) => run(uri, options, previewOf('rename', options)));

  withServerOptions(
    subcommand('delete', 'delete the keys that match, or those of an audit finding')
      .addOption(keyFormatOption())
      .option('--rule <id>', 'only keys in which an audit finds this fault')
      .addOption(workspaceOption('the source code, for a rule that compares the data with it')),
  ).action((uri: string, options: Options) => {
    if (options.match === undefined && options.rule === undefined) {
      throw new Error('Say which keys to delete, with --match or --rule. --match "*" is all of them.');
    }
    if (options.workspace !== undefined && options.rule === undefined) throw new Error('--workspace goes with --rule.');
    return run(uri, options, previewOf('delete', options));
  });

  withServerOptions(
    subcommand('undo', 'put back what a repair changed, except where it has been written since')
      .argument('[backup]', "a backup file (default: this server's newest)", localPath)
      .option('--any-server', 'accept a backup that was taken at another address'),
  ).action((uri: string, file: string | undefined, options: Options) => run(uri, options, undoOf(file, options)));
}

function previewOf(action: RepairRequest['action'], options: Options): Preview {
  return async (repairer, supervision) => {
    const chosen = await chosenKeys(repairer.store, options, supervision.signal);
    return repairer.preview({ action, ...chosen, only: options.only }, supervision);
  };
}

function undoOf(file: string | undefined, options: Options): Preview {
  return async (repairer, supervision) => {
    const { server } = repairer;
    const folder = options.backupDir ?? defaultBackupFolder();
    const path = file ?? (await listBackups(folder, server))[0]?.path;
    if (path === undefined) throw new Error(`${folder} has no backup of ${server}.`);
    const backup = await Backup.open(path);
    const { action, takenAt, server: origin } = backup.header;
    if (origin !== server && !options.anyServer) {
      throw new Error(`The backup is of ${origin}, not of ${server}. If that is as meant, add --any-server.`);
    }
    if (!options.json) {
      await writeLine(printable(`Undoing the ${action} of ${takenAt}, from ${path}`)).catch(ignoreClosedPipe);
    }
    return repairer.previewUndo(backup, filterOf(options), supervision);
  };
}

async function run(uri: string, options: Options, preview: Preview): Promise<void> {
  if (snapshotPathOf(uri) !== undefined) throw new Error('A snapshot is read-only. Repair needs a server.');
  const { Repairer } = await import('../repair/repairer');
  const repairer = await Repairer.connect(targetOf(uri, options), { writable: options.write });
  const onProgress: Supervision['onProgress'] = (stage, keys) => showProgress(`${stage}: ${countOf(keys, 'key')}…`);
  try {
    const plan = await interruptibly((signal) => preview(repairer, { signal, onProgress }));
    // With `--write | head`, the changes are still made.
    if (!options.json) await printPlan(plan, options.write === true).catch(ignoreClosedPipe);
    const folder = options.backupDir ?? defaultBackupFolder();
    const result = options.write
      ? await interruptibly((signal) => repairer.apply(plan, folder, { signal, onProgress }))
      : undefined;

    if ((result ?? plan).skipped.length > 0) raiseExitStatus(EXIT.findings);
    if (result?.stoppedBecause) raiseExitStatus(EXIT.failed);
    if (options.json) await writeJson(repairJson(plan, result));
    else if (result) await printResult(plan, result);
  } finally {
    repairer.close();
  }
}
