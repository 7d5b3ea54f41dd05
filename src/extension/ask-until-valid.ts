import * as vscode from 'vscode';
import { messageOf } from '../util/errors';
import { notificationText } from './stored-text';

/**
 * An input box that runs `accept` on Enter. If that throws, the box stays open with the reason and what was typed.
 * Resolves to undefined on Escape.
 */
export function askUntilValid<Result>(
  options: Partial<Pick<vscode.InputBox, 'title' | 'prompt' | 'value' | 'valueSelection'>>,
  accept: (typed: string) => Result | Promise<Result>,
): Promise<Result | undefined> {
  const box = Object.assign(vscode.window.createInputBox(), options, { ignoreFocusOut: true });
  let result: Result | undefined;
  box.onDidChangeValue(() => (box.validationMessage = undefined));
  box.onDidAccept(async () => {
    if (box.busy) return;
    box.busy = true;
    try {
      result = await accept(box.value);
      box.hide();
    } catch (error) {
      box.validationMessage = notificationText(messageOf(error));
      box.busy = false;
    }
  });
  box.show();
  return new Promise((resolve) =>
    box.onDidHide(() => {
      resolve(result);
      box.dispose();
    }),
  );
}
