import * as vscode from 'vscode';
import { escapeGlob } from '../../browse/glob';
import { likeliestUsers, lookUp, spellingsOf, type FoundSpelling } from '../../diagnose/find-key';
import { KeyUses } from '../../diagnose/key-uses';
import { messageOf } from '../../model/errors';
import { escapeBytes } from '../../model/escaped-bytes';
import { formatLabel } from '../../model/formats';
import type { SourceLocation } from '../../model/source';
import type { Connections } from '../connections';
import { icon } from '../icon';
import { openSource } from '../source/open-source';
import type { Sources } from '../source/sources';
import { rowText } from '../stored-text';

const USERS_SHOWN = 3;

interface Row extends vscode.QuickPickItem {
  run?: () => unknown;
  /** The row adds to the list, which therefore stays open. */
  keepsOpen?: boolean;
  buttons?: (vscode.QuickInputButton & { location: SourceLocation })[];
}

/** Asks for the name that the code uses, and shows which of its spellings exist and who writes which. */
export async function findKey(connection: string, connections: Connections, sources: Sources): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const name = await vscode.window.showInputBox({
    title: `Find Key in ${connections.label(connection)}`,
    prompt: 'The name that the code uses, such as user:42',
    value: editor?.selection.isSingleLine ? editor.document.getText(editor.selection) : undefined,
  });
  if (!name) return;

  const picker = vscode.window.createQuickPick<Row>();
  Object.assign(picker, {
    title: `Spellings of ${rowText(name)}`,
    placeholder: 'Pick a key to inspect it',
    ignoreFocusOut: true,
  });
  const add = async (rows: () => Promise<Row[]>): Promise<void> => {
    picker.busy = true;
    const added = await rows().catch((error: unknown) => [{ label: messageOf(error), iconPath: icon('error') }]);
    picker.items = [...picker.items, ...added];
    picker.busy = false;
  };
  picker.onDidTriggerItemButton(({ button }) => {
    picker.hide();
    return openSource((button as NonNullable<Row['buttons']>[number]).location);
  });
  picker.onDidAccept(() => {
    const [row] = picker.selectedItems;
    if (row?.run && !row.keepsOpen) picker.hide();
    return row?.run?.();
  });
  picker.onDidHide(() => picker.dispose());
  picker.show();

  await add(async () => {
    const [store, analysis] = await Promise.all([connections.reader(connection), sources.analysis()]);
    const spellings = spellingsOf(name, analysis && new KeyUses(analysis));
    const found = await lookUp(store, spellings);
    const inspect =
      ({ bytes }: FoundSpelling) =>
      () =>
        vscode.commands.executeCommand('redisLens.inspectKey', {
          connection,
          keyHex: Buffer.from(bytes).toString('hex'),
        });
    // Of the many spellings that were tried, the plain one and those that the code would look for.
    const missed = found.filter(
      ({ summary, users }, position) => !summary && (position === 0 || users.some(({ claimed }) => claimed)),
    );

    const otherDatabases: Row = {
      label: 'Look in the other databases',
      iconPath: icon('database'),
      keepsOpen: true,
      run: () => {
        picker.items = picker.items.filter((row) => row !== otherDatabases);
        return add(async () => {
          const rows: Row[] = [];
          for await (const { database, store: other } of connections.otherDatabases(connection)) {
            const there = (await lookUp(other, spellings)).filter(({ summary }) => summary);
            const choose = (): unknown => vscode.commands.executeCommand('redisLens.chooseDatabase', { connection });
            rows.push(
              ...section(
                `database ${database}`,
                there.map((spelling) => rowOf(spelling, choose)),
              ),
            );
          }
          return rows.length > 0 ? rows : [{ label: 'No other database has it' }];
        });
      },
    };
    const byEnding: Row = {
      label: 'Search every key that ends with this name',
      iconPath: icon('search'),
      run: () =>
        vscode.commands.executeCommand('redisLens.showKeys', { connection, patterns: [`*${escapeGlob(name)}`] }),
    };
    return [
      ...section(
        'exists',
        found.filter(({ summary }) => summary).map((spelling) => rowOf(spelling, inspect(spelling))),
      ),
      ...section(
        'does not exist',
        missed.map((spelling) => rowOf(spelling)),
      ),
      ...section('', [byEnding, otherDatabases]),
    ];
  });
}

function section(label: string, rows: Row[]): Row[] {
  return rows.length === 0 ? [] : [{ label, kind: vscode.QuickPickItemKind.Separator }, ...rows];
}

function rowOf(spelling: FoundSpelling, run?: Row['run']): Row {
  const { bytes, format, summary } = spelling;
  const shown = likeliestUsers(spelling).slice(0, USERS_SHOWN);
  const names = shown.map(({ name }) => name).join(', ');
  const usage = summary ? `Spelt this way by ${names}` : `${names} would look for this, and get null`;
  return {
    // `$(` would begin an icon.
    label: rowText(format === 'string' ? Buffer.from(bytes).toString() : escapeBytes(bytes)).replaceAll('$(', '\\$('),
    description: [format === 'string' ? 'plain' : formatLabel(format), summary?.redisType].filter(Boolean).join(' · '),
    detail: names ? usage : undefined,
    iconPath: icon(summary ? 'key' : 'circle-slash'),
    buttons: shown.flatMap(({ name, location }) =>
      location ? [{ iconPath: icon('go-to-file'), tooltip: `Open ${name}`, location }] : [],
    ),
    run,
  };
}
