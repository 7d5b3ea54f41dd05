import * as vscode from 'vscode';
import { t } from '../../language/messages';
import { profileProblem } from '../../redis/profile-problem';
import type { ConnectionSettings, NamedTarget } from './connection-settings';
import { fieldsOf, type Field } from './form-fields';

type Row = vscode.QuickPickItem & { field?: Field };

/** Lets the user change a draft in place. Resolves to true once it is valid and they save it. */
export async function editInForm(draft: NamedTarget, settings: ConnectionSettings, title: string): Promise<boolean> {
  const ownName = draft.name;
  const isNameTaken = (name: string): boolean => name !== ownName && settings.find(name) !== undefined;
  for (;;) {
    const problem = profileProblem(draft.profile);
    const rows: Row[] = [
      { label: problem ? `$(warning) ${problem}` : t('$(check) Save and connect') },
      ...Object.entries(fieldsOf(draft, isNameTaken)).flatMap(([section, fields]) => [
        { label: section, kind: vscode.QuickPickItemKind.Separator },
        ...fields.map((field) => ({ label: field.label, description: field.shown, field })),
      ]),
    ];
    const placeHolder = t('Choose a field to change it');
    const picked = await vscode.window.showQuickPick(rows, { title, placeHolder, ignoreFocusOut: true });
    if (!picked) return false;
    if (picked.field) await picked.field.edit();
    else if (!problem) return true;
  }
}
