import * as vscode from 'vscode';
import { sentences, t } from '../../language/messages';
import { hexOf } from '../../util/bytes';
import { messageOf } from '../../util/errors';
import { withIcon } from '../../wording/lens-title';
import type { Edit } from '../../model/edits';
import type { KeyReference, Place } from '../../model/stored-keys';
import { Backup, defaultBackupFolder } from '../../repair/backup';
import { lacksRoom, type RepairResult, type Supervision, type Walk } from '../../repair/plan';
import { progressText } from '../../repair/progress';
import type { RepairPlan, RepairRequest } from '../../repair/preview';
import { Repairer } from '../../repair/repairer';
import type { UndoPlan } from '../../repair/undo';
import {
  RENAME_WARNING,
  editTitle,
  planTitle,
  resultSummary,
  skipMessage,
  verbOf,
  walkSummary,
} from '../../repair/wording';
import { setContext } from '../commands';
import type { Connections } from '../connections';
import type { ChosenKeys } from '../keys/chosen-keys';
import { notificationText, rowText } from '../stored-text';
import { withCancel } from '../with-cancel';
import { askToAllowWrites, repairableConnection } from './allow-writes';
import { askForBackup } from './pick-backup';
import { ReportDocument } from './report-document';

interface Previewed {
  place: Required<Place>;
  plan: RepairPlan | UndoPlan;
  chosen?: ChosenKeys;
  /** The user has asked for what did not fit. */
  mayEvict?: boolean;
  /** Of an undo that had nothing to write. */
  walk?: Walk;
}

const NOTES = {
  rename: [RENAME_WARNING, t('Values and TTLs are kept. A backup is written first.')],
  delete: [t('A backup is written first, so that you can undo this.')],
  edit: [t('A backup is written first, so that you can undo this.')],
  undo: [t('If a key has changed since the repair, it is left as it is.')],
} as const;

const EVICTION_WARNING = t('The server may evict other keys to make room. Undo cannot bring those back.');
const ALLOW_EVICTION = t('Allow Eviction…');

const UNDO = t('Undo');
const DETAILS = t('Details');

const PREVIEW_TITLES = {
  rename: { title: t('Rename Preview'), changesHeading: t('To rename:') },
  delete: { title: t('Delete Preview'), changesHeading: t('To delete:') },
  edit: { title: t('Change Preview'), changesHeading: t('To change:') },
  undo: { title: t('Restore Preview'), changesHeading: t('To restore:') },
} as const;

const NOTHING_TO_DO = {
  rename: t('None of these keys, or their hash fields, has a serialized name.'),
  delete: t('There are no such keys.'),
  edit: t('The key is already like that, so there is nothing to change.'),
  undo: t('Every key already matches the backup.'),
} as const;

/** Takes one repair at a time from its preview to its result. */
export class Repairs implements vscode.Disposable {
  private readonly document = new ReportDocument(() => void this.setPreviewed(undefined));
  private previewed: Previewed | undefined;
  /** From the click on Apply, through its questions, to its result. */
  private applying: Previewed | undefined;

  constructor(private readonly connections: Connections) {}

  async preview(action: RepairRequest['action'], chosen: ChosenKeys, mayEvict?: boolean): Promise<void> {
    const { find, confirm, only } = chosen;
    const place = this.connections.pinned(chosen);
    const plan = await this.work(place, t('Previewing'), false, (repairer, supervision) =>
      repairer.preview({ action, keys: find(repairer.store, supervision.signal), confirm, only }, supervision),
    );
    if (plan) await this.showPreview({ place, plan, chosen, mayEvict });
  }

  async previewEdit({ keyHex, ...where }: KeyReference, edit: Edit, mayEvict?: boolean): Promise<void> {
    const place = this.connections.pinned(where);
    const key = Buffer.from(keyHex, 'hex');
    const plan = await this.work(place, t('Previewing'), false, (repairer) => repairer.previewEdit({ key, edit }));
    if (plan) await this.showPreview({ place, plan, mayEvict });
  }

  async narrow(only: RepairRequest['only']): Promise<void> {
    const { chosen, place, mayEvict } = this.previewed ?? {};
    if (chosen) await this.preview('rename', { ...chosen, ...place, only }, mayEvict);
  }

  async previewUndo(where: Place, givenPath?: string, mayEvict?: boolean): Promise<void> {
    const place = this.connections.pinned(where);
    const { server } = place;
    repairableConnection(this.connections, place);
    const path = givenPath ?? (await askForBackup(server));
    if (path === undefined) return;
    const backup = await Backup.open(path);
    if (backup.header.server !== server) {
      const question = t('The backup is from {original}. Use it on {server}?', {
        original: backup.header.server,
        server,
      });
      if (!(await vscode.window.showWarningMessage(question, { modal: true }, t('Preview')))) return;
    }
    const previewed = await this.work(place, t('Previewing'), false, async (repairer, supervision) => {
      const plan = await repairer.previewUndo(backup, {}, supervision);
      // With nothing to write there is nothing to confirm, and only the backup's mark changes.
      const { walk } = plan.changes.length === 0 ? await repairer.apply(plan, defaultBackupFolder()) : {};
      return { place, plan, mayEvict, walk };
    });
    if (previewed) await this.showPreview(previewed);
  }

  async apply(): Promise<void> {
    const { previewed, applying } = this;
    if (!previewed) throw new Error(t('No repair is waiting. Preview one from the Keys view.'));
    // The second click of a double click.
    if (applying === previewed) return;
    if (applying) throw new Error(t('Another repair is still running.'));
    this.applying = previewed;
    try {
      if (await this.isConfirmed(previewed)) await this.carryOut(previewed);
    } finally {
      this.applying = undefined;
    }
  }

  async discard(): Promise<void> {
    await this.setPreviewed(undefined);
    await this.document.close();
  }

  dispose(): void {
    this.document.dispose();
  }

  private async isConfirmed(previewed: Previewed): Promise<boolean> {
    const { place, plan } = previewed;
    repairableConnection(this.connections, place);
    if (!(await askToAllowWrites(this.connections, place.connection))) return false;
    const question = t('{action} on {place}?', { action: planTitle(plan), place: placeLabel(place) });
    const edit = editOf(plan);
    const unreadable = (edit?.kind === 'entry' && edit.warnings) || [];
    const edited = edit ? [rowText(editTitle(plan.changes[0]!)), ...unreadable] : [];
    const detail = [...edited, sentences(...warningsOf(previewed))].join('\n\n');
    return Boolean(await vscode.window.showWarningMessage(question, { modal: true, detail }, verbOf(plan.action)));
  }

  private async carryOut(previewed: Previewed): Promise<void> {
    const { place, plan, mayEvict } = previewed;
    const { connection } = place;
    const result = await this.work(place, planTitle(plan), true, (repairer, supervision) =>
      repairer.apply(plan, defaultBackupFolder(), { ...supervision, mayEvict }),
    );
    if (!result) return;
    if (result.done.length > 0 || result.stoppedBecause) this.connections.keysChanged(connection);
    if (this.previewed === previewed) await this.discard();
    await vscode.commands.executeCommand('redisLens.refreshKeys', { connection });
    // The inspector follows a key to its new name.
    const keyHex = editOf(plan) && result.done[0]?.target?.toString('hex');
    if (keyHex) await vscode.commands.executeCommand('redisLens.inspectKey', { ...place, keyHex });
    void this.announce(previewed, result).catch((error: unknown) => {
      void vscode.window.showErrorMessage(notificationText(messageOf(error)));
    });
  }

  private async work<Result>(
    place: Place,
    title: string,
    writes: boolean,
    task: (repairer: Repairer, supervision: Required<Supervision>) => Promise<Result>,
  ): Promise<Result | undefined> {
    const saved = repairableConnection(this.connections, place);
    return withCancel(title, async (signal, report) => {
      const target = await this.connections.settings.withSecrets(saved);
      const writable = writes && this.connections.isWritable(place.connection);
      const repairer = await Repairer.connect(target, { writable, signal });
      const onProgress: Supervision['onProgress'] = (stage, keys, total) => report(progressText(stage, keys, total));
      try {
        return await task(repairer, { signal, onProgress });
      } finally {
        repairer.close();
      }
    });
  }

  private async showPreview(previewed: Previewed): Promise<void> {
    const { plan, walk } = previewed;
    const { action, changes, skipped, notes } = plan;
    const afterword = walk && walkSummary(walk);
    if (changes.length + skipped.length === 0) {
      return void vscode.window.showInformationMessage(sentences(NOTHING_TO_DO[action], afterword));
    }
    const canApply = changes.length > 0;
    await this.setPreviewed(canApply ? previewed : undefined);
    const place = placeLabel(previewed.place);
    await this.document.show({
      ...PREVIEW_TITLES[action],
      notes: canApply
        ? [
            t('{action} on {place}. Nothing has changed yet.', { action: planTitle(plan), place }),
            '',
            ...warningsOf(previewed),
            ...notes,
          ]
        : [sentences(t('Nothing can be changed on {place}.', { place }), afterword), ...notes],
      changes,
      skipped,
      actions: canApply ? actionsOf(plan) : [],
    });
  }

  private async announce({ place, plan, chosen, mayEvict }: Previewed, result: RepairResult): Promise<void> {
    const { backup, done, skipped, stoppedBecause } = result;
    const isFull = lacksRoom(result);
    const edit = editOf(plan);
    const summary =
      edit && skipped[0]
        ? t('The key was not changed: {reason}.', { reason: skipMessage(skipped[0]).replace(/[.。]$/, '') })
        : sentences(resultSummary(result), isFull && t('The server has too little free memory for the rest.'));
    const offersEviction = isFull && !mayEvict && plan.action !== 'delete';
    // The first is drawn as the default.
    const buttons = [...(backup ? [UNDO] : []), DETAILS, ...(offersEviction ? [ALLOW_EVICTION] : [])];
    const choice = await (skipped.length > 0 || stoppedBecause
      ? vscode.window.showWarningMessage(notificationText(summary), ...buttons)
      : vscode.window.showInformationMessage(notificationText(summary), ...buttons));
    const undo = {
      title: withIcon('discard', t('Undo…')),
      command: 'redisLens.undoFromBackup',
      arguments: [place.connection, backup, place],
    };
    if (choice === UNDO) await vscode.commands.executeCommand(undo.command, ...undo.arguments);
    if (choice === ALLOW_EVICTION && plan.action === 'undo') await this.previewUndo(place, plan.backup.path, true);
    if (choice === ALLOW_EVICTION && chosen) await this.preview('rename', { ...chosen, ...place }, true);
    if (choice === ALLOW_EVICTION && edit) {
      await this.previewEdit({ ...place, keyHex: hexOf(plan.changes[0]!.key) }, edit, true);
    }
    if (choice !== DETAILS) return;
    await this.setPreviewed(undefined);
    await this.document.show({
      title: t('Repair Result'),
      notes: [summary, ...(backup ? [t('The backup is {path}', { path: backup })] : [])],
      changesHeading: t('Done:'),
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

function editOf({ action, changes }: Previewed['plan']): Edit | undefined {
  return action === 'edit' ? changes[0]?.edit : undefined;
}

function warningsOf({ plan, mayEvict }: Previewed): string[] {
  return [...NOTES[plan.action], ...(mayEvict ? [EVICTION_WARNING] : [])];
}

function actionsOf(plan: RepairPlan | UndoPlan): vscode.Command[] {
  // An application may have changed its key serializer and not its hash key serializer, or the reverse.
  const canNarrow =
    plan.action === 'rename' &&
    plan.changes.some(({ target }) => target) &&
    plan.changes.some(({ fields }) => fields > 0);
  const narrowings = [
    { title: t('Keys only'), command: 'redisLens.narrowRepair', arguments: ['keys'] },
    { title: t('Fields only'), command: 'redisLens.narrowRepair', arguments: ['fields'] },
  ];
  return [
    { title: withIcon('check', `${planTitle(plan)}…`), command: 'redisLens.applyRepair' },
    ...(canNarrow ? narrowings : []),
    { title: t('Discard'), command: 'redisLens.discardRepair' },
  ];
}

function placeLabel({ connection, server }: Required<Place>): string {
  return connection === server ? server : `${connection} (${server})`;
}
