import { basename, dirname, sep } from 'node:path';
import { parse as parseToml } from 'smol-toml';
import {
  GRADLE_PROJECT,
  javaIn,
  managedByProperties,
  SPRING_BOOT,
  type BuildFile,
  type Dependency,
} from './build-file';
import { isGradleScript, scriptsOf } from './gradle-scripts';

// A build script is a program, and we run none. These patterns read the declarative forms, in Groovy and Kotlin.
const VARIABLE = /(?<![\w.])([\w.]+)["']?\]?\s*(?:=|,|:)\s*["']?(\d+\.\d[\w.-]*)/g;
const COORDINATES = /["']([\w.-]+):([\w.-]+)(?::([^"'\s]+))?["']/g;
const NAMED_COORDINATES =
  /group\s*[:=]\s*["']([\w.-]+)["'],\s*name\s*[:=]\s*["']([\w.-]+)["'](?:,\s*version\s*[:=]\s*["']([^"']+))?/g;
const BOOT_PLUGIN = /["']org\.springframework\.boot["']\)?\s*version\s*\(?["']?([\w.${}-]+)/g;
const PROJECT = /\bproject\s*\(\s*(?:path\s*[:=]\s*)?["']([\w:.-]+)["']|\bprojects\.([\w.]+)/g;
const CATALOG_ENTRY = /\blibs\.([\w.]+)/g;
const SHARED_BLOCK = /^(?:sub|all)projects\s*\{(?:(?!^(?:sub|all)projects\b)[^])*?^\}/gm;

/** Reads build scripts together with the `gradle.properties`, settings and version catalogs above them. */
export function readGradleBuilds(texts: ReadonlyMap<string, string>): BuildFile[] {
  const files = [...scriptsOf(texts)].map(([file, text]) => ({ file, text }));
  return files
    .filter(({ file }) => isGradleScript(file))
    .map(({ file, text }) => {
      const above = files
        .filter((other) => other.file !== file && file.startsWith(scopeOf(other.file) + sep))
        .sort((a, b) => b.file.length - a.file.length);
      const all = [text, ...above.map((other) => other.text)];
      const variables = new Map(
        all.toReversed().flatMap((one) => [...one.matchAll(VARIABLE)].map(([, name, value]) => [name!, value!])),
      );
      const catalog = new Map(
        above.filter((other) => other.file.endsWith('.toml')).flatMap((other) => catalogOf(other.text)),
      );
      const read = (script: string): Dependency[] => dependenciesIn(script, variables, catalog);
      const shared = above.flatMap((other) => other.text.match(SHARED_BLOCK) ?? []);
      const bootVersions = all.flatMap((one) =>
        [...one.matchAll(BOOT_PLUGIN)].map(([, version]) => versionOf(version, variables)),
      );
      return {
        file,
        group: all.map((one) => /^\s*group\s*=?\s*["']?([\w.-]+)/m.exec(one)?.[1]).find(Boolean) ?? '',
        artifact: basename(dirname(file)),
        dependencies: [...read(text), ...shared.flatMap(read).filter(({ group }) => group !== GRADLE_PROJECT)],
        managed: [
          ...bootVersions.map((version) => ({ group: SPRING_BOOT, artifact: 'spring-boot', version })),
          ...managedByProperties(variables),
          ...all.flatMap(javaIn),
          ...above.flatMap((other) => read(other.text)),
          ...catalog.values(),
        ],
      };
    });
}

/** The folder whose builds a file applies to. A catalog lies one folder down, in `gradle/`. */
function scopeOf(file: string): string {
  return file.endsWith('.toml') ? dirname(dirname(file)) : dirname(file);
}

function versionOf(written: string | undefined, variables: ReadonlyMap<string, string>): string | undefined {
  return written && !/^\d/.test(written) ? variables.get(written.replace(/[${}]/g, '')) : written;
}

function dependenciesIn(
  script: string,
  variables: ReadonlyMap<string, string>,
  catalog: ReadonlyMap<string, Dependency>,
): Dependency[] {
  const libraries = [...script.matchAll(COORDINATES), ...script.matchAll(NAMED_COORDINATES)];
  return [
    ...libraries.map(([, group, artifact, version]) => ({
      group: group!,
      artifact: artifact!,
      version: versionOf(version, variables),
    })),
    ...[...script.matchAll(PROJECT)].map(([, path, accessor]) => ({
      group: GRADLE_PROJECT,
      artifact: path ?? accessor!.replaceAll('.', ':'),
    })),
    ...[...script.matchAll(CATALOG_ENTRY)].flatMap(([, alias]) => catalog.get(alias!) ?? []),
  ];
}

type CatalogEntry =
  string | { module?: string; id?: string; group?: string; name?: string; version?: string | { ref?: string } };

interface Catalog {
  versions?: Record<string, unknown>;
  libraries?: Record<string, CatalogEntry>;
  plugins?: Record<string, CatalogEntry>;
}

function catalogOf(text: string): [string, Dependency][] {
  let catalog: Catalog;
  try {
    catalog = parseToml(text);
  } catch {
    return [];
  }
  return [...Object.entries(catalog.libraries ?? {}), ...Object.entries(catalog.plugins ?? {})].map(
    ([alias, entry]) => {
      const fields = typeof entry === 'string' ? { module: entry } : entry;
      const [group = '', artifact = '', inline] = String(
        fields.module ?? fields.id ?? `${fields.group}:${fields.name}`,
      ).split(':');
      const version =
        typeof fields.version === 'object' ? catalog.versions?.[fields.version.ref ?? ''] : fields.version;
      return [
        alias.replace(/[-_]/g, '.'),
        { group, artifact, version: typeof version === 'string' ? version : inline },
      ];
    },
  );
}
