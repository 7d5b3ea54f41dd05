import * as vscode from 'vscode';
import type { Secrets, Target } from '../../redis/profile';
import { entryOf, readSavedConnections, unusedName, type SavedConnection } from '../../redis/saved-connections';
import { secretKeyOf } from '../../redis/secret-binding';

export const CONNECTIONS_SETTING = 'redisLens.connections';

export interface NamedTarget extends Target {
  name: string;
}

/** Keeps profiles in settings and their secrets in SecretStorage. */
export class ConnectionSettings {
  constructor(private readonly secrets: vscode.SecretStorage) {}

  list(): SavedConnection[] {
    const setting = vscode.workspace.getConfiguration().inspect(CONNECTIONS_SETTING);
    return readSavedConnections(setting?.globalValue, setting?.workspaceValue, vscode.workspace.isTrusted);
  }

  find(name: string): SavedConnection | undefined {
    return this.list().find((saved) => saved.name === name);
  }

  unusedName(wanted: string): string {
    return unusedName(wanted, (name) => this.find(name) !== undefined);
  }

  async withSecrets({ name, profile }: SavedConnection): Promise<NamedTarget> {
    const stored = await this.secrets.get(secretKeyOf(name, profile));
    return { name, profile: structuredClone(profile), secrets: JSON.parse(stored ?? '{}') as Secrets };
  }

  /** Secrets are stored first and dropped last, so that a failure in between loses none. */
  async save({ name, profile, secrets }: NamedTarget, replaced?: SavedConnection): Promise<void> {
    const key = secretKeyOf(name, profile);
    if (Object.values(secrets).some(Boolean)) await this.secrets.store(key, JSON.stringify(secrets));
    else await this.secrets.delete(key);
    await this.splice(replaced, entryOf(name, profile));
    const oldKey = replaced && secretKeyOf(replaced.name, replaced.profile);
    if (oldKey && oldKey !== key) await this.secrets.delete(oldKey);
  }

  async remove(saved: SavedConnection): Promise<void> {
    await this.splice(saved);
    await this.secrets.delete(secretKeyOf(saved.name, saved.profile));
  }

  /** Entries that this version cannot read are left as they are. */
  private async splice(replaced: SavedConnection | undefined, ...added: object[]): Promise<void> {
    // The list may have been edited while a dialog was open.
    const current = replaced && this.find(replaced.name);
    const inWorkspace = current?.scope === 'workspace';
    const configuration = vscode.workspace.getConfiguration();
    const setting = configuration.inspect(CONNECTIONS_SETTING);
    const value = (inWorkspace ? setting?.workspaceValue : setting?.globalValue) ?? [];
    if (!Array.isArray(value)) throw new Error(`The setting ${CONNECTIONS_SETTING} must be a list.`);
    const entries = (value as unknown[]).toSpliced(current?.position ?? value.length, current ? 1 : 0, ...added);
    if (JSON.stringify(entries) === JSON.stringify(value)) return;
    const { Workspace, Global } = vscode.ConfigurationTarget;
    await configuration.update(CONNECTIONS_SETTING, entries, inWorkspace ? Workspace : Global);
  }
}
