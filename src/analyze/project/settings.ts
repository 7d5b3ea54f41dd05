import { parseLines } from 'dot-properties';
import { messageOf } from '../../util/errors';
import { groupBy } from '../../util/lists';
import { readYamlSettings } from './yaml-settings';

export const SETTINGS_FILE = /^(?:application|bootstrap)[\w-]*\.(?:properties|ya?ml)$/;

/** Spring's relaxed spelling: `key-prefix` and `keyPrefix` are one name. */
export function settingKey(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

export interface Settings {
  /** The values in any document of the file, by `settingKey`. */
  values: Map<string, string[]>;
  /** Each name as it is first written, by `settingKey`. */
  names: Map<string, string>;
  /** Why the file could not be read. */
  problem?: string;
}

/** The settings of an `application.properties` or `.yml`. */
export function readSettings(file: string, text: string): Settings {
  try {
    const pairs = file.endsWith('.properties')
      ? parseLines(text).filter((line) => Array.isArray(line))
      : readYamlSettings(text).flatMap(({ settings }) => settings);
    const byKey = groupBy<string[], string>(pairs, ([name = '']) => settingKey(name));
    return {
      values: new Map([...byKey].map(([key, group]) => [key, group.map(([, value = '']) => value)])),
      names: new Map([...byKey].map(([key, group]) => [key, group[0]![0]!])),
    };
  } catch (error) {
    return { values: new Map(), names: new Map(), problem: messageOf(error) };
  }
}
