import { InvalidArgumentError, Option, type Command } from 'commander';
import { unescapedName } from '../browse/escaped-names';
import { compileOverrides } from '../browse/format-overrides';
import { decode } from '../decode/decode';
import { decodeKey } from '../decode/key-name';
import { textOf } from '../decode/nodes';
import { lookUp, spellingsOf } from '../diagnose/find-key';
import { editEntry } from '../edit/edit-entry';
import { fill, sentences, t } from '../language/messages';
import { requireEditableType, type Edit } from '../model/edits';
import { formatLabel } from '../model/formats';
import type { Entry, KeyStore, WholeKey } from '../model/stored-keys';
import { parseTtl } from '../repair/edit-input';
import type { RepairPlan } from '../repair/preview';
import type { Repairer } from '../repair/repairer';
import { asBuffer } from '../util/bytes';
import { messageOf } from '../util/errors';
import { exactSpelling, keyFormatOption, valueFormatOption, workspaceOption } from './arguments';
import type { KeyChoice } from './repair-keys';
import { openWorkspace } from './workspace';

export interface EditOptions extends KeyChoice {
  hex?: boolean;
  field?: string;
  member?: string;
  index?: string;
  path?: string;
  value?: string;
  remove?: boolean;
  force?: boolean;
  ttl?: number;
  persist?: boolean;
}

const ENTRY_OPTIONS = ['field', 'member', 'index'] as const;
const ENTRY_OPTION_OF_TYPE: Partial<Record<string, (typeof ENTRY_OPTIONS)[number]>> = {
  hash: 'field',
  set: 'member',
  zset: 'member',
  list: 'index',
};

const MISSING_ENTRY = {
  field: t('The key has no field {wanted}.'),
  member: t('The key has no member {wanted}.'),
  index: t('The key has no index {wanted}.'),
} as const;

function withKey(command: Command): Command {
  return command
    .argument('<key>', t('the name that the application uses'))
    .option('--hex', t('give the key as bytes in hexadecimal, as keys --json prints them'))
    .addOption(keyFormatOption());
}

export function withSetOptions(command: Command): Command {
  return withKey(command)
    .option('--field <name>', t('the field of a hash'))
    .option('--member <text>', t('the member of a set or sorted set'))
    .option('--index <number>', t('the item of a list, counted from 0'))
    .option('--path <path>', t('a place inside the value, such as $.lines[0].price (default: $, the whole value)'))
    .option('--value <json>', t('the new value, as JSON'))
    .addOption(new Option('--remove', t('remove the field, member or item')).conflicts(['value', 'path']))
    .addOption(workspaceOption(t('the source code, to check that it can read the new value')))
    .option('--force', t('write the value even if the source code cannot read it'))
    .addOption(valueFormatOption());
}

export function withExpireOptions(command: Command): Command {
  return withKey(command)
    .option('--ttl <time>', t('the new TTL: seconds, or a time such as 30m, 2h or 7d'), ttlOf)
    .addOption(new Option('--persist', t('remove the TTL')).conflicts('ttl'));
}

export async function previewSet(repairer: Repairer, name: string, options: EditOptions): Promise<RepairPlan> {
  const { path = '$', value: json, workspace } = options;
  if (json === undefined && !options.remove) throw new Error(t('Give the new value with --value, or add --remove.'));
  const key = await theKey(repairer.store, name, options);
  const whole = await repairer.read(key);
  const { redisType } = whole;
  const entry = theEntry(whole, options);
  if (json === undefined && redisType === 'string') {
    throw new Error(t('A string has nothing to remove. Use repair delete.'));
  }
  const format = compileOverrides(options.valueFormat ?? {})(decodeKey(key).name)?.remembered;
  const code = workspace === undefined ? undefined : await openWorkspace(workspace);
  const edit: Edit =
    json === undefined
      ? { kind: 'entry', redisType, entry }
      : await editEntry({ key, redisType, entry, path, json, format }, code);
  const plan = await repairer.previewEdit({ key, edit });
  if (edit.warnings?.length && plan.changes.length > 0 && !options.force) {
    // With --write, nobody could read the warning before the value is saved.
    plan.changes = [];
    plan.skipped.push({ key, reason: 'unreadable' });
  }
  return plan;
}

export async function previewExpire(repairer: Repairer, name: string, options: EditOptions): Promise<RepairPlan> {
  const { ttl = null, persist } = options;
  if (ttl === null && !persist) throw new Error(t('Give the new TTL with --ttl, or remove it with --persist.'));
  return repairer.previewEdit({
    key: await theKey(repairer.store, name, options),
    edit: { kind: 'expire', ttlMs: ttl },
  });
}

function ttlOf(text: string): number {
  try {
    return parseTtl(text);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

async function theKey(store: KeyStore, name: string, { hex, format }: EditOptions): Promise<Buffer> {
  const spellings = await lookUp(store, hex ? [exactSpelling(name)] : spellingsOf(name));
  const found = spellings.filter((spelling) => spelling.summary && (!format || spelling.format === format));
  if (found.length === 1) return asBuffer(found[0]!.bytes);
  if (found.length === 0) {
    throw new Error(
      format
        ? t('No key is named {name} in the format {format}.', { name, format: formatLabel(format) })
        : t('No key is named {name}, with a plain or a serialized name.', { name }),
    );
  }
  const formats = found.map((spelling) => formatLabel(spelling.format)).join(', ');
  throw new Error(
    t('Several keys are named {name}, in these formats: {formats}. Choose one with --format or --hex.', {
      name,
      formats,
    }),
  );
}

function theEntry({ redisType, entries }: WholeKey, options: EditOptions): Entry {
  requireEditableType(redisType);
  const option = ENTRY_OPTION_OF_TYPE[redisType];
  const stray = ENTRY_OPTIONS.find((other) => other !== option && options[other] !== undefined);
  if (stray) {
    const problem = t('The key is a {redisType}, so --{option} does not apply.', { redisType, option: stray });
    throw new Error(sentences(problem, option && t('Use --{option}.', { option })));
  }
  if (!option) return entries[0]!;
  const wanted = options[option];
  if (wanted === undefined) {
    throw new Error(t('The key is a {redisType}. Say which entry, with --{option}.', { redisType, option }));
  }
  const exact = unescapedName(wanted);
  const found = entries.filter(({ field, index, value }) => {
    if (option === 'index') return String(index) === wanted;
    if (exact && asBuffer(exact).equals(field ?? value)) return true;
    return decodeKey(field ?? value).name === wanted || (!field && textOf(decode(value).value) === wanted);
  });
  if (found.length === 1) return found[0]!;
  if (found.length === 0) throw new Error(fill(MISSING_ENTRY[option], { wanted }));
  throw new Error(
    t('The key has {wanted} in several serialized forms. To choose one, write its bytes with \\x escapes.', { wanted }),
  );
}
