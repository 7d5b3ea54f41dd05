import * as vscode from 'vscode';
import { promptWord, shellWords } from '../../browse/copied-names';
import type { IndexedKey } from '../../browse/key-index';
import { t } from '../../language/messages';
import { countOf } from '../../wording/quantities';

const MESSAGE_MS = 5000;

export function copyNames(keys: IndexedKey[]): Promise<void> {
  return copy(keys.map(({ name }) => name).join('\n'), t('Copied {names}', { names: countOf(keys.length, 'name') }));
}

export function copyForPrompt(keys: IndexedKey[]): Promise<void> {
  const text = keys.map(({ bytes }) => promptWord(bytes)).join(' ');
  return copy(
    text,
    t('Copied {names} for the prompt of redis-cli, not for a shell', { names: countOf(keys.length, 'name') }),
  );
}

export async function copyForShell(keys: IndexedKey[]): Promise<void> {
  const { text, needsQuotedInput } = shellWords(keys.map(({ bytes }) => bytes));
  await copy(text, t('Copied {names} for bash or zsh', { names: countOf(keys.length, 'name') }));
  if (!needsQuotedInput) return;
  void vscode.window.showInformationMessage(
    t(
      'Paste after "redis-cli --quoted-input GET". The option is needed because a shell cannot pass the zero byte in this name.',
    ),
  );
}

async function copy(text: string, message: string): Promise<void> {
  await vscode.env.clipboard.writeText(text);
  vscode.window.setStatusBarMessage(message, MESSAGE_MS);
}
