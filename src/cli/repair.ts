import { dirname } from 'node:path';
import { Option, type Command } from 'commander';
import { fill, sentences, t } from '../language/messages';
import { messageOf } from '../util/errors';
import { Backup, backupsToUndo, defaultBackupFolder, listBackups } from '../repair/backup';
import type { Plan, RepairResult, Supervision } from '../repair/plan';
import { progressText } from '../repair/progress';
import type { RepairPlan, RepairRequest } from '../repair/preview';
import type { Repairer } from '../repair/repairer';
import type { UndoPlan } from '../repair/undo';
import { remainingBackups } from '../repair/wording';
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

const UNDOING = {
  rename: t('Undoing the rename of {time}, from {path}'),
  delete: t('Undoing the delete of {time}, from {path}'),
  edit: t('Undoing the edit of {time}, from {path}'),
} as const;

export function addRepairCommand(program: Command): void {
  const repair = program
    .command('repair')
    .description(
      t('rename, delete or edit keys, with a preview, a backup and undo; it changes nothing without --write'),
    );
  const subcommand = (name: string, description: string): Command =>
    repair
      .command(name)
      .description(description)
      .argument('<uri>', t('a Redis URI, such as redis://localhost:6379/0'))
      .option('--write', t('make the changes; without it they are only previewed'))
      .option('--backup-dir <dir>', t('where backups are kept (default: ~/.redis-lens/backups)'), localPath)
      .option('--json', t('print the preview, or the result, as JSON'));

  withServerOptions(
    subcommand('rename', t('rename JDK-serialized and JSON-quoted keys and hash fields to plain strings'))
      .addOption(matchOption())
      .addOption(keyFormatOption())
      .addOption(new Option('--only <names>', t('rename only keys, or only hash fields')).choices(['keys', 'fields']))
      .addOption(evictionOption()),
  ).action((uri: string, options: Options) =>
    onServer(uri, options, (repairer) => runRepair(repairer, 'rename', options)),
  );

  withServerOptions(
    subcommand('delete', t('delete the keys that match a pattern, or in which an audit finds a problem'))
      .addOption(matchOption())
      .addOption(keyFormatOption())
      .option('--rule <id>', t('only keys that an audit reports under this rule'))
      .addOption(workspaceOption(t('the source code, for a rule that compares the data with it')))
      .addOption(valueFormatOption()),
  ).action((uri: string, options: Options) => {
    if (options.match === undefined && options.rule === undefined) {
      throw new Error(t('Say which keys to delete, with --match or --rule. --match "*" is all of them.'));
    }
    if (options.workspace !== undefined && options.rule === undefined) throw new Error(t('--workspace needs --rule.'));
    if (options.valueFormat && options.rule === undefined) throw new Error(t('--value-format needs --rule.'));
    return onServer(uri, options, (repairer) => runRepair(repairer, 'delete', options));
  });

  const editing = (preview: typeof previewSet) => (uri: string, key: string, options: Options) =>
    onServer(uri, options, async (repairer) => finish(repairer, await preview(repairer, key, options), options));
  withServerOptions(
    withSetOptions(subcommand('set', t('change a value or a part of it, and keep its format'))).addOption(
      evictionOption(),
    ),
  ).action(editing(previewSet));
  withServerOptions(withExpireOptions(subcommand('expire', t("set or remove a key's TTL")))).action(
    editing(previewExpire),
  );

  withServerOptions(
    subcommand('undo', t('restore what a repair changed, unless a key has changed since the repair'))
      .addOption(matchOption())
      .argument(
        '[backup]',
        t('a backup file (default: the newest backup of this server that is not undone yet)'),
        localPath,
      )
      .option('--any-server', t('accept a backup of a server at another address'))
      .option('--give-up', t('mark the backup as undone even if some keys were not restored'))
      .addOption(evictionOption()),
  ).action((uri: string, file: string | undefined, options: Options) =>
    onServer(uri, options, (repairer) => runUndo(repairer, file, options)),
  );
}

function evictionOption(): Option {
  return new Option(
    '--allow-eviction',
    t('write even if the server has too little free memory; it may then evict other keys'),
  );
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
    return writeLine(sentences(t('Nothing to change.'), remainingBackups(0)));
  }
  const { path, header } = backup;
  if (header.server !== server && !options.anyServer) {
    throw new Error(
      t('The backup is of {origin}, not of {server}. To restore it here anyway, add --any-server.', {
        origin: header.server,
        server,
      }),
    );
  }
  if (!options.json) {
    const line = fill(UNDOING[header.action], { time: header.takenAt, path });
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
  if (backups.length === 0) throw new Error(t('{folder} has no backup of {server}.', { folder, server }));
  const next = backups.find(({ state }) => state !== 'undone');
  if (!next) return undefined;
  return Backup.open(next.path).catch((error: unknown) => {
    throw new Error(sentences(messageOf(error), t('To go on with the older backups, move it out of its folder.')), {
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

const onProgress: Supervision['onProgress'] = (stage, keys) => showProgress(`${progressText(stage, keys)}…`);
