import { parseLines } from 'dot-properties';
import { parseAllDocuments } from 'yaml';

export const SETTINGS_FILE = /^(?:application|bootstrap)[\w-]*\.(?:properties|ya?ml)$/;

/** Spring's relaxed spelling: `key-prefix` and `keyPrefix` are one name. */
export function settingKey(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

/** Each setting of an `application.properties` or `.yml`, under its `settingKey`. */
export function readSettings(file: string, text: string): [string, string][] {
  const pairs = file.endsWith('.properties')
    ? parseLines(text).filter((line) => Array.isArray(line))
    : parseAllDocuments(text, { schema: 'failsafe', uniqueKeys: false }).flatMap((document) => {
        try {
          return flattened(document.toJS(), []);
        } catch {
          // An alias that leads nowhere.
          return [];
        }
      });
  return pairs.map(([name = '', value = '']) => [settingKey(name), value]);
}

function flattened(value: unknown, path: string[]): string[][] {
  if (typeof value === 'string') return [[path.join('.'), value]];
  if (!value || path.length > 10) return [];
  return Object.entries(value).flatMap(([name, inner]) => flattened(inner, [...path, name]));
}
