import { parseLines } from 'dot-properties';
import { readYamlSettings } from '../../analyze/project/yaml-settings';
import { decodeFileText, decodePropertiesText } from '../text-encoding';

/** One document of a configuration file, by canonical property name. A list is its items joined by commas. */
export type Properties = Map<string, string>;

/** Spring binds `clientName`, `client-name` and `client_name` alike. */
export function canonicalName(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

/** The documents of a `.properties` or YAML file. It throws, quoting no text, where YAML does not parse. */
export function readDocuments(path: string, bytes: Uint8Array): Properties[] {
  const linesOf = (text: string): string => text.replace(/\r\n?/g, '\n');
  return path.endsWith('.properties')
    ? readProperties(linesOf(decodePropertiesText(bytes)))
    : readYaml(linesOf(decodeFileText(bytes)));
}

function readProperties(text: string): Properties[] {
  return text.split(/^[#!]---[ \t]*$/m).map((part) => {
    const pairs = parseLines(part).filter((line) => Array.isArray(line));
    return joinLists(pairs.map(([name = '', value = '']) => [name, value]));
  });
}

function readYaml(text: string): Properties[] {
  return readYamlSettings(text).map(({ settings, faultyLine }) => {
    if (faultyLine) throw new Error(`Line ${faultyLine} is not valid YAML.`);
    return joinLists(settings);
  });
}

function joinLists(pairs: [string, string][]): Properties {
  const properties: Properties = new Map();
  const lists = new Map<string, Map<number, string>>();
  for (const [name, value] of pairs) {
    const [, list, index] = /^(.*)\[(\d+)\]$/.exec(canonicalName(name)) ?? [];
    if (list === undefined) properties.set(canonicalName(name), value);
    else lists.set(list, (lists.get(list) ?? new Map<number, string>()).set(Number(index), value));
  }
  for (const [name, items] of lists) {
    const ordered = [...items].sort(([a], [b]) => a - b);
    properties.set(name, ordered.map(([, value]) => value).join(','));
  }
  return properties;
}
