import { dirname } from 'node:path';
import { Option, type Command } from 'commander';
import { t } from '../language/messages';
import { messageOf } from '../util/errors';
import { Backup, backupsToUndo, defaultBackupFolder, listBackups } from '../repair/backup';
import type { Plan, RepairResult, Supervision } from '../repair/plan';
import type { RepairPlan, RepairRequest } from '../repair/preview';
import type { Repairer } from '../repair/repairer';
import type { UndoPlan } from '../repair/undo';
import { remainingBackups } from '../repair/wording';
import { countOf } from '../wording/quantities';
import { matchOption, workspaceOption, keyFormatOption, valueFormatOption } from './arguments';
import { interruptibly, showProgress } from './interruption';
import { EXIT, ignoreClosedPipe, printable, raiseExitStatus, writeLine } from './output';
import { localPath, snapshotPathOf } from './paths';
import { previewExpire, previewSet, withExpireOptions, withSetOptions, type EditOptions } from './repair-edit';
import { chosenKeys, filterOf } from './repair-keys';
import { printJson, printPlan, printResult } from './repair-output';
import { targetOf, withServerOptions, type ServerOptions } from './server-options';

interface Options extends ServerOptions, EditOptions {
  write?: boolean;
  json?: boolean;
  backupDir?: string;
  only?: RepairRequest['only'];
  anyServer?: boolean;
  allowEviction?: boolean;
  giveUp?: boolean;
}

export function addRepairCommand(program: Command): void {
  const repair = program
    .command('repair')
    .description('rename, delete or edit keys, with a preview, a backup and undo; it changes nothing without --write');
  const subcommand = (name: string, description: string): Command =>
    repair
      .command(name)
      .description(description)
      .argument('<uri>', 'a Redis URI, such as redis://localhost:6379/0')
      .option('--write', 'make the changes; without it they are only previewed')
      .option('--backup-dir <dir>', 'where backups are kept (default: ~/.redis-lens/backups)', localPath)
      .option('--json', 'print the preview, or the result, as JSON');

  withServerOptions(
    subcommand('rename', 'give JDK-serialized and JSON-quoted keys and hash fields their plain spelling')
      .addOption(matchOption())
      .addOption(keyFormatOption())
      .addOption(new Option('--only <names>', 'rename only keys, or only hash fields').choices(['keys', 'fields']))
      .addOption(evictionOption()),
  ).action((uri: string, options: Options) =>
    onServer(uri, options, (repairer) => runRepair(repairer, 'rename', options)),
  );

  withServerOptions(
    subcommand('delete', 'delete the keys that match, or those of an audit finding')
      .addOption(matchOption())
      .addOption(keyFormatOption())
      .option('--rule <id>', 'only keys in which an audit finds this fault')
      .addOption(workspaceOption('the source code, for a rule that compares the data with it'))
      .addOption(valueFormatOption()),
  ).action((uri: string, options: Options) => {
    if (options.match === undefined && options.rule === undefined) {
      throw new Error(t('Say which keys to delete, with --match or --rule. --match "*" is all of them.'));
    }
    if (options.workspace !== undefined && options.rule === undefined) throw new Error('--workspace goes with --rule.');
    if (options.valueFormat && options.rule === undefined) throw new Error('--value-format goes with --rule.');
    return onServer(uri, options, (repairer) => runRepair(repairer, 'delete', options));
  });

  const editing = (preview: typeof previewSet) => (uri: string, key: string, options: Options) =>
    onServer(uri, options, async (repairer) => finish(repairer, await preview(repairer, key, options), options));
  withServerOptions(
    withSetOptions(subcommand('set', 'change a value, or a place inside it, and keep its format')).addOption(
      evictionOption(),
    ),
  ).action(editing(previewSet));
  withServerOptions(withExpireOptions(subcommand('expire', "set or remove a key's TTL"))).action(
    editing(previewExpire),
  );

  withServerOptions(
    subcommand('undo', 'put back what a repair changed, except where it has been written since')
      .addOption(matchOption())
      .argument('[backup]', "a backup file (default: this server's newest that is not undone)", localPath)
      .option('--any-server', 'accept a backup that was taken at another address')
      .option('--give-up', 'mark the backup as undone even if some of its keys are left')
      .addOption(evictionOption()),
  ).action((uri: string, file: string | undefined, options: Options) =>
    onServer(uri, options, (repairer) => runUndo(repairer, file, options)),
  );
}

function evictionOption(): Option {
  return new Option('--allow-eviction', 'also write what the server has no free memory for; it may evict other keys');
}

async function onServer(uri: string, options: Options, work: (repairer: Repairer) => Promise<void>): Promise<void> {
  if (snapshotPathOf(uri) !== undefined) {
    throw new Error(t('A snapshot is read-only, and so is an RDB file. Repair needs a server.'));
  }
  const { Repairer } = await import('../repair/repairer');
  const repairer = await Repairer.connect(targetOf(uri, options), { writable: options.write });
  try {
    await work(repairer);
  } finally {
    repairer.close();
  }
}

async function runRepair(repairer: Repairer, action: RepairRequest['action'], options: Options): Promise<void> {
  const plan = await interruptibly(async (signal) => {
    const chosen = await chosenKeys(repairer.store, options, signal);
    return repairer.preview({ action, ...chosen, only: options.only }, { signal, onProgress });
  });
  await finish(repairer, plan, options);
}

async function finish(repairer: Repairer, plan: RepairPlan, options: Options): Promise<void> {
  const result = await carryOut(repairer, plan, options);
  if (options.json) await printJson(plan, result, {});
}

async function runUndo(repairer: Repairer, file: string | undefined, options: Options): Promise<void> {
  const { server } = repairer;
  const backup = file === undefined ? await nextBackup(folderOf(options), server) : await Backup.open(file);
  if (!backup) {
    const plan: Plan = { action: 'undo', changes: [], skipped: [], notes: [] };
    if (options.json) return printJson(plan, options.write ? { ...plan, done: [] } : undefined, { remaining: 0 });
    return writeLine(`Nothing to change. ${remainingBackups(0)}`);
  }
  const { path, header } = backup;
  if (header.server !== server && !options.anyServer) {
    throw new Error(`The backup is of ${header.server}, not of ${server}. If that is as meant, add --any-server.`);
  }
  if (!options.json) {
    const line = `Undoing the ${header.action} of ${header.takenAt}, from ${path}`;
    await writeLine(printable(line)).catch(ignoreClosedPipe);
  }
  const plan = await interruptibly((signal) => repairer.previewUndo(backup, filterOf(options), { signal, onProgress }));
  const result = await carryOut(repairer, plan, options);
  const remaining = result?.walk?.remaining ?? (await backupsToUndo(dirname(path), server)).length;
  if (options.json) await printJson(plan, result, { undoing: path, undone: result?.walk?.isUndone, remaining });
  else if (!result && plan.usesMarks) await writeLine(remainingBackups(remaining));
}

/** Undefined if all the server's backups are undone. */
async function nextBackup(folder: string, server: string): Promise<Backup | undefined> {
  const backups = await listBackups(folder, server);
  if (backups.length === 0) throw new Error(`${folder} has no backup of ${server}.`);
  const next = backups.find(({ state }) => state !== 'undone');
  if (!next) return undefined;
  return Backup.open(next.path).catch((error: unknown) => {
    throw new Error(`${messageOf(error)} To go on with the older backups, move it out of its folder.`, {
      cause: error,
    });
  });
}

/** Applies the plan if told to, sets the exit status, and prints all but JSON. */
async function carryOut(
  repairer: Repairer,
  plan: RepairPlan | UndoPlan,
  options: Options,
): Promise<RepairResult | undefined> {
  const { write = false, json, allowEviction: mayEvict, giveUp: givesUp } = options;
  // With `--write | head`, the changes are still made.
  if (!json) await printPlan(plan, write).catch(ignoreClosedPipe);
  const result = write
    ? await interruptibly((signal) =>
        repairer.apply(plan, folderOf(options), { signal, onProgress, mayEvict, givesUp }),
      )
    : undefined;
  if ((result ?? plan).skipped.length > 0) raiseExitStatus(EXIT.findings);
  if (result?.stoppedBecause) raiseExitStatus(EXIT.failed);
  if (result && !json) await printResult(plan, result);
  return result;
}

function folderOf({ backupDir }: Options): string {
  return backupDir ?? defaultBackupFolder();
}

const onProgress: Supervision['onProgress'] = (stage, keys) => showProgress(`${stage}: ${countOf(keys, 'key')}…`);
