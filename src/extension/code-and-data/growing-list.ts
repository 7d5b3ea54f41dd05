import * as vscode from 'vscode';
import { messageOf } from '../../util/errors';
import { icon } from '../icon';

interface Button extends vscode.QuickInputButton {
  run: () => unknown;
}

export interface Row extends vscode.QuickPickItem {
  /** Closes the list and acts. */
  run?: () => unknown;
  /** Gives way to further rows, and leaves the list open. */
  more?: () => Promise<Row[]>;
  buttons?: Button[];
}

/** A quick pick that opens at once and is busy until its rows arrive. A failure becomes a row. */
export async function showGrowingList(title: string, placeholder: string, first: () => Promise<Row[]>): Promise<void> {
  const picker = vscode.window.createQuickPick<Row>();
  Object.assign(picker, { title, placeholder, ignoreFocusOut: true });
  const add = async (rows: () => Promise<Row[]>): Promise<void> => {
    picker.busy = true;
    const added = await rows().catch((error: unknown) => [{ label: messageOf(error), iconPath: icon('error') }]);
    picker.items = [...picker.items, ...added];
    picker.busy = false;
  };
  picker.onDidTriggerItemButton(({ button }) => {
    picker.hide();
    void (button as Button).run();
  });
  picker.onDidAccept(() => {
    const [chosen] = picker.selectedItems;
    if (chosen?.more) {
      picker.items = picker.items.filter((row) => row !== chosen);
      void add(chosen.more);
    } else if (chosen?.run) {
      picker.hide();
      void chosen.run();
    }
  });
  picker.onDidHide(() => picker.dispose());
  picker.show();
  await add(first);
}
