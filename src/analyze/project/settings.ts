import { messageOf } from '../../util/errors';
import { groupBy } from '../../util/lists';
import { readProperties } from './properties';
import { readYamlSettings, type SettingsDocument } from './yaml-settings';

export const SETTINGS_FILE = /^(?:application|bootstrap)[\w-]*\.(?:properties|ya?ml)$/;

/** Spring's relaxed spelling: `key-prefix` and `keyPrefix` are one name. */
export function settingKey(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

export interface Setting {
  /** As it is written. */
  name: string;
  /** A list is its items joined by commas. */
  value: string;
}

/** The documents of a `.properties` or YAML file, each by `settingKey`. It throws, quoting no text, past a limit. */
export function readSettingsDocuments(
  file: string,
  text: string,
): { settings: Map<string, Setting>; faultyLine?: number }[] {
  const lines = text.replace(/\r\n?/g, '\n');
  const documents: SettingsDocument[] = file.endsWith('.properties')
    ? lines.split(/^[#!]---[ \t]*$/m).map((part) => ({ settings: readProperties(part) }))
    : readYamlSettings(lines);
  return documents.map(({ settings, faultyLine }) => ({ settings: withJoinedLists(settings), faultyLine }));
}

export interface Settings {
  /** The value in each document of the file that has one, by `settingKey`. */
  values: Map<string, string[]>;
  /** Each name as it is first written, by `settingKey`. */
  names: Map<string, string>;
  /** Why the file could not be read. */
  problem?: string;
}

/** The settings of an `application.properties` or `.yml`, in any profile. */
export function readSettings(file: string, text: string): Settings {
  try {
    const all = readSettingsDocuments(file, text).flatMap(({ settings }) => [...settings]);
    const byKey = [...groupBy(all, ([key]) => key)];
    return {
      values: new Map(byKey.map(([key, group]) => [key, group.map(([, { value }]) => value)])),
      names: new Map(byKey.map(([key, group]) => [key, group[0]![1].name])),
    };
  } catch (error) {
    return { values: new Map(), names: new Map(), problem: messageOf(error) };
  }
}

/** Of two with one name, the later counts. */
function withJoinedLists(pairs: [string, string][]): Map<string, Setting> {
  const settings = new Map<string, Setting>();
  const lists = new Map<string, { name: string; items: Map<number, string> }>();
  for (const [written, value] of pairs) {
    const [, name, index] = /^(.*)\[(\d+)\]$/.exec(written) ?? [];
    if (name === undefined) {
      settings.set(settingKey(written), { name: written, value });
      continue;
    }
    const list = lists.get(settingKey(name)) ?? { name, items: new Map<number, string>() };
    list.items.set(Number(index), value);
    lists.set(settingKey(name), list);
  }
  for (const [key, { name, items }] of lists) {
    const ordered = [...items].sort(([a], [b]) => a - b);
    settings.set(key, { name, value: ordered.map(([, value]) => value).join(',') });
  }
  return settings;
}
