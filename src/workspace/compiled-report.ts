// What the modules' jars and output folders say of a class that no source declares.
import { compiledClassOf, descriptionOf } from '../analyze/describe/class-lookup';
import { hasWholeClassPath } from '../analyze/project/modules';
import type { Project } from '../analyze/project/project';
import type { ClassReport } from '../model/diagnosis';
import { beforeLastDot } from '../model/java-types';
import { isLibraryClass } from '../serializers/library-classes';
import { groupBy } from '../util/lists';

/** These come with the JDK or with an application server, and not from the build. */
const OF_PLATFORM = /^(?:javax?|jakarta|jdk|sun|com\.sun|org\.(?:w3c|xml|ietf|omg))\./;
const CLASS_NAME = /^(?:[a-z_][\w$]*\.)+[A-Z][\w$]*$/;

/** Each version of the class, with the modules that load it. */
export function compiledVersions(name: string, project: Project): NonNullable<ClassReport['compiled']> {
  const loaded = [...project.modules.all().keys()].flatMap((module) => {
    const owner = compiledClassOf(name, module, project);
    return owner ? { module, owner } : [];
  });
  return [...groupBy(loaded, ({ owner }) => owner)].map(([owner, same]) => ({
    described: descriptionOf(owner, project),
    modules: same.map(({ module }) => module),
  }));
}

/** Whether a jar or an output folder may have a class that could not be described, as it is damaged or stale. */
export function mayBeUndescribed(name: string, project: Project): boolean {
  const { binaries, compiled, modules } = project;
  if (!CLASS_NAME.test(name)) return false;
  return [...modules.all()].some(
    ([module, { classPath }]) =>
      !compiledClassOf(name, module, project) &&
      (!!compiled.pathOf(name, module) ||
        (!isLibraryClass(name) && !!binaries.outputOf(name, '', module)) ||
        !!classPath?.jars.some(({ path }) => isDamaged(path, project))),
  );
}

/** A jar with no classes, such as a starter, still has a manifest. */
function isDamaged(jar: string, { binaries, compiled }: Project): boolean {
  return compiled.packagesOf(jar).length === 0 && binaries.entriesOf(jar).size === 0;
}

/** The modules that surely cannot load the class. `hasPackage`: one of the module's jars has others of its package. */
export function modulesLacking(name: string, project: Project): NonNullable<ClassReport['absent'][number]['lacking']> {
  if (!CLASS_NAME.test(name) || OF_PLATFORM.test(name)) return [];
  const { modules, sources } = project;
  const packageName = beforeLastDot(name);
  const lacking = [...modules.all().keys()].flatMap((module) => {
    const packages = wholePackagesOf(module, project);
    return packages && !compiledClassOf(name, module, project) ? { module, hasPackage: packages.has(packageName) } : [];
  });
  // Code that imports from a package which nothing has waits for a build to generate it.
  const isExpected = (): boolean => sources.mentioning([`${packageName}.`]).length > 0;
  return lacking.length > 0 && !lacking.some(({ hasPackage }) => hasPackage) && isExpected() ? [] : lacking;
}

/** The packages of a module's jars. Undefined if a jar may be missing. */
function wholePackagesOf(module: string, { compiled, modules, memo }: Project): ReadonlySet<string> | undefined {
  return memo.derived(`whole packages ${module}`, () => {
    const { classPath } = modules.all().get(module) ?? {};
    const jars = classPath?.jars ?? [];
    if (jars.length === 0 || !hasWholeClassPath({ classPath })) return undefined;
    return new Set(jars.flatMap(({ path }) => compiled.packagesOf(path)));
  });
}
