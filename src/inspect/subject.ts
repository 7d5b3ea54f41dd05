import { findLayout } from '../browse/layouts';
import { decode } from '../decode/decode';
import { decodeKey } from '../decode/key-name';
import { writersOf } from '../decode/writers';
import { hasRespelledTwin, twinsOf } from '../diagnose/find-key';
import { escapeBytes } from '../util/escaped-bytes';
import { opensReversed, type Contents, type KeyHeader } from '../protocol/inspection';
import type { MatchPlace } from '../model/search';
import { COLLECTION_TYPES, STRING_PREVIEW_BYTES, VALUE_TYPES, type KeyStore } from '../model/stored-keys';
import type { EntrySource } from './entry-list';

const NAME_SHOWN_BYTES = 2000;

/** What one read of a subject found. */
export interface SubjectReading {
  key?: KeyHeader;
  contents: Contents;
  value?: Uint8Array;
  entries?: Omit<EntrySource, 'format'>;
}

/** What an inspector shows: a key, a file, or bytes from the clipboard. */
export interface Subject {
  title: string;
  key?: Uint8Array;
  /** The match of a search, on which it opens. */
  target?: MatchPlace;
  /** Undefined where it no longer exists. */
  read(options: { whole: boolean }): Promise<SubjectReading | undefined>;
  /** Resolves to a function that stops watching, or to undefined where changes go unannounced. */
  watch?(onChange: () => void, onInterrupted: (reason: string) => void): Promise<(() => void) | undefined>;
}

export function bytesSubject(title: string, readBytes: () => PromiseLike<Uint8Array>): Subject {
  return { title, read: async () => ({ contents: { kind: 'value' }, value: await readBytes() }) };
}

/** `label` names the connection, and may be asked anew at each read. */
export function keySubject(key: Uint8Array, label: string | (() => string), connect: () => Promise<KeyStore>): Subject {
  return {
    title: decodeKey(key).name,
    key,
    read: async ({ whole }) => readKey(await connect(), key, typeof label === 'string' ? label : label(), whole),
    watch: async (...listeners) => (await connect()).onKeyChange(key, ...listeners),
  };
}

async function readKey(
  reader: KeyStore,
  key: Uint8Array,
  connection: string,
  whole: boolean,
): Promise<SubjectReading | undefined> {
  const description = await reader.describe(key);
  if (!description) return undefined;
  const { redisType, length } = description;
  const { name, format } = decodeKey(key);
  const isCollection = COLLECTION_TYPES.includes(redisType);
  const [firstPage, twins] = await Promise.all([
    isCollection ? reader.readEntries(key, redisType, undefined, opensReversed(redisType)) : undefined,
    twinsOf(reader, { name, format }),
  ]);
  const groups = redisType === 'stream' ? await reader.readStreamGroups(key) : [];
  const shownName = key.subarray(0, NAME_SHOWN_BYTES);
  const header: KeyHeader = {
    ...description,
    connection,
    escapedName: escapeBytes(shownName) + (shownName.length < key.length ? '…' : ''),
    format,
    writers: writersOf(decode(shownName, { format })),
    layout: await findLayout(reader, key, redisType, firstPage?.entries ?? []),
    twins,
    hasRespelledTwin: await hasRespelledTwin(reader, { name, format }),
    live: false,
    groups: groups.map((group) => ({ ...group, name: decodeKey(group.name).name })),
  };

  if (firstPage) {
    const entries = { reader, key, redisType, length: length ?? 0, firstPage, layout: header.layout?.id };
    return { key: header, contents: { kind: 'entries' }, entries };
  }
  if (!VALUE_TYPES.includes(redisType)) return { key: header, contents: { kind: 'unsupported' } };
  const limit = whole ? Math.max(length ?? Infinity, STRING_PREVIEW_BYTES) : STRING_PREVIEW_BYTES;
  const value = await reader.readValue(key, redisType, limit);
  const cut = value.length === limit && (length ?? Infinity) > limit;
  return { key: header, contents: { kind: 'value', shownBytes: cut ? value.length : undefined }, value };
}
