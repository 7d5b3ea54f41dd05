import { InvalidArgumentError, Option } from 'commander';
import type { FormatOverrides } from '../browse/format-overrides';
import { decodeKey } from '../decode/key-name';
import { FORMATS, isFormat } from '../decode/registry';
import type { Spelling } from '../diagnose/find-key';
import { faultsFoundIn } from '../faults';
import type { FoundIn } from '../faults/fault';
import { languageOf } from '../language/choose';
import { LANGUAGES, t } from '../language/messages';
import { SEVERITY_CHOICES, type SeverityOverrides } from '../model/findings';
import { KEY_FORMATS } from '../model/formats';
import { localPath } from './paths';

// What several commands take alike.

export const SERVER_OR_SNAPSHOT = t('a Redis URI, such as redis://localhost:6379/0, an RDB file or a snapshot file');

export function positiveNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError(t('It must be a whole number from 1 up.'));
  return Number(text);
}

/** `language/of-process` has acted on it already. Here it is only checked, and listed in the help. */
export function languageOption(): Option {
  const languages = LANGUAGES.join(', ');
  const description = t("the language of messages: {languages} (default: the system's locale)", { languages });
  return new Option('--lang <language>', description).argParser((tag) => {
    if (!languageOf(tag)) throw new InvalidArgumentError(t('The languages are {languages}.', { languages }));
    return tag;
  });
}

export function matchOption(): Option {
  const description = t('only keys whose decoded name matches this pattern, such as "user:*"; may be repeated');
  return new Option('--match <glob>', description).argParser((glob, earlier: string[] = []) => [...earlier, glob]);
}

/** The command line's form of the setting `redisLens.formatOverrides`. */
export function valueFormatOption(): Option {
  const description = t('read the values of matching keys in this format, instead of detecting it; may be repeated');
  return new Option('--value-format <glob=format>', description).argParser((pair, earlier: FormatOverrides = {}) => {
    const [, glob, format = ''] = /^(.+)=([^=]*)$/s.exec(pair) ?? [];
    if (!glob) throw new InvalidArgumentError(t('It must be a key pattern, = and a format, as in "user:*=protobuf".'));
    if (!isFormat(format)) {
      throw new InvalidArgumentError(t('The formats are {formats}.', { formats: FORMATS.join(', ') }));
    }
    return { ...earlier, [glob]: format };
  });
}

export function workspaceOption(description: string): Option {
  return new Option('--workspace <dir>', description).argParser(localPath);
}

export function keyFormatOption(): Option {
  const choices = KEY_FORMATS.join(', ');
  return new Option('--format <format>', t('only keys whose name is in this format: {choices}', { choices })).argParser(
    (name) => {
      // The formats that only values have are accepted too, and match nothing.
      if (!isFormat(name)) throw new InvalidArgumentError(t('The formats of a name are {choices}.', { choices }));
      return name;
    },
  );
}

/** The command line's form of the setting `redisLens.rules`, for the faults that a command can report. */
export function ruleOption(place: FoundIn = 'data', ...others: FoundIn[]): Option {
  const ids = [place, ...others].flatMap(faultsFoundIn).map(({ id }) => id);
  const choices = SEVERITY_CHOICES.join(', ');
  const description = t('set the severity of a rule ({choices}); may be repeated', { choices });
  return new Option('--rule <id=severity>', description).argParser((setting, earlier: SeverityOverrides = {}) => {
    const [id = '', wanted] = setting.split('=');
    const severity = SEVERITY_CHOICES.find((one) => one === wanted);
    if (!ids.includes(id)) throw new InvalidArgumentError(t('The rules are {ids}.', { ids: ids.join(', ') }));
    if (!severity) throw new InvalidArgumentError(t('The severities are {choices}.', { choices }));
    return { ...earlier, [id]: severity };
  });
}

export function exactSpelling(hex: string): Spelling {
  if (!/^([\da-f]{2})*$/i.test(hex)) throw new Error(t('With --hex, the key must be pairs of hex digits.'));
  const bytes = Buffer.from(hex, 'hex');
  return { bytes, ...decodeKey(bytes), users: [] };
}
