import type { Command } from 'commander';
import { readContents, type KeyContents } from '../browse/key-contents';
import { endOfFolder } from '../browse/segments';
import { decode } from '../decode/decode';
import { decodeKey, keySpellings } from '../decode/key-name';
import { toJson } from '../decode/to-json';
import type { Decoded } from '../model/decoded';
import { escapeBytes } from '../model/escaped-bytes';
import { isProblem } from '../model/findings';
import { formatLabel } from '../model/formats';
import { byteSize, countOf, duration } from '../model/quantities';
import { FORBIDDEN_TYPE, STRING_PREVIEW_BYTES, type Entry, type KeyStore } from '../model/stored-keys';
import { EXIT, findingText, printable, printableLines, raiseExitStatus, styled, writeLine } from './output';
import { positiveNumber, targetOf, withServerOptions, withStore, type ServerOptions } from './server-options';

interface Options extends ServerOptions {
  json?: boolean;
  hex?: boolean;
  limit: number;
  all?: boolean;
  allDatabases?: boolean;
}

const DEFAULT_ENTRY_LIMIT = 10_000;

export function addGetCommand(program: Command): void {
  const command = program
    .command('get')
    .description('decode a key, in each spelling of its name that exists')
    .argument('<uri>', 'a Redis URI, as Lettuce reads it, or a snapshot file')
    .argument('<key>', 'the name that the application uses')
    .option('--json', 'print one line of JSON for each spelling')
    .option('--hex', 'take the key as exact bytes, in hexadecimal, as keys --json prints them')
    .option('--all-databases', "look in the server's other databases too")
    .option('--limit <count>', "the most of a collection's entries to read", positiveNumber, DEFAULT_ENTRY_LIMIT)
    .option('--all', `read past that limit, and past ${byteSize(STRING_PREVIEW_BYTES)}`);
  withServerOptions(command).action((uri: string, name: string, options: Options) => {
    if (options.hex && !/^([\da-f]{2})*$/i.test(name))
      throw new Error('With --hex, the key must be pairs of hex digits.');
    return withStore(uri, options, (store) => printKey(store, uri, name, options));
  });
}

async function printKey(store: KeyStore, uri: string, name: string, options: Options): Promise<void> {
  const keys = options.hex ? [Buffer.from(name, 'hex')] : spellingsOf(name);
  const limits = options.all
    ? { maxBytes: Infinity, maxEntries: Infinity }
    : { maxBytes: STRING_PREVIEW_BYTES, maxEntries: options.limit };
  let found = false;
  const printFrom = async (store: KeyStore, database: number): Promise<void> => {
    for (const key of await worthReading(store, keys)) {
      const contents = await readContents(store, key, limits);
      if (!contents) continue;
      if (contents.truncated) raiseExitStatus(EXIT.findings);
      const heading = `${found ? '\n' : ''}${options.allDatabases ? `database ${database}: ` : ''}`;
      await writeLine(options.json ? jsonLine(key, database, contents) : heading + report(key, contents));
      found = true;
    }
  };

  const target = store.takenAt === undefined ? targetOf(uri, options) : undefined;
  await printFrom(store, target?.profile.database ?? 0);
  if (target && options.allDatabases) {
    const { otherDatabases } = await import('../redis/other-databases');
    for await (const other of otherDatabases(target)) await printFrom(other.store, other.database);
  }
  if (!found) process.stderr.write(`redis-lens: No key is named ${printable(name)}, in any spelling.\n`);
}

/** With those in which a folder is plain text and the rest a JDK stream, as Spring 1.x caches and prefixing serializers write. */
function spellingsOf(name: string): Uint8Array[] {
  const spellings = keySpellings(name).map(({ bytes }) => bytes);
  for (let end = endOfFolder(name, 0); end >= 0; end = endOfFolder(name, end)) {
    const streams = keySpellings(name.slice(end)).filter(({ format }) => format === 'jdk');
    spellings.push(...streams.map(({ bytes }) => Buffer.concat([Buffer.from(name.slice(0, end)), bytes])));
  }
  return spellings;
}

/** An ACL that names keys by pattern forbids other spellings. That is a failure only where it forbids them all. */
async function worthReading(store: KeyStore, keys: Uint8Array[]): Promise<Uint8Array[]> {
  const types = (await store.summarize(keys)).map((summary) => summary?.redisType);
  if (types.every((type) => type === FORBIDDEN_TYPE)) return keys;
  return keys.filter((_, position) => types[position] && types[position] !== FORBIDDEN_TYPE);
}

function decodeAndGrade(bytes: Uint8Array): Decoded {
  const decoded = decode(bytes);
  if (!decoded.complete || decoded.findings.some(isProblem)) raiseExitStatus(EXIT.findings);
  return decoded;
}

/** JSON text is spliced in as it is, because its numbers must not pass through a double. */
function withMember(fields: object, name: string, json: string): string {
  return `${JSON.stringify(fields).slice(0, -1)},"${name}":${json}}`;
}

function valueJson(fields: object, decoded: Decoded, isWhole = true): string {
  const { format, dialect, layers, type = null, findings } = decoded;
  const { text, truncated } = toJson(decoded.value);
  if (truncated) raiseExitStatus(EXIT.findings);
  const complete = decoded.complete && isWhole && !truncated;
  return withMember(
    { ...fields, format, dialect, layers, type, complete, findings },
    'value',
    truncated ? 'null' : text,
  );
}

function jsonLine(key: Uint8Array, database: number, contents: KeyContents): string {
  const { redisType, ttlMs, length, truncated, value, entries } = contents;
  const { name, format: keyFormat } = decodeKey(key);
  const ttl = ttlMs === null ? -1 : Math.ceil(ttlMs / 1000);
  const groups = contents.groups?.map((group) => ({ ...group, name: decodeKey(group.name).name }));
  const head = {
    key: name,
    keyFormat,
    hex: Buffer.from(key).toString('hex'),
    database,
    redisType,
    ttl,
    length,
    truncated,
    groups,
  };
  if (value) return printable(valueJson(head, decodeAndGrade(value), !truncated));
  if (!entries) return printable(JSON.stringify(head));

  let complete = !truncated;
  const members = entries.map(({ field, value, ...place }) => {
    const decodedField = field && decodeKey(field);
    const decoded = decodeAndGrade(value);
    complete &&= decoded.complete;
    return valueJson({ ...place, field: decodedField?.name, fieldFormat: decodedField?.format }, decoded);
  });
  return printable(withMember({ ...head, complete }, 'entries', `[${members.join(',')}]`));
}

function report(key: Uint8Array, { redisType, ttlMs, length, truncated, value, entries, groups }: KeyContents): string {
  const { name, format } = decodeKey(key);
  const size = length !== null && (value ? byteSize(length) : countOf(length, 'entry', 'entries'));
  const facts = [redisType, size, ttlMs === null ? 'no expiry' : `TTL ${duration(ttlMs)}`].filter(Boolean);
  const lines = [`${styled('bold', printable(name))}  ${printable(facts.join(', '))}`];
  if (format !== 'string') lines.push(styled('yellow', `${formatLabel(format)} key, stored as "${escapeBytes(key)}"`));
  for (const group of groups ?? []) {
    const state = `${countOf(group.consumers, 'consumer')}, ${group.pending} pending, at ${group.lastDeliveredId}`;
    lines.push(`group ${printable(decodeKey(group.name).name)}: ${state}`);
  }
  if (value) lines.push(valueText('', value));
  for (const entry of entries ?? []) lines.push(valueText(placeOf(entry), entry.value));
  if (truncated) lines.push(styled('yellow', 'This is only the beginning. --all reads the rest.'));
  return lines.join('\n');
}

function placeOf({ id, index, score, field }: Entry): string {
  const name = field && decodeKey(field);
  const spelling = name && name.format !== 'string' && `(${formatLabel(name.format)} field)`;
  const parts = [id, index !== undefined && `[${index}]`, score && `score ${score}`, name?.name, spelling];
  return `${printable(parts.filter(Boolean).join(' ') || 'member')}  `;
}

function valueText(place: string, bytes: Uint8Array): string {
  const { layers, format, type, findings, value } = decodeAndGrade(bytes);
  const chain = [[...layers, formatLabel(format)].join(' → '), type].filter(Boolean).join(', ');
  const json = printableLines(toJson(value, { indent: 2 }).text);
  return [`${place}${styled('dim', `(${printable(chain)})`)} ${json}`, ...findings.map(findingText)].join('\n');
}
