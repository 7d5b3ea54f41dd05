// Which applications run a file's code. Having the file on the class path is not enough.
import type { ProjectClass } from '../project/classes';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import type { Annotation } from '../syntax/ir';
import { languageOf } from '../syntax/parsers';
import { usersOfEach } from './class-users';
import { declarationsIn, isComponent } from './declarations';
import { excludedBy, SCAN_WORDS, scannedBy } from './scans';
import { isAutoConfiguration, isWithin, startsOf, startsReaching, type Start } from './starts';

export interface Loading {
  starts: Start[];
  /** The ids of the applications that run a file, for the files whose place on the class path does not settle it. */
  loaders: ReadonlyMap<string, string[]>;
  /** Files with components that no application scans, lists or names. */
  unscanned: ReadonlySet<string>;
}

export function loadingOf(project: Project): Loading {
  return project.memo.compared('loading', () => {
    const starts = startsOf(project);
    const open = project.sources.relevantFiles().filter((file) => isOpen(file, starts, project));
    if (open.length === 0) return { starts, loaders: new Map(), unscanned: new Set() };

    const scanning = project.filesUsing(SCAN_WORDS).filter((file) => !isTestFile(file));
    const candidates = [...new Set([...open, ...scanning])];
    const users = usersOfEach(candidates, project);
    const near = new Map(
      [...new Set([...users.values()].flat())].map((file) => [file, startsReaching(file, starts, project)]),
    );
    const loaded = starts.map((start) =>
      filesLoadedBy(start, users, (file) => near.get(file)!.includes(start), project),
    );
    const loaders = new Map(
      open.map((file) => [file, starts.filter((_, index) => loaded[index]!.has(file)).map(({ id }) => id)]),
    );
    // How a file that nothing is seen to load gets loaded is not known, so no application is ruled out for it.
    const unseen = open.filter((file) => loaders.get(file)!.length === 0);
    for (const file of unseen) loaders.delete(file);
    return { starts, loaders, unscanned: new Set(unseen.filter((file) => hasComponent(file, project))) };
  });
}

/** Whether it takes a search of the workspace to tell who loads the file, and the answer can matter. */
function isOpen(file: string, starts: Start[], project: Project): boolean {
  if (isTestFile(file) || languageOf(file) === 'xml') return false;
  const { directory } = project.modules.of(file);
  const reaching = starts.filter(({ module }) => module.reaches.includes(directory));
  const isFound = (start: Start): boolean =>
    start.package === undefined ||
    (isFoundIn(file, scannedFrom(start, project), project) && !excludedBy(start.id, project).includes(file));
  if (reaching.every(isFound)) return false;
  return (
    reaching.length > 1 ||
    (hasComponent(file, project) && declarationsIn(file, project).beans.some((bean) => !bean.isComponent))
  );
}

/** A main class that names the packages to scan does not scan its own. */
function scannedFrom({ id, package: own = '' }: Start, project: Project): readonly string[] {
  const named = scannedBy(id, project);
  return named.length > 0 ? named : [own];
}

/** Whether Spring finds the file's classes by itself, if it scans these packages. */
function isFoundIn(file: string, packages: readonly string[], project: Project): boolean {
  const name = project.sources.summary(file)?.package ?? '';
  return (
    (packages.some((scanned) => isWithin(name, scanned)) && hasComponent(file, project)) ||
    isAutoConfiguration(file, project)
  );
}

function hasComponent(file: string, { classes, memo }: Project): boolean {
  return memo.compared(`has component ${file}`, () =>
    classes.parsed(file).classes.some((owner) => isStereotyped(owner)),
  );

  /** An annotation of the project's own may carry `@Component`. */
  function isStereotyped(owner: ProjectClass): boolean {
    const carriesOne = ({ name }: Annotation): boolean => {
      const declared = classes.of(classes.resolve({ name, args: [] }, owner));
      return !!declared && isComponent(declared.declaration);
    };
    return isComponent(owner.declaration) || owner.declaration.annotations.some(carriesOne);
  }
}

/** Of the files in `users`: those that Spring finds, and those that the application's code imports, extends or creates. */
function filesLoadedBy(
  start: Start,
  users: Map<string, string[]>,
  isNear: (user: string) => boolean,
  project: Project,
): Set<string> {
  const reached = [...users.keys()].filter((file) => start.module.reaches.includes(project.modules.of(file).directory));
  if (start.package === undefined) return new Set(reached);

  const loaded = new Set([start.id]);
  const excluded = excludedBy(start.id, project);
  const packages = [...scannedFrom(start, project)];
  const runs = (file: string): boolean => (users.has(file) ? loaded.has(file) : isNear(file));
  for (let before = 0; loaded.size > before;) {
    before = loaded.size;
    for (const file of reached.filter((one) => !loaded.has(one) && !excluded.includes(one))) {
      if (!isFoundIn(file, packages, project) && !users.get(file)!.some(runs)) continue;
      loaded.add(file);
      packages.push(...scannedBy(file, project));
    }
  }
  return loaded;
}
