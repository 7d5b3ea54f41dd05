// A version catalog, such as gradle/libs.versions.toml, as scripts see it.
import { parse as parseToml } from 'smol-toml';
import { Dsl, textOf, UNKNOWN, UNKNOWN_PART, type Value } from './script/values';

type Table = Record<string, unknown>;

/** Undefined if the text is not TOML. */
export function readCatalog(text: string): Dsl | undefined {
  let sections: Table;
  try {
    sections = parseToml(text);
  } catch {
    return undefined;
  }
  const section = (name: string): [string, unknown][] =>
    Object.entries(tableOf(sections[name])).map(([alias, entry]) => [accessorOf(alias), entry]);
  const versions = new Map(section('versions'));
  const entries = new Map<string, Value>();
  for (const [alias, entry] of versions) {
    const { version, strictly, prefer } = versionOf(entry, versions);
    entries.set(`versions.${alias}`, version || strictly || prefer);
  }
  for (const [alias, entry] of section('libraries')) {
    const fields = typeof entry === 'string' ? { module: entry } : tableOf(entry);
    const module = stringOf(fields.module) || `${stringOf(fields.group)}:${stringOf(fields.name)}`;
    const [group = '', name = '', inline] = module.split(':');
    const library = { group, name, module: `${group}:${name}`, ...versionOf(inline ?? fields.version, versions) };
    entries.set(alias, new Map(Object.entries(library)));
  }
  for (const [alias, entry] of section('plugins')) {
    const fields = typeof entry === 'string' ? { id: entry } : tableOf(entry);
    const [pluginId = '', inline] = stringOf(fields.id).split(':');
    const { version, strictly, prefer } = versionOf(inline ?? fields.version, versions);
    entries.set(`plugins.${alias}`, new Map(Object.entries({ pluginId, version: version || prefer || strictly })));
  }
  for (const [alias, members] of section('bundles')) {
    const libraries = Array.isArray(members) ? members.map((one) => entries.get(accessorOf(stringOf(one)))) : [];
    entries.set(
      `bundles.${alias}`,
      libraries.map((one) => one ?? UNKNOWN),
    );
  }
  return accessor(entries, '');
}

/** `libs.redisson` may be a library, and also the start of `libs.redisson.starter`. */
function accessor(entries: ReadonlyMap<string, Value>, path: string): Dsl {
  const below = (name: string): Dsl => accessor(entries, path ? `${path}.${name}` : name);
  const finder =
    (prefix: string) =>
    ({ args }: { args: Value[] }): Value =>
      below(prefix + accessorOf(textOf(args[0])));
  const own = entries.get(path) ?? UNKNOWN;
  return new Dsl({
    get(name) {
      if (typeof own === 'string' && /^(?:required|strict|preferred)Version$/.test(name)) return own;
      const isField = own instanceof Map && own.has(name) && !entries.has(`${path}.${name}`);
      return isField ? own.get(name) : below(name);
    },
    methods: {
      findLibrary: finder(''),
      findBundle: finder('bundles.'),
      findVersion: finder('versions.'),
      findPlugin: finder('plugins.'),
      get: () => own,
    },
    plain: () => own,
  });
}

function versionOf(
  written: unknown,
  versions: ReadonlyMap<string, unknown>,
): Record<'version' | 'strictly' | 'prefer', string> & { rejects: string[] } {
  const { ref } = tableOf(written);
  const entry = ref === undefined ? written : (versions.get(accessorOf(stringOf(ref))) ?? UNKNOWN_PART);
  const { require = entry, strictly, prefer, reject } = tableOf(entry);
  return {
    version: stringOf(require),
    strictly: stringOf(strictly),
    prefer: stringOf(prefer),
    rejects: Array.isArray(reject) ? reject.map(stringOf) : [],
  };
}

function accessorOf(alias: string): string {
  return alias.replace(/[-_]/g, '.');
}

function tableOf(value: unknown): Table {
  return typeof value === 'object' && value !== null ? (value as Table) : {};
}

function stringOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}
