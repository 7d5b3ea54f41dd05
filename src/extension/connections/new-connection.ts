import * as vscode from 'vscode';
import { t } from '../../language/messages';
import { messageOf } from '../../util/errors';
import { DEFAULT_PORTS, formatAddress, parseAddress } from '../../redis/address';
import { describeProfile, type Target } from '../../redis/profile';
import { parseRedisUri } from '../../redis/uri';
import { icon } from '../icon';
import { editInForm } from './connection-form';
import type { ConnectionSettings, NamedTarget } from './connection-settings';
import { refuseSecret, validateDatabase } from './form-fields';

const TITLE = t('Add Connection');

interface Way extends vscode.QuickPickItem {
  ask?: () => Target | undefined | Promise<Target | NamedTarget | undefined>;
}

/** Asks the user for a connection, in whichever way they choose. */
export async function askForConnection(settings: ConnectionSettings): Promise<NamedTarget | undefined> {
  const way = await pickWay([
    {
      label: 'URI',
      description: t('redis://, rediss://, redis-sentinel:// or redis-socket://'),
      iconPath: icon('link'),
      ask: askForUri,
    },
    {
      label: t('Host and port'),
      description: t('with user, password and database'),
      iconPath: icon('server'),
      ask: askForFields,
    },
    {
      label: t('All options'),
      description: t('Sentinel, Cluster, replicas, TLS, SSH tunnel'),
      iconPath: icon('settings'),
      ask: async () => {
        const draft = { name: settings.unusedName('Redis'), profile: { nodes: ['localhost:6379'] }, secrets: {} };
        return (await editInForm(draft, settings, TITLE)) ? draft : undefined;
      },
    },
  ]);
  const target = await way?.ask?.();
  return target && { name: settings.unusedName(describeProfile(target.profile)), ...target };
}

/** Text that names none of the ways is taken for the address itself. */
function pickWay(ways: Way[]): Promise<Way | undefined> {
  const picker = vscode.window.createQuickPick<Way>();
  picker.title = TITLE;
  picker.placeholder = t('Type host:port or paste a URI, or choose below');
  picker.ignoreFocusOut = true;
  picker.items = ways;
  const waysFor = (typed: string): Way[] => {
    const named = ways.filter(({ label }) => label.toLowerCase().includes(typed.trim().toLowerCase()));
    return named.length > 0 ? named : [typedAddress(typed)];
  };
  picker.onDidChangeValue((typed) => (picker.items = waysFor(typed)));
  picker.show();
  return new Promise((resolve) => {
    picker.onDidAccept(() => {
      // After quick typing, the row on screen can still be that of an earlier address.
      const offered = waysFor(picker.value);
      const way = offered.length === 1 ? offered[0] : picker.selectedItems[0];
      if (!way?.ask) return;
      resolve(way);
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
  });
}

function typedAddress(typed: string): Way {
  try {
    const target = parseRedisUri(typed);
    const label = t('Connect to {server}', { server: describeProfile(target.profile) });
    const description = target.profile.socket ? '' : target.profile.tls ? t('with TLS') : t('without TLS');
    return { label, description, iconPath: icon('plug'), alwaysShow: true, ask: () => target };
  } catch (error) {
    return { label: messageOf(error), iconPath: icon('warning'), alwaysShow: true };
  }
}

async function askForUri(): Promise<Target | undefined> {
  const uri = await vscode.window.showInputBox({
    title: TITLE,
    prompt: t('Redis URI. Its password goes to secret storage, not to settings.'),
    placeHolder: 'redis://user:password@localhost:6379/0',
    ignoreFocusOut: true,
    validateInput: (typed) => {
      const { ask, label } = typedAddress(typed);
      return ask ? undefined : label;
    },
  });
  return uri === undefined ? undefined : parseRedisUri(uri);
}

async function askForFields(): Promise<Target | undefined> {
  const validPort = (port: string): boolean => /^\d+$/.test(port) && parseAddress(`host:${port}`, 0) !== undefined;
  const portQuestion: vscode.InputBoxOptions = {
    prompt: t('Port'),
    validateInput: (port) => (validPort(port.trim()) ? undefined : t('Enter a number from 1 to 65535.')),
  };
  const questions: vscode.InputBoxOptions[] = [
    {
      prompt: t('Host'),
      value: 'localhost',
      validateInput: (host) => (parseAddress(host.trim(), 1) ? undefined : t('Enter a host name or an IP address.')),
    },
    portQuestion,
    { prompt: t('User. Leave empty for the default user.'), validateInput: refuseSecret },
    { prompt: t('Password. Leave empty for none. It is kept in secret storage.'), password: true },
    { prompt: t('Database'), value: '0', validateInput: (digits) => validateDatabase(digits.trim()) },
  ];
  const answers: string[] = [];
  for (const question of questions) {
    const title = `${TITLE} (${answers.length + 1}/${questions.length})`;
    // A port that was typed with the host is offered again.
    const port = question === portQuestion && parseAddress(answers[0] ?? '', DEFAULT_PORTS.redis)?.port;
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
