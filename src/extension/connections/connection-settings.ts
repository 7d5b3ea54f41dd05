import * as vscode from 'vscode';
import { t } from '../../language/messages';
import { RedisFailure } from '../../redis/failure';
import type { Secrets, Target } from '../../redis/profile';
import {
  entryOf,
  readSavedConnections,
  secretKeyOfSaved,
  unusedName,
  wouldExposePastedUri,
  type SavedConnection,
} from '../../redis/saved-connections';
import { secretKeyOf } from '../../redis/secret-binding';
import { OPENED_FILES_STATE, withOpenedFiles, type OpenedFile, type OpenedKind } from '../../snapshot/opened-files';

export const CONNECTIONS_SETTING = 'redisLens.connections';

export interface NamedTarget extends Target {
  name: string;
}

/** Keeps profiles in settings, their secrets in SecretStorage, and opened files in the workspace's state. */
export class ConnectionSettings {
  private readonly snapshotsChanged = new vscode.EventEmitter<void>();
  readonly onDidChangeSnapshots = this.snapshotsChanged.event;

  constructor(
    private readonly secrets: vscode.SecretStorage,
    private readonly state: vscode.Memento,
  ) {}

  list(): SavedConnection[] {
    const setting = vscode.workspace.getConfiguration().inspect(CONNECTIONS_SETTING);
    const saved = readSavedConnections(setting?.globalValue, setting?.workspaceValue, vscode.workspace.isTrusted);
    return withOpenedFiles(saved, (key) => this.state.get(key, []));
  }

  /** Resolves to its name in the list, where it stands once however often it is opened. */
  async addFile(kind: OpenedKind, path: string, name: string): Promise<string> {
    const listed = (): SavedConnection | undefined => this.list().find(({ snapshot }) => snapshot === path);
    if (!listed()) await this.changeFiles(kind, (files) => [...files, { name, path }]);
    return listed()?.name ?? name;
  }

  removeFile(name: string): Promise<void> {
    const { snapshot: removed, isRdb } = this.find(name) ?? {};
    return this.changeFiles(isRdb ? 'rdb' : 'snapshot', (files) => files.filter(({ path }) => path !== removed));
  }

  setFileDatabase({ snapshot }: SavedConnection, database: number): Promise<void> {
    const changed = (file: OpenedFile): OpenedFile =>
      file.path === snapshot ? { ...file, database: database || undefined } : file;
    return this.changeFiles('rdb', (files) => files.map(changed));
  }

  find(name: string): SavedConnection | undefined {
    return this.list().find((saved) => saved.name === name);
  }

  unusedName(wanted: string): string {
    return unusedName(wanted, (name) => this.find(name) !== undefined);
  }

  /** What to connect to. */
  async withSecrets(saved: SavedConnection): Promise<NamedTarget> {
    const target = await this.draftOf(saved);
    if (!wouldExposePastedUri(target)) return target;
    throw new RedisFailure(
      'configuration',
      t(
        'The user or password holds a pasted URI or command, which would be sent without TLS. Edit the connection, or remove it and add it again.',
      ),
    );
  }

  /** A copy to edit. */
  async draftOf(saved: SavedConnection): Promise<NamedTarget> {
    const { name, profile } = saved;
    const stored = await this.secrets.get(secretKeyOfSaved(saved));
    return { name, profile: structuredClone(profile), secrets: JSON.parse(stored ?? '{}') as Secrets };
  }

  /** Secrets are stored first and dropped last, so that a failure in between loses none. */
  async save({ name, profile, secrets }: NamedTarget, replaced?: SavedConnection): Promise<void> {
    const key = secretKeyOf(name, profile);
    if (Object.values(secrets).some(Boolean)) await this.secrets.store(key, JSON.stringify(secrets));
    else await this.secrets.delete(key);
    await this.splice(replaced, entryOf(name, profile));
    const oldKey = replaced && secretKeyOfSaved(replaced);
    if (oldKey && oldKey !== key) await this.secrets.delete(oldKey);
  }

  async remove(saved: SavedConnection): Promise<void> {
    await this.splice(saved);
    await this.secrets.delete(secretKeyOfSaved(saved));
  }

  private async changeFiles(kind: OpenedKind, change: (files: OpenedFile[]) => OpenedFile[]): Promise<void> {
    const key = OPENED_FILES_STATE[kind];
    await this.state.update(key, change(this.state.get(key, [])));
    this.snapshotsChanged.fire();
  }

  /** Entries that this version cannot read are left as they are. */
  private async splice(replaced: SavedConnection | undefined, ...added: object[]): Promise<void> {
    // The list may have been edited while a dialog was open.
    const current = replaced && this.find(replaced.name);
    const inWorkspace = current?.scope === 'workspace';
    const configuration = vscode.workspace.getConfiguration();
    const setting = configuration.inspect(CONNECTIONS_SETTING);
    const value = (inWorkspace ? setting?.workspaceValue : setting?.globalValue) ?? [];
    if (!Array.isArray(value)) {
      throw new Error(t('The setting {setting} must be a list.', { setting: CONNECTIONS_SETTING }));
    }
    const entries = (value as unknown[]).toSpliced(current?.position ?? value.length, current ? 1 : 0, ...added);
    if (JSON.stringify(entries) === JSON.stringify(value)) return;
    const { Workspace, Global } = vscode.ConfigurationTarget;
    await configuration.update(CONNECTIONS_SETTING, entries, inWorkspace ? Workspace : Global);
  }
}
