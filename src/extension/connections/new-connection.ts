import * as vscode from 'vscode';
import { messageOf } from '../../model/errors';
import { DEFAULT_PORTS, formatAddress, parseAddress } from '../../redis/address';
import { describeProfile, type Target } from '../../redis/profile';
import { parseRedisUri } from '../../redis/uri';
import { editInForm } from './connection-form';
import type { ConnectionSettings, NamedTarget } from './connection-settings';
import { validateDatabase } from './form-fields';

const TITLE = 'Add Connection';

/** Asks the user for a connection, in whichever way they choose. */
export async function askForConnection(settings: ConnectionSettings): Promise<NamedTarget | undefined> {
  const named = (target: Target | undefined): NamedTarget | undefined =>
    target && { ...target, name: settings.unusedName(describeProfile(target.profile)) };
  const ways = [
    {
      label: '$(link) URI',
      description: 'redis://, rediss://, redis-sentinel:// or redis-socket://',
      ask: async () => named(await askForUri()),
    },
    {
      label: '$(server) Host and port',
      description: 'with user, password and database',
      ask: async () => named(await askForFields()),
    },
    {
      label: '$(settings) All options',
      description: 'Sentinel, Cluster, replicas, TLS, SSH tunnel',
      ask: async () => {
        const draft = { name: settings.unusedName('Redis'), profile: { nodes: ['localhost:6379'] }, secrets: {} };
        return (await editInForm(draft, settings, TITLE)) ? draft : undefined;
      },
    },
  ];
  return (await vscode.window.showQuickPick(ways, { title: TITLE }))?.ask();
}

async function askForUri(): Promise<Target | undefined> {
  const uri = await vscode.window.showInputBox({
    title: TITLE,
    prompt: 'Redis URI. Its password goes to secret storage, not to settings.',
    placeHolder: 'redis://user:password@localhost:6379/0',
    ignoreFocusOut: true,
    validateInput(typed) {
      try {
        parseRedisUri(typed);
        return undefined;
      } catch (error) {
        return messageOf(error);
      }
    },
  });
  return uri === undefined ? undefined : parseRedisUri(uri);
}

async function askForFields(): Promise<Target | undefined> {
  const validPort = (port: string): boolean => /^\d+$/.test(port) && parseAddress(`host:${port}`, 0) !== undefined;
  const questions: vscode.InputBoxOptions[] = [
    {
      prompt: 'Host',
      value: 'localhost',
      validateInput: (host) => (parseAddress(host.trim(), 1) ? undefined : 'Enter a host name or an IP address.'),
    },
    {
      prompt: 'Port',
      validateInput: (port) => (validPort(port.trim()) ? undefined : 'Enter a number from 1 to 65535.'),
    },
    { prompt: 'User, or nothing for the default user' },
    { prompt: 'Password, or nothing. It is kept in secret storage.', password: true },
    { prompt: 'Database', value: '0', validateInput: (digits) => validateDatabase(digits.trim()) },
  ];
  const answers: string[] = [];
  for (const question of questions) {
    const title = `${TITLE} (${answers.length + 1}/${questions.length})`;
    // A port that was typed with the host is offered again.
    const port = question.prompt === 'Port' && parseAddress(answers[0] ?? '', DEFAULT_PORTS.redis)?.port;
    const value = port ? String(port) : question.value;
    const answer = await vscode.window.showInputBox({ ...question, value, title, ignoreFocusOut: true });
    if (answer === undefined) return undefined;
    answers.push(question.password ? answer : answer.trim());
  }
  const [host = '', port, username, password, database] = answers;
  const node = formatAddress({ host: parseAddress(host, 1)?.host ?? host, port: Number(port) });
  return {
    profile: { nodes: [node], username: username || undefined, database: Number(database) || undefined },
    secrets: { password: password || undefined },
  };
}
