import * as vscode from 'vscode';
import { withIcon } from '../../model/lens-title';
import { countOf, withCommas } from '../../model/quantities';
import { Backup, defaultBackupFolder } from '../../repair/backup';
import type { RepairResult, Supervision } from '../../repair/plan';
import type { RepairPlan, RepairRequest } from '../../repair/preview';
import { Repairer } from '../../repair/repairer';
import type { UndoPlan } from '../../repair/undo';
import { RENAME_WARNING, planTitle, resultSummary, verbOf } from '../../repair/wording';
import { setContext } from '../commands';
import type { Connections } from '../connections';
import type { ChosenKeys } from '../keys/chosen-keys';
import { notificationText } from '../stored-text';
import { withCancel } from '../with-cancel';
import { askToAllowWrites } from './allow-writes';
import { askForBackup } from './pick-backup';
import { connectionAt, pinned, placeLabel, type Place } from './place';
import { ReportDocument } from './report-document';

interface Previewed {
  place: Required<Place>;
  plan: RepairPlan | UndoPlan;
  chosen?: ChosenKeys;
}

const NOTES = {
  rename: [RENAME_WARNING, 'Values and TTLs are kept. A backup is written first.'],
  delete: ['A backup is written first, from which Undo restores.'],
  undo: ['Keys that have been written since the repair are left as they are.'],
} as const;

const NOTHING_TO_DO = {
  rename: 'None of these keys, or their hash fields, has a serialized name.',
  delete: 'There are no such keys.',
  undo: 'Every key is already as the backup has it.',
} as const;

/** Takes one repair at a time from its preview to its result. */
export class Repairs implements vscode.Disposable {
  private readonly document = new ReportDocument();
  private previewed: Previewed | undefined;
  private isApplying = false;

  constructor(private readonly connections: Connections) {}

  async preview(action: RepairRequest['action'], chosen: ChosenKeys): Promise<void> {
    const { find, confirm, only } = chosen;
    const place = pinned(this.connections, chosen);
    const plan = await this.work(place, 'Previewing', false, (repairer, supervision) =>
      repairer.preview({ action, keys: find(repairer.store, supervision.signal), confirm, only }, supervision),
    );
    if (plan) await this.showPreview({ place, plan, chosen });
  }

  async narrow(only: RepairRequest['only']): Promise<void> {
    const { chosen, place } = this.previewed ?? {};
    if (chosen) await this.preview('rename', { ...chosen, ...place, only });
  }

  async previewUndo(where: Place, givenPath?: string): Promise<void> {
    const place = pinned(this.connections, where);
    const { server } = place;
    const path = givenPath ?? (await askForBackup(server));
    if (path === undefined) return;
    const backup = await Backup.open(path);
    if (backup.header.server !== server) {
      const question = `The backup is of ${backup.header.server}. Use it on ${server}?`;
      if (!(await vscode.window.showWarningMessage(question, { modal: true }, 'Preview'))) return;
    }
    const plan = await this.work(place, 'Previewing', false, (repairer, supervision) =>
      repairer.previewUndo(backup, {}, supervision),
    );
    if (plan) await this.showPreview({ place, plan });
  }

  async apply(): Promise<void> {
    const { previewed } = this;
    if (!previewed) throw new Error('No repair is waiting. Preview one from the Keys view.');
    if (this.isApplying) throw new Error('Another repair is still running.');
    const { place, plan } = previewed;
    const { connection } = place;
    if (!(await askToAllowWrites(this.connections, connection))) return;
    const question = `${planTitle(plan)} on ${placeLabel(place)}?`;
    const detail = NOTES[plan.action].join(' ');
    if (!(await vscode.window.showWarningMessage(question, { modal: true, detail }, verbOf(plan.action)))) return;

    this.isApplying = true;
    const result = await this.work(place, planTitle(plan), true, (repairer, supervision) =>
      repairer.apply(plan, defaultBackupFolder(), supervision),
    ).finally(() => (this.isApplying = false));
    if (!result) return;
    if (this.previewed === previewed) await this.discard();
    await vscode.commands.executeCommand('redisLens.refreshKeys', { connection });
    void this.announce(place, result);
  }

  async discard(): Promise<void> {
    await this.setPreviewed(undefined);
    await this.document.close();
  }

  dispose(): void {
    this.document.dispose();
  }

  private async work<Result>(
    place: Place,
    title: string,
    writes: boolean,
    task: (repairer: Repairer, supervision: Required<Supervision>) => Promise<Result>,
  ): Promise<Result | undefined> {
    const saved = connectionAt(this.connections, place);
    return withCancel(title, async (signal, report) => {
      const target = await this.connections.settings.withSecrets(saved);
      const writable = writes && this.connections.isWritable(place.connection);
      const repairer = await Repairer.connect(target, { writable, signal });
      const onProgress: Supervision['onProgress'] = (stage, keys, total) =>
        report(`${stage}, ${total ? `${withCommas(keys)} of ` : ''}${countOf(total ?? keys, 'key')}`);
      try {
        return await task(repairer, { signal, onProgress });
      } finally {
        repairer.close();
      }
    });
  }

  private async showPreview(previewed: Previewed): Promise<void> {
    const { plan } = previewed;
    const { action, changes, skipped } = plan;
    if (changes.length + skipped.length === 0) return void vscode.window.showInformationMessage(NOTHING_TO_DO[action]);
    const canApply = changes.length > 0;
    await this.setPreviewed(canApply ? previewed : undefined);
    const place = placeLabel(previewed.place);
    await this.document.show({
      title: `${verbOf(action)} Preview`,
      notes: canApply
        ? [`${planTitle(plan)} on ${place}. Nothing has changed yet.`, '', ...NOTES[action]]
        : [`Nothing can be changed on ${place}.`],
      changesHeading: `To ${verbOf(action).toLowerCase()}`,
      changes,
      skipped,
      actions: canApply ? actionsOf(plan) : [],
    });
  }

  private async announce(place: Place, result: RepairResult): Promise<void> {
    const { backup, done, skipped, stoppedBecause } = result;
    const summary = resultSummary(result);
    const buttons = backup && (done.length > 0 || stoppedBecause) ? ['Undo', 'Details'] : ['Details'];
    const choice = await (skipped.length > 0 || stoppedBecause
      ? vscode.window.showWarningMessage(notificationText(summary), ...buttons)
      : vscode.window.showInformationMessage(notificationText(summary), ...buttons));
    const undo = {
      title: withIcon('discard', 'Undo…'),
      command: 'redisLens.undoFromBackup',
      arguments: [place.connection, backup, place],
    };
    if (choice === 'Undo') await vscode.commands.executeCommand(undo.command, ...undo.arguments);
    if (choice !== 'Details') return;
    await this.setPreviewed(undefined);
    await this.document.show({
      title: 'Repair Result',
      notes: [summary, ...(backup ? [`The backup is ${backup}`] : [])],
      changesHeading: 'Done',
      changes: done,
      skipped,
      actions: backup ? [undo] : [],
    });
  }

  private async setPreviewed(previewed: Previewed | undefined): Promise<void> {
    this.previewed = previewed;
    await setContext('redisLens.hasRepairPreview', previewed !== undefined);
  }
}

function actionsOf(plan: RepairPlan | UndoPlan): vscode.Command[] {
  // An application may have changed its key serializer and not its hash key serializer, or the reverse.
  const canNarrow =
    plan.action === 'rename' &&
    plan.changes.some(({ target }) => target) &&
    plan.changes.some(({ fields }) => fields > 0);
  const narrowings = [
    { title: 'Keys only', command: 'redisLens.narrowRepair', arguments: ['keys'] },
    { title: 'Fields only', command: 'redisLens.narrowRepair', arguments: ['fields'] },
  ];
  return [
    { title: withIcon('check', `${planTitle(plan)}…`), command: 'redisLens.applyRepair' },
    ...(canNarrow ? narrowings : []),
    { title: 'Discard', command: 'redisLens.discardRepair' },
  ];
}
