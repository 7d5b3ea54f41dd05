import * as vscode from 'vscode';
import { LanguageClient, State, TransportKind } from 'vscode-languageclient/node';
import { currentLanguage } from '../../language/messages';
import { ANALYSIS_CHANGED, TRUST_GRANTED } from '../../protocol/language-contract';
import { SOURCE_FILES } from './source-files';

/** Those that the server needs. */
const SETTINGS = [
  'redisLens.rules',
  'redisLens.readJars',
  'redisLens.compareWith',
  'java.configuration.maven.userSettings',
];

export async function startLanguageClient(
  context: vscode.ExtensionContext,
  log: vscode.LogOutputChannel,
  onChange: () => void,
): Promise<LanguageClient> {
  // A folder that is moved or deleted is reported alone, and may have any name. The server knows which paths matter.
  const sources = vscode.workspace.createFileSystemWatcher('**/*');
  context.subscriptions.push(sources);
  const client = new LanguageClient(
    'redisLens',
    'Redis Serialization Lens',
    {
      module: context.asAbsolutePath('dist/server.js'),
      args: ['--lang', currentLanguage()],
      transport: TransportKind.ipc,
    },
    {
      documentSelector: [SOURCE_FILES],
      outputChannel: log,
      initializationOptions: () => ({ ...initialSettings(), isTrusted: vscode.workspace.isTrusted }),
      synchronize: { fileEvents: sources, configurationSection: SETTINGS },
    },
  );
  client.onNotification(ANALYSIS_CHANGED, onChange);
  await client.start();
  context.subscriptions.push(vscode.workspace.onDidGrantWorkspaceTrust(() => client.sendNotification(TRUST_GRANTED)));
  // A server that is restarted after a crash does not know what changed in between.
  client.onDidChangeState(({ newState }) => newState === State.Running && onChange());
  return client;
}

function initialSettings(): object {
  const [rules, readJars, compareWith, userSettings] = SETTINGS.map((name) =>
    vscode.workspace.getConfiguration().get(name),
  );
  return { rules, readJars, compareWith, java: { configuration: { maven: { userSettings } } } };
}
