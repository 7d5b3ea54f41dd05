import * as vscode from 'vscode';
import { decodeKey } from '../../decode/key-name';
import { lookUp, spellingsOf } from '../../diagnose/find-key';
import { t } from '../../language/messages';
import { formatLabel } from '../../model/formats';
import type { KeyReference, Place } from '../../model/stored-keys';
import { hexOf } from '../../util/bytes';
import { askUntilValid } from '../ask-until-valid';
import type { Connections } from '../connections';
import { connectionIcon, placeOf } from '../connections/connection-labels';
import { pickConnection } from '../connections/pick-connection';
import { rowText } from '../stored-text';

type Choice = vscode.QuickPickItem & KeyReference;

export function nameOf({ keyHex }: KeyReference): string {
  return decodeKey(Buffer.from(keyHex, 'hex')).name;
}

export async function askForKey(
  connections: Connections,
  title: string,
  value = '',
): Promise<KeyReference | undefined> {
  const connection = (await pickConnection(connections, undefined, { preferOpen: true }))?.name;
  if (connection === undefined) return undefined;
  const box = { title, prompt: t('The name of a key on {connection}.', { connection }), value };
  return oneOf(await askUntilValid(box, (name) => spellingsAt(connections, { connection }, name)));
}

export async function askForOtherKey(connections: Connections, key: KeyReference): Promise<KeyReference | undefined> {
  const name = nameOf(key);
  const title = t('Compare {name} With', { name: rowText(name, 80) });
  const elsewhere = connections.settings
    .list()
    .filter((saved) => saved.name !== key.connection)
    .map((saved) => ({
      label: t('The same key on {connection}', { connection: saved.name }),
      description: placeOf(saved),
      iconPath: connectionIcon(saved),
      connection: saved.name,
    }));
  const another = { label: t('$(key) Another key…'), connection: undefined };
  const picked = elsewhere.length > 0 ? await vscode.window.showQuickPick([...elsewhere, another], { title }) : another;
  if (picked?.connection === undefined) return picked && askForKey(connections, title, name);
  const found = await spellingsAt(connections, { connection: picked.connection }, name, key.keyHex);
  return found.find(({ keyHex }) => keyHex === key.keyHex) ?? oneOf(found);
}

/** The keys that have the name, in any spelling or with the bytes `exactHex`. It throws if there is none. */
async function spellingsAt(connections: Connections, where: Place, name: string, exactHex?: string): Promise<Choice[]> {
  const reader = await connections.reader(where.connection);
  const exact = (exactHex === undefined ? [] : [Buffer.from(exactHex, 'hex')]).map((bytes) => ({
    bytes,
    ...decodeKey(bytes),
  }));
  const found = (await lookUp(reader, [...exact, ...spellingsOf(name)])).filter(({ summary }) => summary);
  if (found.length === 0) {
    throw new Error(
      t('{connection} has no key named {name}, plain or serialized.', {
        connection: where.connection,
        name: rowText(name),
      }),
    );
  }
  const place = connections.pinned(where);
  return found.map(({ bytes, format }) => ({
    ...place,
    keyHex: hexOf(bytes),
    label: t('{format} key', { format: formatLabel(format) }),
  }));
}

async function oneOf(found: Choice[] = []): Promise<KeyReference | undefined> {
  return found.length > 1 ? vscode.window.showQuickPick(found, { title: t('Several Keys Have This Name') }) : found[0];
}
