import { Option, type Command } from 'commander';
import { compileKeyFilter, globFilter, type KeyFilter } from '../browse/key-filter';
import { decodeKey } from '../decode/key-name';
import { FORMATS } from '../decode/registry';
import { type Format } from '../model/formats';
import { chunksOf } from '../model/lists';
import { countOf } from '../model/quantities';
import { Backup, defaultBackupFolder, listBackups } from '../repair/backup';
import { keysOfRule } from '../repair/keys-of-rule';
import type { Change, Plan, RepairResult, Skip, Supervision } from '../repair/plan';
import type { RepairPlan, RepairRequest } from '../repair/preview';
import type { Repairer } from '../repair/repairer';
import type { UndoPlan } from '../repair/undo';
import { RENAME_WARNING, changeLine, planTitle, resultSummary, skipLine, skipMessage } from '../repair/wording';
import { selectKeys, type KeyBatches } from '../browse/select-keys';
import { snapshotPathOf } from '../snapshot/snapshot-path';
import { interruptibly, showProgress } from './interruption';
import { EXIT, printable, raiseExitStatus, styled, writeLine } from './output';
import { targetOf, withServerOptions, type ServerOptions } from './server-options';
import { openWorkspace } from './workspace';

interface Options extends ServerOptions {
  write?: boolean;
  json?: boolean;
  backupDir?: string;
  match?: string;
  format?: Format;
  only?: RepairRequest['only'];
  rule?: string;
  workspace?: string;
  anyServer?: boolean;
}

type Preview = (repairer: Repairer, supervision: Supervision) => Promise<RepairPlan | UndoPlan>;

const LINES_PER_WRITE = 1000;

export function addRepairCommand(program: Command): void {
  const repair = program
    .command('repair')
    .description('rename or delete keys, with a preview, a backup and undo; it changes nothing without --write');
  const subcommand = (name: string, description: string): Command =>
    repair
      .command(name)
      .description(description)
      .argument('<uri>', 'a Redis URI, as Lettuce reads it')
      .option('--write', 'make the changes; without it they are only previewed')
      .option('--match <glob>', 'only keys whose decoded name matches, however it is serialized')
      .option('--backup-dir <dir>', 'where backups are kept (default: ~/.redis-lens/backups)')
      .option('--json', 'print the preview, or the result, as JSON');
  const format = (): Option =>
    new Option('--format <format>', 'only keys whose name is in this format').choices(FORMATS);

  withServerOptions(
    subcommand('rename', 'give JDK-serialized and JSON-quoted keys and hash fields their plain spelling')
      .addOption(format())
      .addOption(new Option('--only <names>', 'rename only keys, or only hash fields').choices(['keys', 'fields'])),
  ).action((uri: string, options: Options) => run(uri, options, previewOf('rename', options)));

  withServerOptions(
    subcommand('delete', 'delete the keys that match, or those of an audit finding')
      .addOption(format())
      .option('--rule <id>', 'only keys in which an audit finds this fault')
      .option('--workspace <dir>', 'the source code, for a rule that compares the data with it'),
  ).action((uri: string, options: Options) => {
    if (options.match === undefined && options.rule === undefined) {
      throw new Error("Say which keys to delete, with --match or --rule. --match '*' is all of them.");
    }
    if (options.workspace !== undefined && options.rule === undefined) throw new Error('--workspace goes with --rule.');
    return run(uri, options, previewOf('delete', options));
  });

  withServerOptions(
    subcommand('undo', 'put back what a repair changed, except where it has been written since')
      .argument('[backup]', "a backup file (default: this server's newest)")
      .option('--any-server', 'accept a backup that was taken at another address'),
  ).action((uri: string, file: string | undefined, options: Options) => run(uri, options, undoOf(file, options)));
}

function previewOf(action: RepairRequest['action'], options: Options): Preview {
  return async (repairer, supervision) => {
    const keys = await chosenKeys(repairer, options, supervision);
    return repairer.preview({ action, keys, only: options.only }, supervision);
  };
}

async function chosenKeys({ store }: Repairer, options: Options, { signal }: Supervision): Promise<KeyBatches> {
  const { rule, workspace } = options;
  if (rule === undefined) return selectKeys(store, filterOf(options));
  const code = workspace === undefined ? undefined : await openWorkspace(workspace);
  const matches = compileKeyFilter(filterOf(options));
  const keys = await keysOfRule(store, rule, { match: options.match, code, signal });
  if (keys.length === 0) {
    const hint = code ? '' : ' A rule that compares data with code needs --workspace.';
    process.stderr.write(`redis-lens: An audit finds no ${printable(rule)}.${hint}\n`);
  }
  return [keys.filter((key) => matches(decodeKey(key), key))];
}

function filterOf({ match, format }: Options): KeyFilter {
  return { ...globFilter(match), format };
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
    if (!options.json) await writeLine(printable(`Undoing the ${action} of ${takenAt}, from ${path}`));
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
    if (!options.json) await printPlan(plan, options.write === true);
    const folder = options.backupDir ?? defaultBackupFolder();
    const result = options.write
      ? await interruptibly((signal) => repairer.apply(plan, folder, { signal, onProgress }))
      : undefined;

    if ((result ?? plan).skipped.length > 0) raiseExitStatus(EXIT.findings);
    if (result?.stoppedBecause) raiseExitStatus(EXIT.failed);
    if (options.json) await writeLine(printable(JSON.stringify(reportJson(plan, result))));
    else if (result) await printResult(plan, result);
  } finally {
    repairer.close();
  }
}

async function printPlan(plan: Plan, willWrite: boolean): Promise<void> {
  const { action, changes, skipped } = plan;
  await printList(changes.length > 0 ? `${planTitle(plan)}:` : 'Nothing to change.', changes, changeLine);
  if (skipped.length > 0) await printList('Skipped:', skipped, skipLine);
  if (changes.length === 0) return;
  if (action === 'rename') await writeLine(styled('yellow', RENAME_WARNING));
  if (!willWrite) await writeLine('This is a preview. To make these changes, add --write.');
}

async function printResult(plan: Plan, result: RepairResult): Promise<void> {
  if (plan.changes.length === 0) return;
  const late = result.skipped.slice(plan.skipped.length);
  if (late.length > 0) await printList('Skipped after all:', late, skipLine);
  await writeLine(styled('bold', printable(resultSummary(result))));
  if (result.backup) await writeLine(printable(`The backup, for redis-lens repair undo, is ${result.backup}`));
}

async function printList<Item>(heading: string, items: Item[], lineOf: (item: Item) => string): Promise<void> {
  await writeLine(styled('bold', heading));
  for (const chunk of chunksOf(items, LINES_PER_WRITE)) {
    await writeLine(chunk.map((item) => `  ${printable(lineOf(item))}`).join('\n'));
  }
}

function reportJson(plan: Plan, result: RepairResult | undefined): object {
  const nameJson = (key: Buffer): object => {
    const { name, format } = decodeKey(key);
    return { key: name, keyFormat: format, hex: key.toString('hex') };
  };
  const changeJson = ({ kind, key, target, redisType, fields }: Change): object => ({
    ...nameJson(key),
    kind,
    redisType,
    targetHex: target?.toString('hex'),
    fields,
  });
  const skipJson = (skip: Skip): object => ({
    ...nameJson(skip.key),
    field: skip.field && decodeKey(skip.field).name,
    reason: skip.reason,
    message: skipMessage(skip),
  });
  return {
    action: plan.action,
    written: result !== undefined,
    complete: !result?.stoppedBecause,
    stoppedBecause: result?.stoppedBecause,
    backup: result?.backup,
    warning: plan.action === 'rename' ? RENAME_WARNING : undefined,
    changes: (result?.done ?? plan.changes).map(changeJson),
    skipped: (result ?? plan).skipped.map(skipJson),
  };
}
