// settings.gradle: which projects a build has, and where they are.
import { resolve } from 'node:path';
import { pluginsIn } from './plugins';
import { extraDsl, fileDsl, propertyMethods, propertyOf, repositoriesDsl } from './project-dsl';
import { FilesDsl } from './notation';
import { filesOf } from './dependencies-dsl';
import { Dsl, flattened, isKnownText, textOf, UNKNOWN, type Call, type Value } from './script/values';
import type { BuildState, ProjectState } from './state';

export function settingsDsl(build: BuildState): Dsl {
  const { root, run } = build;
  const pathOf = (value: Value | undefined): string => resolve(root.directory, textOf(value));
  const include = (path: string): ProjectState | undefined =>
    isKnownText(path) && !run.isUncertain ? build.project(path, root, true) : undefined;
  const descriptors = new Map<ProjectState, Dsl>();
  const descriptorOf = (project: ProjectState): Dsl => {
    if (!descriptors.has(project)) descriptors.set(project, descriptorDsl(project, descriptorOf));
    return descriptors.get(project)!;
  };
  const descriptorAt = ({ args }: Call): Value => {
    const found = build.project(textOf(args[0]), root);
    return found ? descriptorOf(found) : UNKNOWN;
  };

  const eachPlugin = ({ block }: Call): void => void (block && build.pluginRules.push(run.deferred(block)));
  const pluginManagement = new Dsl({
    get: (name) => (name === 'resolutionStrategy' ? new Dsl({ methods: { eachPlugin } }) : undefined),
    methods: {
      plugins(call) {
        for (const { id, version } of pluginsIn(call)) if (version) build.pluginVersions.set(id, version);
      },
    },
  });
  const members = new Map<string, Value>([
    ['rootProject', descriptorOf(root)],
    ['rootDir', fileDsl(root.directory)],
    ['settingsDir', fileDsl(root.directory)],
    ['ext', extraDsl(root)],
    ['extra', extraDsl(root)],
    ['providers', new Dsl({ methods: { gradleProperty: propertyMethods(root).findProperty! } })],
    ['pluginManagement', pluginManagement],
    ['dependencyResolutionManagement', resolutionDsl(build)],
  ]);
  const dsl: Dsl = new Dsl({
    get: (name) => (name === 'settings' ? dsl : (members.get(name) ?? propertyOf(root, name))),
    methods: {
      ...propertyMethods(root),
      include: ({ args }) => flattened(args).map(textOf).forEach(include),
      includeFlat({ args }) {
        for (const name of flattened(args).map(textOf)) {
          Object.assign(include(name) ?? {}, { directory: pathOf(`../${name}`) });
        }
      },
      buildscript: () => null,
      // In a block such as `gradle.beforeProject { }`.
      dependencies: () => root.doubt(),
      includeBuild: ({ args }) => build.includeBuild(pathOf(args[0])),
      project: descriptorAt,
      findProject: descriptorAt,
      file: ({ args }) => fileDsl(pathOf(args[0])),
      files: (call) => filesOf(call, root),
      apply: ({ args: [options] }) =>
        options instanceof Map && options.has('from') ? build.applyScript(pathOf(options.get('from')), dsl) : null,
    },
  });
  return dsl;
}

function descriptorDsl(project: ProjectState, descriptorOf: (project: ProjectState) => Dsl): Dsl {
  return new Dsl({
    get(name) {
      if (name === 'children') return project.children.map(descriptorOf);
      if (name === 'projectDir') return fileDsl(project.directory);
      return name === 'name' || name === 'path' ? project[name] : undefined;
    },
    set(name, value) {
      const text = textOf(project.build.run.stored(value));
      if (!['name', 'buildFileName', 'projectDir'].includes(name)) return false;
      if (!isKnownText(text)) project.doubt();
      else if (name === 'projectDir') project.directory = resolve(project.build.root.directory, text);
      else project[name as 'name' | 'buildFileName'] = text;
      return true;
    },
  });
}

function resolutionDsl(build: BuildState): Dsl {
  const catalog = (name: string, { block }: Call): Value => {
    const from = ({ args: [files] }: Call): void =>
      build.addCatalog(name, files instanceof FilesDsl ? (files.paths[0] ?? '') : '');
    // Entries that a script adds or overrides are not followed.
    const doubt = (): void => build.root.doubt();
    block?.configure(new Dsl({ methods: { from, version: doubt, library: doubt, bundle: doubt } }));
    return null;
  };
  const versionCatalogs = new Dsl({
    call: (call) => call.block && catalog(call.args.length > 0 ? textOf(call.args[0]) : call.name, call),
  });
  return new Dsl({
    get: (name) =>
      name === 'versionCatalogs'
        ? versionCatalogs
        : name === 'repositories'
          ? repositoriesDsl(build.repositories)
          : undefined,
    methods: { components: () => build.root.doubt() },
  });
}
