import * as vscode from 'vscode';
import { t } from '../../language/messages';
import { UnknownHostKey, asFailure } from '../../redis/failure';
import { describeProfile } from '../../redis/profile';
import type { SavedConnection } from '../../redis/saved-connections';
import { countOf } from '../../wording/quantities';
import { notificationText } from '../stored-text';
import { editInForm } from './connection-form';
import { CONNECTIONS_SETTING, type NamedTarget } from './connection-settings';
import type { Connections } from './connections';
import { validateDatabase } from './form-fields';
import { remediesFor } from './remedies';

/** Passwords, keys and certificates are read when a connection opens. */
const NEEDS_NEW_LOGIN = ['password-needed', 'wrong-password', 'tls', 'ssh', 'unknown-host-key'];

/** What the user can do to a connection. */
export class ConnectionActions {
  constructor(private readonly connections: Connections) {}

  /** Also Retry. An open connection dials again by itself, and closing it would cost its watches their messages. */
  async connect(name: string): Promise<void> {
    const state = this.connections.stateOf(name);
    if (state.status !== 'connected' || state.store.takenAt !== undefined) return this.connectAnew(name);
    this.connections.refresh(name);
    const failure = await state.store.countKeys().then(() => undefined, asFailure);
    const isCurrent = this.connections.stateOf(name) === state;
    if (isCurrent && failure && NEEDS_NEW_LOGIN.includes(failure.kind)) await this.connectAnew(name);
  }

  /** Only a failure of this attempt, which the user has just asked for, raises a notification. */
  private async connectAnew(name: string): Promise<void> {
    this.connections.close(name);
    try {
      await this.connections.reader(name);
    } catch (error) {
      const failure = asFailure(error);
      if (failure.kind === 'closed') return;
      const message = notificationText(failure.message);
      void vscode.window.showErrorMessage(message, ...remediesFor(failure)).then((remedy) => {
        if (remedy) void vscode.commands.executeCommand(remedy.command, { connection: name });
      });
    }
  }

  async saveAndConnect(target: NamedTarget, replaced?: SavedConnection): Promise<void> {
    const { settings } = this.connections;
    // A name that is only the old address would now mislead. Open tabs know a connection by its name, so another
    // database keeps it.
    const serverOf = ({ profile }: Pick<NamedTarget, 'profile'>): string =>
      describeProfile({ ...profile, database: 0 });
    const isOutdated =
      replaced && serverOf(replaced) !== serverOf(target) && target.name.replace(/\/\d+$/, '') === serverOf(replaced);
    const name = isOutdated ? settings.unusedName(describeProfile(target.profile)) : target.name;
    await settings.save({ ...target, name }, replaced);
    await this.connectAnew(name);
  }

  async edit(saved: SavedConnection): Promise<void> {
    if (saved.snapshot !== undefined) {
      throw new Error(t('{name} is a file, so it has no settings.', { name: saved.name }));
    }
    if (saved.problem) {
      const file = saved.scope === 'user' ? 'openSettingsJson' : 'openWorkspaceSettingsFile';
      await vscode.commands.executeCommand(`workbench.action.${file}`, { revealSetting: { key: CONNECTIONS_SETTING } });
      return;
    }
    const { settings } = this.connections;
    const draft = await settings.draftOf(saved);
    if (await editInForm(draft, settings, t('Edit {name}', { name: saved.name }))) {
      await this.saveAndConnect(draft, saved);
    }
  }

  async remove(saved: SavedConnection): Promise<void> {
    if (saved.snapshot !== undefined) return this.connections.settings.removeFile(saved.name);
    const detail = t('Its saved passwords are deleted too. Nothing changes on the server.');
    if (
      await vscode.window.showWarningMessage(
        t('Remove {name}?', { name: saved.name }),
        { modal: true, detail },
        t('Remove'),
      )
    ) {
      await this.connections.settings.remove(saved);
    }
  }

  async enterPassword(saved: SavedConnection): Promise<void> {
    const state = this.connections.stateOf(saved.name);
    const forSentinel = state.status === 'failed' && state.failure.role === 'sentinel';
    const user = forSentinel ? saved.profile.sentinelUsername : saved.profile.username;
    const whose = { user: user ?? t('the default user'), server: describeProfile(saved.profile) };
    const password = await vscode.window.showInputBox({
      title: saved.name,
      prompt: notificationText(
        forSentinel ? t('Sentinel password of {user} at {server}', whose) : t('Password of {user} at {server}', whose),
      ),
      password: true,
      ignoreFocusOut: true,
    });
    if (password === undefined) return;
    await this.change(saved, ({ secrets }) => (secrets[forSentinel ? 'sentinelPassword' : 'password'] = password));
  }

  async reviewHostKey(saved: SavedConnection): Promise<void> {
    const state = this.connections.stateOf(saved.name);
    if (state.status !== 'failed' || !(state.failure instanceof UnknownHostKey)) return;
    const { fingerprint } = state.failure;
    const detail = t("Its key is {fingerprint}. Compare it with the fingerprint from the server's administrator.", {
      fingerprint,
    });
    const question = t('Trust the SSH server {server}?', { server: saved.profile.ssh?.server ?? '' });
    if (!(await vscode.window.showWarningMessage(question, { modal: true, detail }, t('Trust')))) return;
    await this.change(saved, ({ profile }) => profile.ssh && (profile.ssh.hostKey = fingerprint));
  }

  async chooseDatabase(saved: SavedConnection, database?: number): Promise<void> {
    if (saved.isRdb) return this.chooseFileDatabase(saved, database);
    const digits =
      database ??
      (await vscode.window.showInputBox({
        title: saved.name,
        prompt: t('Database'),
        value: String(saved.profile.database ?? 0),
        ignoreFocusOut: true,
        validateInput: validateDatabase,
      }));
    if (digits !== undefined) {
      await this.change(saved, ({ profile }) => (profile.database = Number(digits) || undefined));
    }
  }

  private async chooseFileDatabase(saved: SavedConnection, given?: number): Promise<void> {
    const database = given ?? (await this.pickFileDatabase(saved.name));
    if (database === undefined) return;
    await this.connections.settings.setFileDatabase(saved, database);
    if (!this.connections.isConnected(saved.name)) await this.connectAnew(saved.name);
  }

  private async pickFileDatabase(name: string): Promise<number | undefined> {
    const { file } = await this.connections.reader(name);
    const items = [...(file?.databases ?? [])].map(([database, keys]) => ({
      label: t('Database {database}', { database }),
      description: countOf(keys, 'key'),
      database,
    }));
    const placeHolder = items.length > 0 ? t('Choose a database') : t('The file has no keys');
    return (await vscode.window.showQuickPick(items, { title: name, placeHolder }))?.database;
  }

  private async change(saved: SavedConnection, apply: (target: NamedTarget) => void): Promise<void> {
    // Saving would replace an entry that could not be read.
    if (saved.problem || saved.snapshot !== undefined) return this.edit(saved);
    const target = await this.connections.settings.draftOf(saved);
    apply(target);
    await this.saveAndConnect(target, saved);
  }
}
