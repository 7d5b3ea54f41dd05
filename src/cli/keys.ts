import type { Command } from 'commander';
import { ByteTable } from '../browse/byte-table';
import { compileKeyFilter, globFilter } from '../browse/key-filter';
import { decodeKey } from '../decode/key-name';
import { t } from '../language/messages';
import { hexOf } from '../util/bytes';
import type { DecodedKey } from '../model/decoded';
import { formatLabel, type Format } from '../model/formats';
import { COLLECTION_TYPES, JSON_TYPE, type KeyStore } from '../model/stored-keys';
import { keyFormatOption, matchOption, positiveNumber, SERVER_OR_SNAPSHOT } from './arguments';
import { note, printable, styled, writeLine } from './output';
import { withServerOptions, type ServerOptions } from './server-options';
import { withStore } from './with-store';

interface Options extends ServerOptions {
  json?: boolean;
  match?: string[];
  anyPrefix?: boolean;
  type?: string;
  format?: Format;
  limit?: number;
}

const COMMON_TYPES = ['string', ...COLLECTION_TYPES, JSON_TYPE];
/** Redis 8's arrays, and the types of modules, whose names always have nine characters. */
const OTHER_TYPES = /^(array|[\w-]{9})$/;

export function addKeysCommand(program: Command): void {
  const command = program
    .command('keys')
    .description(t('list keys by their decoded names'))
    .argument('<uri>', SERVER_OR_SNAPSHOT)
    .option('--json', t('print one line of JSON for each key'))
    .addOption(matchOption())
    .option('--any-prefix', t('let --match skip a prefix, so that "user:*" also finds shop:user:1'))
    .option(
      '--type <type>',
      t('only keys of this Redis type: {types}, or any other that the TYPE command returns', {
        types: COMMON_TYPES.join(', '),
      }),
    )
    .addOption(keyFormatOption())
    .option('--limit <count>', t('stop after this many keys'), positiveNumber);
  withServerOptions(command).action((uri: string, options: Options) =>
    withStore(uri, options, (store) => listKeys(store, options)),
  );
}

async function listKeys(store: KeyStore, options: Options): Promise<void> {
  const { match, anyPrefix, type, format, limit = Infinity } = options;
  const matches = compileKeyFilter({ ...globFilter(match), anyPrefix, format });
  const listed = new ByteTable();
  let isRealType = type === undefined || COMMON_TYPES.includes(type) || OTHER_TYPES.test(type);
  if (type === '') throw unknownType(type);
  for await (const batch of store.scan(type)) {
    isRealType ||= batch.length > 0;
    const lines: string[] = [];
    for (const bytes of batch) {
      const key = decodeKey(bytes);
      if (matches(key, bytes) && listed.add(bytes) && listed.size <= limit) {
        lines.push(options.json ? jsonLine(key, bytes) : textLine(key));
      }
    }
    if (lines.length > 0) await writeLine(lines.join('\n'));
    if (listed.size > limit) return note(t('Stopped after {limit}; more keys match.', { limit }));
  }
  if (!isRealType) throw unknownType(type);
  if (listed.size === 0 && process.stderr.isTTY) note(t('No key was found.'));
}

/** A misspelt type must not look like an empty result. */
function unknownType(type = ''): Error {
  return new Error(
    t("No key has the type '{type}'. The usual types are {types}.", { type, types: COMMON_TYPES.join(', ') }),
  );
}

function jsonLine({ name, format }: DecodedKey, bytes: Uint8Array): string {
  return printable(JSON.stringify({ name, format, hex: hexOf(bytes) }));
}

function textLine({ name, format }: DecodedKey): string {
  return (
    printable(name) +
    (format === 'string' ? '' : `  ${styled('yellow', t('({format} key)', { format: formatLabel(format) }))}`)
  );
}
