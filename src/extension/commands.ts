import * as vscode from 'vscode';
import { messageOf } from '../util/errors';
import { notificationText } from './stored-text';

type Handler = (...args: never[]) => unknown;

/** Registers commands by their ids. One that throws says why in a notification. */
export function registerCommands({ subscriptions }: vscode.ExtensionContext, commands: Record<string, Handler>): void {
  for (const [id, run] of Object.entries(commands)) {
    const runAndReport = async (...args: never[]): Promise<void> => {
      try {
        await run(...args);
      } catch (error) {
        void vscode.window.showErrorMessage(notificationText(messageOf(error)));
      }
    };
    subscriptions.push(vscode.commands.registerCommand(id, runAndReport));
  }
}

/** Sets a key that the `when` clauses in package.json test. */
export async function setContext(key: `redisLens.${string}`, value: boolean): Promise<void> {
  await vscode.commands.executeCommand('setContext', key, value);
}
