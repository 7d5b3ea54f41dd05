import * as vscode from 'vscode';
import { escapeGlob } from '../../browse/glob';
import { likeliestUsers, lookUp, spellingsOf, type FoundSpelling } from '../../diagnose/find-key';
import { KeyUses } from '../../diagnose/key-uses';
import { t } from '../../language/messages';
import { hexOf } from '../../util/bytes';
import { escapeBytes } from '../../util/escaped-bytes';
import { formatLabel } from '../../model/formats';
import type { Place } from '../../model/stored-keys';
import type { Connections } from '../connections';
import { icon } from '../icon';
import { openSource } from '../source/open-source';
import type { Sources } from '../source/sources';
import { rowText } from '../stored-text';
import { showGrowingList, type Row } from './growing-list';

const USERS_SHOWN = 3;

/** Asks for the name that the code uses, and shows which of its spellings exist and who writes which. */
export async function findKey(connection: string, connections: Connections, sources: Sources): Promise<void> {
  const place = connections.pinned({ connection });
  const editor = vscode.window.activeTextEditor;
  const name = await vscode.window.showInputBox({
    title: t('Find Key in {connection}', { connection: connections.label(connection) }),
    prompt: t('The name that the code uses, such as user:42'),
    value: editor?.selection.isSingleLine ? editor.document.getText(editor.selection) : undefined,
    ignoreFocusOut: true,
  });
  if (!name) return;

  await showGrowingList(t('Keys Named {name}', { name: rowText(name) }), t('Pick a key to inspect it'), async () => {
    const [store, analysis] = await Promise.all([connections.readerAt(place), sources.analysis()]);
    const spellings = spellingsOf(name, analysis && new KeyUses(analysis));
    const byEnding: Row = {
      label: t('Search every key that ends with this name'),
      iconPath: icon('search'),
      run: () => vscode.commands.executeCommand('redisLens.showKeys', { ...place, patterns: [`*${escapeGlob(name)}`] }),
    };
    const elsewhere: Row = {
      label: t('Look in the other databases'),
      iconPath: icon('database'),
      more: () => rowsInOtherDatabases(connection, connections, spellings),
    };
    // A snapshot holds one database, and says nothing of the others.
    const further = store.takenAt === undefined || store.file ? [byEnding, elsewhere] : [byEnding];
    return [...rowsOf(place, await lookUp(store, spellings)), ...section('', further)];
  });
}

function existingRows(place: Place, found: FoundSpelling[]): Row[] {
  const inspect = ({ bytes }: FoundSpelling): unknown =>
    vscode.commands.executeCommand('redisLens.inspectKey', { ...place, keyHex: hexOf(bytes) });
  return found.filter(({ summary }) => summary).map((spelling) => rowOf(spelling, () => inspect(spelling)));
}

function rowsOf(place: Place, found: FoundSpelling[]): Row[] {
  // Of the many spellings that were tried, the plain one and those that the code would look for.
  const missed = found
    .filter(({ summary, users }, position) => !summary && (position === 0 || users.some(({ claimed }) => claimed)))
    .map((spelling) => rowOf(spelling));
  return [...section(t('exists'), existingRows(place, found)), ...section(t('does not exist'), missed)];
}

async function rowsInOtherDatabases(
  connection: string,
  connections: Connections,
  spellings: ReturnType<typeof spellingsOf>,
): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const { database, store } of connections.otherDatabases(connection)) {
    rows.push(
      ...section(
        t('database {database}', { database }),
        existingRows({ connection, database }, await lookUp(store, spellings)),
      ),
    );
  }
  return rows.length > 0 ? rows : [{ label: t('No other database has it') }];
}

function section(label: string, rows: Row[]): Row[] {
  return rows.length === 0 ? [] : [{ label, kind: vscode.QuickPickItemKind.Separator }, ...rows];
}

function rowOf(spelling: FoundSpelling, run?: Row['run']): Row {
  const { bytes, format, summary } = spelling;
  const shown = likeliestUsers(spelling).slice(0, USERS_SHOWN);
  const names = shown.map(({ name }) => name).join(', ');
  const writers = shown.some(({ claimed }) => claimed)
    ? t('Written in this form by {names}', { names })
    : t('No call uses this name. {names} could write it in this form', { names });
  const usage = summary ? writers : t('{names} would look for this, and get null', { names });
  return {
    // `$(` would begin an icon.
    label: rowText(format === 'string' ? Buffer.from(bytes).toString() : escapeBytes(bytes)).replaceAll('$(', '\\$('),
    description: [format === 'string' ? t('plain') : formatLabel(format), summary?.redisType]
      .filter(Boolean)
      .join(' · '),
    detail: names ? usage : undefined,
    iconPath: icon(summary ? 'key' : 'circle-slash'),
    buttons: shown.flatMap(({ name, location }) =>
      location
        ? [{ iconPath: icon('go-to-file'), tooltip: t('Open {name}', { name }), run: () => openSource(location) }]
        : [],
    ),
    run,
  };
}
