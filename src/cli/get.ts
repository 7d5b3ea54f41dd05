import type { Command } from 'commander';
import { readContents, type KeyContents } from '../browse/key-contents';
import { decode } from '../decode/decode';
import { decodeKey } from '../decode/key-name';
import type { CodeView } from '../diagnose/code-view';
import { diagnoseCell } from '../diagnose/diagnose-cell';
import { likeliestUsers, spellingsOf, type Spelling } from '../diagnose/find-key';
import { faultOf, type DataFinding } from '../model/diagnosis';
import { isProblem } from '../model/findings';
import { printedPlace, type ShowPath } from '../model/printed-place';
import { byteSize } from '../model/quantities';
import { FORBIDDEN_TYPE, isKnownToExist, STRING_PREVIEW_BYTES, type Entry, type KeyStore } from '../model/stored-keys';
import { positiveNumber, SERVER_OR_SNAPSHOT, workspaceOption } from './arguments';
import { keyJson, keyText, type ShownKey } from './key-output';
import { EXIT, note, raiseExitStatus, writeLine } from './output';
import { pathsFrom, snapshotPathOf } from './paths';
import { targetOf, withServerOptions, type ServerOptions } from './server-options';
import { withStore } from './with-store';
import { openWorkspace } from './workspace';

interface Options extends ServerOptions {
  json?: boolean;
  hex?: boolean;
  limit: number;
  all?: boolean;
  allDatabases?: boolean;
  workspace?: string;
}

const DEFAULT_ENTRY_LIMIT = 10_000;

export function addGetCommand(program: Command): void {
  const command = program
    .command('get')
    .description('decode a key, in each spelling of its name that exists')
    .argument('<uri>', SERVER_OR_SNAPSHOT)
    .argument('<key>', 'the name that the application uses')
    .option('--json', 'print one line of JSON for each spelling')
    .option('--hex', 'take the key as exact bytes, in hexadecimal, as keys --json prints them')
    .addOption(workspaceOption("try this source code's prefixes and cache names too, and say which reads fail"))
    .option('--all-databases', "look in the server's other databases too")
    .option('--limit <count>', "the most of a collection's entries to read", positiveNumber, DEFAULT_ENTRY_LIMIT)
    .option('--all', `read past that limit, and past ${byteSize(STRING_PREVIEW_BYTES)}`);
  withServerOptions(command).action(get);
}

async function get(uri: string, name: string, options: Options): Promise<void> {
  const code = options.workspace === undefined ? undefined : await openWorkspace(options.workspace);
  const spellings = options.hex ? [exactSpelling(name)] : spellingsOf(name, code?.uses);
  const limits = options.all
    ? { maxBytes: Infinity, maxEntries: Infinity }
    : { maxBytes: STRING_PREVIEW_BYTES, maxEntries: options.limit };
  let found = false;
  const printFrom = async (store: KeyStore, database: number): Promise<void> => {
    const existing = await worthReading(store, spellings);
    for (const spelling of existing) {
      const contents = await readContents(store, spelling.bytes, limits);
      if (!contents) continue;
      const shown: ShownKey = { bytes: spelling.bytes, database, contents, values: [] };
      for (const { value } of cellsOf(contents)) shown.values.push(code ? await code.decode(value) : decode(value));
      if (code) shown.code = compareWithCode(shown, spelling, existing, code, pathsFrom(options.workspace ?? '.'));
      if (hasProblem(shown)) raiseExitStatus(EXIT.findings);
      const heading = `${found ? '\n' : ''}${options.allDatabases ? `database ${database}: ` : ''}`;
      await writeLine(options.json ? keyJson(shown) : heading + keyText(shown));
      found = true;
    }
  };

  const target = snapshotPathOf(uri) === undefined ? targetOf(uri, options) : undefined;
  await withStore(uri, options, (store) => printFrom(store, target?.profile.database ?? 0));
  if (target && options.allDatabases) {
    const { otherDatabases } = await import('../redis/other-databases');
    for await (const other of otherDatabases(target)) await printFrom(other.store, other.database);
  }
  if (!found) note(`No key is named ${name}, in any spelling.`);
}

function exactSpelling(hex: string): Spelling {
  if (!/^([\da-f]{2})*$/i.test(hex)) throw new Error('With --hex, the key must be pairs of hex digits.');
  const bytes = Buffer.from(hex, 'hex');
  return { bytes, ...decodeKey(bytes), users: [] };
}

/** An ACL that names keys by pattern forbids other spellings. That is a failure only where it forbids them all. */
async function worthReading(store: KeyStore, spellings: Spelling[]): Promise<Spelling[]> {
  const summaries = await store.summarize(spellings.map(({ bytes }) => bytes));
  if (summaries.every((summary) => summary?.redisType === FORBIDDEN_TYPE)) return spellings;
  return spellings.filter((_, position) => isKnownToExist(summaries[position]));
}

function cellsOf({ value, entries }: KeyContents): Entry[] {
  return entries ?? (value ? [{ value }] : []);
}

function compareWithCode(
  { contents, values }: ShownKey,
  key: Spelling,
  existing: Spelling[],
  code: CodeView,
  showPath: ShowPath,
): ShownKey['code'] {
  const twins = existing.filter((other) => other !== key && other.name === key.name).map(({ format }) => format);
  const faults = new Map<string, DataFinding>();
  // The beginning of a string would be judged as a damaged one.
  const cells = contents.value && contents.truncated ? [] : cellsOf(contents);
  cells.forEach(({ field, value: bytes }, position) => {
    const cell = {
      key,
      twins,
      redisType: contents.redisType,
      field: field && decodeKey(field),
      value: { bytes, decoded: values[position]! },
    };
    for (const finding of diagnoseCell(cell, code.uses, code.catalog, { claimedOnly: true }).findings) {
      faults.set(faultOf(finding), finding);
    }
  });
  return {
    speltBy: likeliestUsers(key).map(({ name }) => name),
    findings: [...faults.values()].map(({ rule, severity, message, location }) => ({
      ...{ rule, severity, message },
      ...(location && printedPlace(location, showPath)),
    })),
  };
}

function hasProblem({ contents, values, code }: ShownKey): boolean {
  const findings = [...values.flatMap((decoded) => decoded.findings), ...(code?.findings ?? [])];
  return contents.truncated || values.some(({ complete }) => !complete) || findings.some(isProblem);
}
