import { Option, type Command } from 'commander';
import type { FormatOverrides } from '../browse/format-overrides';
import { KEY_LIMITS, NO_LIMITS, openKey } from '../browse/key-contents';
import { decodeKey } from '../decode/key-name';
import { MAX_BYTES } from '../decode/limits';
import { FORMATS } from '../decode/registry';
import { hasRespelledTwin, likeliestUsers, spellingsOf, twinsOf, type Spelling } from '../diagnose/find-key';
import { Judge } from '../diagnose/verdict/judge';
import { t } from '../language/messages';
import type { Format } from '../model/formats';
import { FORBIDDEN_TYPE, isKnownToExist, type KeyStore } from '../model/stored-keys';
import { byteSize } from '../wording/quantities';
import { exactSpelling, positiveNumber, SERVER_OR_SNAPSHOT, valueFormatOption, workspaceOption } from './arguments';
import { JsonKeyPrinter, TextKeyPrinter } from './key-output';
import { note } from './output';
import { pathsFrom, snapshotPathOf } from './paths';
import { printKey } from './print-key';
import { targetOf, withServerOptions, type ServerOptions } from './server-options';
import { otherStores, withStore } from './with-store';
import { openWorkspace } from './workspace';

interface Options extends ServerOptions {
  json?: boolean;
  hex?: boolean;
  limit: number;
  all?: boolean;
  allDatabases?: boolean;
  workspace?: string;
  raw?: boolean;
  format?: Format;
  valueFormat?: FormatOverrides;
}

export function addGetCommand(program: Command): void {
  const command = program
    .command('get')
    .description(t("decode a key's value, whether its name is plain or serialized"))
    .argument('<uri>', SERVER_OR_SNAPSHOT)
    .argument('<key>', t('the name that the application uses'))
    .option('--json', t('print one line of JSON for each key that is found'))
    .option('--hex', t('give the key as bytes in hexadecimal, as keys --json prints them'))
    .addOption(
      workspaceOption(t('also try the prefixes and cache names in this source code, and say which reads fail')),
    )
    .option('--raw', t('show values as they are stored, with class descriptors and class hints'))
    .addOption(
      new Option('--format <format>', t('read the values in this format, instead of detecting it')).choices(FORMATS),
    )
    .addOption(valueFormatOption().conflicts('format'))
    .option('--all-databases', t('look in the other databases too'))
    .option(
      '--limit <count>',
      t('read at most this many entries of a collection'),
      positiveNumber,
      KEY_LIMITS.maxEntries,
    )
    .option('--all', t('read everything, even past --limit and past {size}', { size: byteSize(KEY_LIMITS.maxBytes) }));
  withServerOptions(command).action(get);
}

async function get(uri: string, name: string, options: Options): Promise<void> {
  const code = options.workspace === undefined ? undefined : await openWorkspace(options.workspace);
  const spellings = options.hex ? [exactSpelling(name)] : spellingsOf(name, code?.uses);
  const limits = options.all ? NO_LIMITS : { ...KEY_LIMITS, maxEntries: options.limit };
  const formats = options.format ? { '*': options.format } : options.valueFormat;
  const judge = new Judge({ code, formats, maxExpandedBytes: options.all ? MAX_BYTES : undefined });
  const style = { ...options, showPath: pathsFrom(options.workspace ?? '.') };
  const printer = options.json ? new JsonKeyPrinter(style) : new TextKeyPrinter(style);
  let found = false;
  const printFrom = async (store: KeyStore, database: number): Promise<void> => {
    const existing = await worthReading(store, spellings);
    for (const spelling of existing) {
      const opened = await openKey(store, spelling.bytes, limits);
      if (!opened) continue;
      const speltBy = code && likeliestUsers(spelling).map((user) => user.name);
      const twins = await twinsOf(store, decodeKey(spelling.bytes));
      const names = { twins, hasRespelledTwin: await hasRespelledTwin(store, decodeKey(spelling.bytes)), speltBy };
      await printKey({ bytes: spelling.bytes, database, opened, ...names, isLimited: !options.all }, judge, printer);
      found = true;
    }
  };

  const target = snapshotPathOf(uri) === undefined ? targetOf(uri, options) : undefined;
  await withStore(uri, options, async (store) => {
    await printFrom(store, target?.profile.database ?? options.database ?? 0);
    if (!options.allDatabases) return;
    for await (const other of otherStores(uri, options, store)) await printFrom(other.store, other.database);
  });
  if (!found) note(t('No key is named {name}, with a plain or a serialized name.', { name }));
}

/** An ACL that names keys by pattern forbids other spellings. That is a failure only where it forbids them all. */
async function worthReading(store: KeyStore, spellings: Spelling[]): Promise<Spelling[]> {
  const summaries = await store.summarize(spellings.map(({ bytes }) => bytes));
  if (summaries.every((summary) => summary?.redisType === FORBIDDEN_TYPE)) return spellings;
  return spellings.filter((_, position) => isKnownToExist(summaries[position]));
}
