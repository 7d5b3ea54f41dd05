// A project, as its scripts see it.
import { basename, dirname, resolve } from 'node:path';
import { configurationsDsl } from './configurations-dsl';
import { dependenciesDsl, filesOf, projectAccessor, ProjectDsl } from './dependencies-dsl';
import { managementDsl } from './management-dsl';
import { applyPlugin, pluginContainerDsl, pluginIn, usePlugins } from './plugins';
import { Dsl, flattened, isKnownText, textOf, UNKNOWN } from './script/values';
import type { Call, Closure, Methods, Value } from './script/values';
import { ProjectState } from './state';

export function dslOf(project: ProjectState): Dsl {
  return (project.dsl ??= new ProjectDsl(project, {
    get: (name) => memberOf(project, name),
    set: (name, value) => setField(project, name, value),
    methods: { ...propertyMethods(project), ...projectMethods(project), ...scriptMethods(project) },
  }));
}

/** Its own, or that of the nearest project above it. */
export function propertyOf(project: ProjectState, name: string): Value | undefined {
  if (project.fields.has(name)) return project.fields.get(name);
  const own = project.ownProperty(name);
  return own === undefined && project.parent ? propertyOf(project.parent, name) : own;
}

/** A path, as `file(...)` gives it. */
export function fileDsl(path: string): Dsl {
  return new Dsl({
    get(name) {
      if (name === 'name') return basename(path);
      if (name === 'parentFile' || name === 'parent') return fileDsl(dirname(path));
      return /^(?:path|absolutePath|canonicalPath|asFile)$/.test(name) ? path : undefined;
    },
    plain: () => path,
  });
}

export function repositoriesDsl(names: string[]): Dsl {
  return new Dsl({
    call({ name }) {
      if (!/^(?:maven|jcenter|google|ivy)/.test(name)) return undefined;
      names.push(name);
      return null;
    },
  });
}

export function extraDsl(project: ProjectState): Dsl {
  const { extra, build } = project;
  const set = (name: string, value: Value): boolean => {
    if (isKnownText(name)) extra.set(name, build.run.stored(value));
    else project.doubt();
    return true;
  };
  const get = ({ args }: Call): Value => project.ownProperty(textOf(args[0])) ?? UNKNOWN;
  const dsl: Dsl = new Dsl({
    get: (name) => (name === 'properties' ? dsl : project.ownProperty(name)),
    set,
    takesAnyName: true,
    methods: {
      set: ({ args, block }) => void set(textOf(args[0]), block ?? args[1] ?? null),
      get,
      has: ({ args }) => project.ownProperty(textOf(args[0])) !== undefined,
      getValue(call) {
        const initial = call.block?.run([]) ?? call.args[1];
        if (initial !== undefined) set(textOf(call.args[0]), initial);
        return get(call);
      },
    },
  });
  return dsl;
}

function memberOf(project: ProjectState, name: string): Value | undefined {
  const { build, parent } = project;
  switch (name) {
    case 'project':
      return dslOf(project);
    case 'rootProject':
      return dslOf(build.root);
    case 'parent':
      return parent ? dslOf(parent) : null;
    case 'name':
    case 'path':
      return project[name];
    case 'projectDir':
      return fileDsl(project.directory);
    case 'rootDir':
      return fileDsl(build.root.directory);
    case 'allprojects':
    case 'subprojects':
      return project
        .withDescendants()
        .slice(Number(name === 'subprojects'))
        .map(dslOf);
    case 'childProjects':
      return new Map(project.children.map((child) => [child.name, dslOf(child)]));
    case 'ext':
    case 'extra':
      return extraDsl(project);
    case 'properties':
      return new Dsl({
        get: (key) => propertyOf(project, key) ?? null,
        methods: { get: propertyMethods(project).findProperty! },
      });
    case 'providers':
      return new Dsl({ methods: { gradleProperty: propertyMethods(project).findProperty! } });
    case 'dependencies':
      return dependenciesDsl(project);
    case 'configurations':
      return configurationsDsl(project);
    case 'dependencyManagement':
      return managementDsl(project);
    case 'repositories':
      return repositoriesDsl(project.repositories);
    case 'plugins':
    case 'pluginManager':
      return pluginContainerDsl(project);
    case 'projects':
      return propertyOf(project, name) ?? projectAccessor(project);
    case 'extensions':
    case 'versionCatalogs':
      return extensionsDsl(project);
  }
  const property = propertyOf(project, name);
  return property === undefined ? build.catalogs.get(name) : property;
}

function setField(project: ProjectState, name: string, value: Value): boolean {
  const holder =
    name === 'group' || name === 'version' ? project.fields : project.ownProperty(name) !== undefined && project.extra;
  if (holder) holder.set(name, project.build.run.stored(value));
  return !!holder;
}

/** A property that no file of the build sets is taken as not set, as it is if Gradle is started with no options. */
export function propertyMethods(project: ProjectState): Methods {
  const find = ({ args }: Call): Value | undefined =>
    isKnownText(textOf(args[0])) ? propertyOf(project, textOf(args[0])) : UNKNOWN;
  const required = (call: Call): Value => find(call) ?? UNKNOWN;
  return {
    findProperty: (call) => find(call) ?? null,
    hasProperty: (call) => (isKnownText(textOf(call.args[0])) ? find(call) !== undefined : UNKNOWN),
    property: required,
    getProperty: required,
    getValue: required,
  };
}

function projectMethods(project: ProjectState): Methods {
  const { build } = project;
  const configure = (targets: Value[], block: Closure | undefined): void => {
    for (const target of targets) {
      if (target !== UNKNOWN) block?.configure(target);
      else build.run.within(true, () => configure(build.root.withDescendants().map(dslOf), block));
    }
  };
  const projectAt = ({ args, block }: Call): Value => {
    const path = textOf(args[0]);
    const found = isKnownText(path) ? build.project(path, project) : undefined;
    configure([found ? dslOf(found) : UNKNOWN], block);
    return found ? dslOf(found) : UNKNOWN;
  };
  const forProjects = ({ name, block }: Call): void => configure(memberOf(project, name) as Value[], block);
  return {
    project: projectAt,
    findProject: projectAt,
    allprojects: forProjects,
    subprojects: forProjects,
    configure({ args, block, typeName }) {
      if (!typeName) configure(flattened(args), block);
      else if (extensionOf(project, typeName) !== UNKNOWN) block?.configure(extensionOf(project, typeName));
    },
    the: ({ typeName = '' }) => extensionOf(project, typeName),
    afterEvaluate: ({ block }) => void (block && project.afterEvaluate.push(build.run.deferred(block))),
    file: ({ args }) => (isKnownText(textOf(args[0])) ? fileDsl(resolve(project.directory, textOf(args[0]))) : UNKNOWN),
    files: (call) => filesOf(call, project),
    fileTree: (call) => filesOf(call, project),
    // Its suites have `implementation` dependencies of their own.
    testing: () => UNKNOWN,
  };
}

function scriptMethods(project: ProjectState): Methods {
  const { build } = project;
  const from = (path: Value | undefined): void => {
    if (!build.applyScript(resolve(project.directory, textOf(path)), dslOf(project), project)) project.doubt();
  };
  const plugin = (id: Value | undefined): void => applyPlugin(textOf(id), project);
  return {
    plugins: (call) => usePlugins(call, project),
    apply({ args: [options], block, typeName }) {
      if (typeName) plugin(typeName);
      if (options instanceof Map && options.has('plugin')) plugin(options.get('plugin'));
      if (options instanceof Map && options.has('from')) from(options.get('from'));
      const methods: Methods = {
        plugin: (call) => plugin(call.typeName ?? call.args[0]),
        from: ({ args }) => from(args[0]),
      };
      block?.configure(new Dsl({ methods }));
    },
    buildscript({ block }) {
      // Its dependencies and repositories are those of the plug-ins, and not of the project.
      const tools = new ProjectState(build, project.name, project.directory);
      block?.configure(
        new Dsl({
          get: (name) =>
            /^(?:dependencies|repositories|configurations)$/.test(name) ? memberOf(tools, name) : undefined,
        }),
      );
      for (const request of tools.configuration('classpath').requests) {
        const id = pluginIn(request);
        if (id) project.pluginVersions.set(id, request.version);
      }
    },
  };
}

function extensionOf(project: ProjectState, typeName: string): Value {
  if (typeName.endsWith('DependencyManagementExtension')) return managementDsl(project);
  if (typeName === 'VersionCatalogsExtension') return extensionsDsl(project);
  return (typeName === 'LibrariesForLibs' && project.build.catalogs.get('libs')) || UNKNOWN;
}

/** It stands for `VersionCatalogsExtension` too, since both give a catalog by its name. */
function extensionsDsl(project: ProjectState): Dsl {
  const byName = ({ args }: Call): Value => memberOf(project, textOf(args[0])) ?? UNKNOWN;
  const byType = ({ args, typeName, block }: Call): Value => {
    const extension = extensionOf(project, typeName ?? textOf(args[0]));
    if (extension !== UNKNOWN) block?.configure(extension);
    return extension;
  };
  return new Dsl({ methods: { named: byName, find: byName, getByName: byName, getByType: byType, configure: byType } });
}
