import { decodeKey } from '../decode/key-name';
import { escapeBytes } from '../util/escaped-bytes';
import { messagesOf, VALUE_TYPES, type Entry } from '../model/stored-keys';

/** An entry whose value is JSON already. */
export type WrittenEntry = Omit<Entry, 'value'> & { json: string };

/** A whole collection as JSON. docs/inspector.md gives the shapes. */
export function entriesJson(redisType: string, entries: WrittenEntry[]): string {
  if (VALUE_TYPES.includes(redisType)) return entries[0]!.json;
  switch (redisType) {
    case 'hash':
      return fieldsJson(entries);
    case 'zset':
      return listJson(entries, ({ json, score }) =>
        block('{}', [`"member": ${json}`, `"score": ${scoreJson(score!)}`]),
      );
    case 'stream':
      return listJson(messagesOf(entries), (fields) =>
        block('{}', [`"id": "${fields[0]!.id}"`, `"fields": ${fieldsJson(fields)}`]),
      );
    default:
      return listJson(entries, ({ json }) => json);
  }
}

/** A server lists a hash or a set in an order of its own, which would show as a difference. */
export function inStableOrder(redisType: string, entries: WrittenEntry[]): WrittenEntry[] {
  if (redisType !== 'hash' && redisType !== 'set') return entries;
  return entries
    .map((entry) => ({ entry, name: entry.field ? decodeKey(entry.field).name : entry.json }))
    .sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name))
    .map(({ entry }) => entry);
}

/** If two fields decode to one name, only the plain one keeps it: a JSON parser would drop the other. */
function fieldsJson(entries: WrittenEntry[]): string {
  const names = entries.map(({ field }) => decodeKey(field!).name);
  const uses = new Map<string, number>();
  for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
  const members = entries.map(({ field, json }, position) => {
    const name = names[position]!;
    const keepsName = uses.get(name) === 1 || Buffer.from(name).equals(field!);
    return `${JSON.stringify(keepsName ? name : escapeBytes(field!))}: ${json}`;
  });
  return block('{}', members);
}

/** Redis prints a score as JSON does, but for the infinities. */
function scoreJson(score: string): string {
  return score.endsWith('inf') ? `"${score}"` : score;
}

function listJson<Item>(items: Item[], jsonOfItem: (item: Item) => string): string {
  return block('[]', items.map(jsonOfItem));
}

function block([open, close]: '{}' | '[]', members: string[]): string {
  return `${open}\n  ${members.join(',\n').replaceAll('\n', '\n  ')}\n${close}`;
}
