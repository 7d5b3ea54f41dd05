import { t } from '../language/messages';
import { JSON_TYPE } from '../model/stored-keys';
import { RdbDamage } from './damage';
import type { RdbReader } from './reader';

const NAME_LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const ITEM = { end: 0, signed: 1, unsigned: 2, float: 3, double: 4, string: 5 };

/** What TYPE says of a module's value: nine letters of six bits each, above the version of its encoding. */
export function readModuleType(reader: RdbReader): string {
  const id = reader.exactLength();
  const name = Array.from({ length: 9 }, (_, at) => NAME_LETTERS[Number((id >> BigInt(58 - 6 * at)) & 63n)]).join('');
  if (name !== JSON_TYPE) return name;
  // RedisJSON 1 stored a tree of its own, where later versions store the text.
  const { position } = reader;
  const isText = reader.length() === ITEM.string;
  reader.seek(position);
  return isText ? name : `${name} 1`;
}

export function readJsonDocument(reader: RdbReader, maxBytes: number): Buffer {
  reader.skipLengths(2);
  return reader.string(maxBytes);
}

/** Each item of a module's data names its own kind. False after the last. */
export function skipModuleItem(reader: RdbReader): boolean {
  const kind = reader.length();
  if (kind === ITEM.signed || kind === ITEM.unsigned) reader.length();
  else if (kind === ITEM.float || kind === ITEM.double) reader.skip(kind === ITEM.float ? 4 : 8);
  else if (kind === ITEM.string) reader.skipString();
  else if (kind !== ITEM.end) throw new RdbDamage(t("a module's data is malformed"));
  return kind !== ITEM.end;
}

export function skipModuleItems(reader: RdbReader): void {
  while (skipModuleItem(reader));
}
