import * as vscode from 'vscode';
import { t } from '../../language/messages';
import { messageOf } from '../../util/errors';
import { secretKeyOf } from '../../redis/secret-binding';
import type { ConfigurationFile, FoundConnection } from '../../workspace/connections/discover';
import { setContext } from '../commands';
import { icon } from '../icon';
import { onFilesChanging } from '../source/watch-files';
import { notificationText, rowText } from '../stored-text';
import type { ConnectionSettings, NamedTarget } from './connection-settings';

const CONFIGURATION_FILES = '**/{application,bootstrap}*.{properties,yml,yaml}';
const BUILD_OUTPUT = '**/{target,build,out,bin,node_modules,.git}/**';
const MAX_FILES = 2000;
const MAX_FILE_BYTES = 256 * 1024;

/** The connections in the workspace's Spring configuration that are not saved yet, and the view that offers them. */
export class FoundConnections implements vscode.TreeDataProvider<FoundConnection>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly subscriptions: vscode.Disposable[] = [this.changed];
  private found: Promise<FoundConnection[]> | undefined;

  constructor(
    private readonly settings: ConnectionSettings,
    private readonly log: vscode.LogOutputChannel,
  ) {}

  /** The first call searches the workspace, and from then on it is followed. */
  async getChildren(): Promise<FoundConnection[]> {
    if (!this.found) this.followWorkspace();
    const found = await (this.found ??= this.search());
    return found.filter((connection) => !this.isSaved(connection));
  }

  getTreeItem(found: FoundConnection): vscode.TreeItem {
    return {
      label: rowText(found.name),
      description: rowText(found.summary),
      tooltip: t('Add {server}\nFrom {path}', { server: found.summary, path: found.path }),
      iconPath: icon('add'),
      command: { title: t('Add'), command: 'redisLens.addFoundConnection', arguments: [found] },
    };
  }

  /** Shows the view while it has something to offer. */
  async refresh(): Promise<void> {
    const offered = await this.getChildren();
    // In this order. If the change comes after the view appears, VS Code 1.93 keeps rows whose commands it has dropped.
    this.changed.fire(undefined);
    await setContext('redisLens.hasFoundConnections', offered.length > 0);
  }

  /** Asks for whatever the files leave open. */
  async complete(found: FoundConnection): Promise<NamedTarget | undefined> {
    const answers = new Map<string, string>();
    for (const { name, property, isSecret } of found.questions) {
      const prompt = notificationText(
        name === property
          ? t('The value of {name}', { name })
          : t('The value of {name}, for {property}', { name, property }),
      );
      const title = t('Add {name}: {server}', { name: found.name, server: found.summary });
      const answer = await vscode.window.showInputBox({ title, prompt, password: isSecret, ignoreFocusOut: true });
      if (answer === undefined) return undefined;
      answers.set(name, answer);
    }
    try {
      return { ...found.resolve(answers), name: this.settings.unusedName(found.name) };
    } catch (error) {
      void vscode.window.showErrorMessage(
        notificationText(t('{name} was not added. {reason}', { name: found.name, reason: messageOf(error) })),
      );
      return undefined;
    }
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private isSaved(found: FoundConnection): boolean {
    const saved = this.settings.list();
    if (found.questions.length > 0) return saved.some(({ name }) => name === found.name);
    const { profile } = found.resolve(new Map());
    const server = secretKeyOf('', profile);
    return saved.some((it) => secretKeyOf('', it.profile) === server && it.profile.database === profile.database);
  }

  private followWorkspace(): void {
    const searchAgain = (): void => {
      this.found = this.search();
      void this.refresh();
    };
    this.subscriptions.push(
      onFilesChanging(CONFIGURATION_FILES, searchAgain),
      vscode.workspace.onDidGrantWorkspaceTrust(searchAgain),
    );
  }

  private async search(): Promise<FoundConnection[]> {
    if (!vscode.workspace.isTrusted) return [];
    const uris = await vscode.workspace.findFiles(CONFIGURATION_FILES, BUILD_OUTPUT, MAX_FILES);
    if (uris.length === 0) return [];
    const { discoverConnections } = await import('../../workspace/connections/discover');
    const files = (await Promise.all(uris.map((uri) => this.read(uri)))).flat();
    const { connections, problems } = await discoverConnections(files);
    for (const { path, reason } of problems) {
      this.log.warn(t('No connection was read from {path}. {reason}', { path, reason }));
    }
    return connections;
  }

  private async read(uri: vscode.Uri): Promise<ConfigurationFile[]> {
    const path = vscode.workspace.asRelativePath(uri, true);
    try {
      if ((await vscode.workspace.fs.stat(uri)).size > MAX_FILE_BYTES) throw new Error(t('It is larger than 256 KiB.'));
      return [{ path, bytes: await vscode.workspace.fs.readFile(uri) }];
    } catch (error) {
      this.log.warn(t('No connection was read from {path}. {reason}', { path, reason: messageOf(error) }));
      return [];
    }
  }
}
