// The Gradle files of a workspace, and the builds that they make up.
import { basename, dirname, join, sep } from 'node:path';
import { afterLastDot } from '../../../model/java-types';
import { groupBy } from '../../../util/lists';
import { readProperties } from '../properties';
import type { Sources } from '../sources';
import { Build } from './build';
import { parseScript } from './script/parse';
import type { Node } from './script/tree';

const SCRIPT = /\.gradle(?:\.kts)?$/;
const PACKAGE = /^package ([\w.]+)/m;
const MARKS_A_ROOT = ['build.gradle', 'build.gradle.kts', 'gradle.properties', join('gradle', 'libs.versions.toml')];
const MAX_NESTED_BUILDS = 10;

export type BuildSources = Pick<Sources, 'declaring' | 'text'>;

export class Workspace {
  private readonly builds = new Map<string, Build>();
  private readonly scriptsByRoot: Map<string, string[]>;
  private readonly scriptsByName: Map<string, string[]>;
  private readonly parsed = new Map<string, Node[] | undefined>();
  private nesting = 0;

  /** `sources` has the classes of `buildSrc`. */
  constructor(
    readonly texts: ReadonlyMap<string, string>,
    private readonly sources: BuildSources,
  ) {
    const scripts = [...texts.keys()].filter((file) => SCRIPT.test(file)).sort();
    this.scriptsByName = groupBy(scripts, (file) => basename(file).replace(SCRIPT, ''));
    this.scriptsByRoot = groupBy(this.scriptsByName.get('build') ?? [], (file) => this.rootOf(dirname(file)));
  }

  allBuilds(): Build[] {
    const roots = [...(this.scriptsByName.get('settings') ?? []).map(dirname), ...this.scriptsByRoot.keys()];
    return [...new Set(roots)].flatMap((root) => this.buildIn(root) ?? []);
  }

  buildIn(directory: string): Build | undefined {
    const isBuild =
      this.scriptsByRoot.has(directory) || this.settingsIn(directory) || basename(directory) === 'buildSrc';
    if (isBuild && !this.builds.has(directory) && this.nesting < MAX_NESTED_BUILDS) {
      const build = new Build(directory, this);
      this.builds.set(directory, build);
      this.nesting++;
      if (this.scriptsByRoot.has(directory) || this.settingsIn(directory)) {
        build.follow(this.scriptsByRoot.get(directory) ?? []);
      }
      this.nesting--;
    }
    return this.builds.get(directory);
  }

  firstOf(directory: string, names: string[]): string | undefined {
    return names.map((name) => join(directory, name)).find((file) => this.texts.has(file));
  }

  settingsIn(directory: string): string | undefined {
    return this.firstOf(directory, ['settings.gradle', 'settings.gradle.kts']);
  }

  script(file: string): Node[] | undefined {
    if (!this.parsed.has(file)) {
      const text = this.texts.get(file) ?? (/\.(?:kt|java)$/.test(file) ? this.sources.text(file) : undefined);
      this.parsed.set(file, text === undefined ? undefined : parseScript(file, text));
    }
    return this.parsed.get(file);
  }

  properties(directory: string): [string, string][] {
    return readProperties(this.texts.get(join(directory, 'gradle.properties')) ?? '');
  }

  conventionScripts(id: string): string[] {
    const name = afterLastDot(id);
    // The package of a Kotlin script is the start of its id.
    const inPackage = (this.scriptsByName.get(name) ?? []).filter(
      (file) => `${PACKAGE.exec(this.texts.get(file)!)?.[1]}.${name}` === id,
    );
    return [...(this.scriptsByName.get(id) ?? []), ...inPackage].filter((file) =>
      file.includes(`${sep}src${sep}main${sep}`),
    );
  }

  sourcesDeclaring(name: string): string[] {
    return this.sources.declaring(name).map(({ file }) => file);
  }

  /** The nearest folder with settings. If there is none, the highest with any file of Gradle's. */
  private rootOf(directory: string): string {
    let highest = directory;
    for (let folder = directory; ; folder = dirname(folder)) {
      if (this.settingsIn(folder) || basename(folder) === 'buildSrc') return folder;
      if (this.firstOf(folder, MARKS_A_ROOT)) highest = folder;
      if (dirname(folder) === folder) return highest;
    }
  }
}
