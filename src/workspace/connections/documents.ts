import { parseLines } from 'dot-properties';
import { parseAllDocuments } from 'yaml';

/** One document of a configuration file, by canonical property name. A list is its items joined by commas. */
export type Properties = Map<string, string>;

/** YAML forbids a value that begins with `@`, as Maven's placeholders do, so they hide behind this while it parses. */
const MASK = '\ue000';
const MAVEN_PLACEHOLDER_START = /(?<=^|[\s[,])(?=@[\w.-]+@)/gm;

/** Spring binds `clientName`, `client-name` and `client_name` alike. */
export function canonicalName(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

/** The documents of a `.properties` or YAML file. It throws, quoting no text, where YAML does not parse. */
export function readDocuments(path: string, text: string): Properties[] {
  const lines = text.replace(/\r\n?/g, '\n');
  return path.endsWith('.properties') ? readProperties(lines) : readYaml(lines);
}

function readProperties(text: string): Properties[] {
  return text.split(/^[#!]---[ \t]*$/m).map((part) => {
    const pairs = parseLines(part).filter((line) => Array.isArray(line));
    return joinLists(pairs.map(([name = '', value = '']) => [name, value]));
  });
}

function readYaml(text: string): Properties[] {
  const masked = text.replace(MAVEN_PLACEHOLDER_START, MASK);
  const options = { schema: 'failsafe', customTags: ['null' as const], merge: true, uniqueKeys: false };
  return parseAllDocuments(masked, options).map((document) => {
    const [error] = document.errors;
    if (error) throw new Error(`Line ${error.linePos?.[0].line ?? 1} is not valid YAML.`);
    try {
      return joinLists([...flatten(document.toJS(), '')]);
    } catch {
      throw new Error('Its YAML aliases cannot be expanded.');
    }
  });
}

function* flatten(value: unknown, path: string): Generator<[string, string]> {
  if (typeof value !== 'object' || value === null) {
    yield [path, typeof value === 'string' ? value.replaceAll(MASK, '') : ''];
    return;
  }
  for (const [name, member] of Object.entries(value)) {
    yield* flatten(member, Array.isArray(value) ? `${path}[${name}]` : path ? `${path}.${name}` : name);
  }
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
