// Which applications run a file's code. Having the file on the class path is not enough.
import { beforeLastDot } from '../../model/java-types';
import type { ProjectClass } from '../project/classes';
import { codeText } from '../project/code-text';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import { annotationOf, attributeOf, FILE_CLASS, type Annotation, type Node } from '../syntax/ir';
import { languageOf } from '../syntax/parsers';
import { constantText } from './constants';
import { declarationsIn, isComponent } from './declarations';
import { isAutoConfiguration, isWithin, startsOf, startsReaching, type Start } from './starts';

export interface Loading {
  starts: Start[];
  /** The ids of the applications that run a file, for the files whose place on the class path does not settle it. */
  loaders: ReadonlyMap<string, string[]>;
  /** Files with components that no application scans, lists or names. */
  unscanned: ReadonlySet<string>;
}

const EVERY_PACKAGE = '';
/** XML and scanners in code are not followed, so they may scan anything. */
const HIDDEN_SCAN = /@ImportResource\b|BeanDefinitionScanner\b/;
const SCAN_WORDS = ['ComponentScan', 'ImportResource', 'BeanDefinitionScanner'];

export function loadingOf(project: Project): Loading {
  return project.memo.compared('loading', () => {
    const starts = startsOf(project);
    const open = project.sources.relevantFiles().filter((file) => isOpen(file, starts, project));
    if (open.length === 0) return { starts, loaders: new Map(), unscanned: new Set() };

    const scanning = project.filesUsing(SCAN_WORDS).filter((file) => !isTestFile(file));
    const candidates = [...new Set([...open, ...scanning])];
    const users = usersOfEach(candidates, project);
    const loaded = starts.map((start) => filesLoadedBy(start, starts, users, project));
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
  const isFound = (start: Start): boolean => start.package === undefined || isFoundIn(file, [start.package], project);
  if (reaching.every(isFound)) return false;
  return (
    reaching.length > 1 ||
    (hasComponent(file, project) && declarationsIn(file, project).beans.some((bean) => !bean.isComponent))
  );
}

/** Whether Spring finds the file's classes by itself, if it scans these packages. */
function isFoundIn(file: string, packages: string[], project: Project): boolean {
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
function filesLoadedBy(start: Start, starts: Start[], users: Map<string, string[]>, project: Project): Set<string> {
  const reached = [...users.keys()].filter((file) => start.module.reaches.includes(project.modules.of(file).directory));
  const isNear = (file: string): boolean => startsReaching(file, starts, project).includes(start);
  if (start.package === undefined) return new Set(reached);

  const loaded = new Set([start.id]);
  const packages = [start.package, ...scannedBy(start.id, project)];
  const runs = (file: string): boolean => (users.has(file) ? loaded.has(file) : isNear(file));
  for (let before = 0; loaded.size > before;) {
    before = loaded.size;
    for (const file of reached.filter((one) => !loaded.has(one))) {
      if (!isFoundIn(file, packages, project) && !users.get(file)!.some(runs)) continue;
      loaded.add(file);
      packages.push(...scannedBy(file, project));
    }
  }
  return loaded;
}

/** The packages that a file's annotations have Spring scan. */
function scannedBy(file: string, project: Project): string[] {
  return project.memo.compared(`scanned by ${file}`, () => {
    const { classes, unit } = project.classes.parsed(file);
    if (!unit || HIDDEN_SCAN.test(codeText(unit.text, unit.language))) return [EVERY_PACKAGE];
    return classes.flatMap((owner) => {
      const { declaration } = owner;
      if (annotationOf(declaration, 'ComponentScans')) return [EVERY_PACKAGE];
      return declaration.annotations
        .filter(({ name }) => name === 'ComponentScan' || name === 'SpringBootApplication')
        .flatMap((scan) => {
          const named = [
            ...attributeOf(scan, 'value', 'basePackages', 'scanBasePackages'),
            ...attributeOf(scan, 'basePackageClasses', 'scanBasePackageClasses'),
          ];
          return named.length > 0 ? named.flatMap((node) => packagesIn(node, owner, project)) : [unit.package];
        });
    });
  });
}

function packagesIn(node: Node, owner: ProjectClass, project: Project): string[] {
  if (node.kind === 'class-literal') return [beforeLastDot(project.classes.resolve(node.type, owner).name)];
  const text = constantText(node, owner, project);
  if (!text || text.includes('${')) return [EVERY_PACKAGE];
  // A pattern stands for all that lies below its fixed start.
  return text
    .split(/[,;\s]+/)
    .filter(Boolean)
    .map((name) => name.replace(/(?:^|\.)\w*[*?].*|\.$/, ''));
}

/** For each file, the other files outside the tests whose code names one of its classes. */
function usersOfEach(files: string[], project: Project): Map<string, string[]> {
  const { sources } = project;
  const namesIn = (file: string): string[] => sources.summary(file)?.names.filter((one) => one !== FILE_CLASS) ?? [];
  // One pass over the workspace finds every name.
  sources.mentioning([...new Set(files.flatMap(namesIn))].sort());
  const beanFiles = sources.relevantFiles().filter((file) => languageOf(file) === 'xml');
  return new Map(
    files.map((file) => {
      const others = [...sources.mentioning(namesIn(file)), ...beanFiles];
      const isUser = (other: string): boolean => namesIn(file).some((name) => namesClass(other, name, file, project));
      return [file, others.filter((other) => other !== file && !isTestFile(other) && isUser(other))];
    }),
  );
}

function namesClass(user: string, name: string, file: string, project: Project): boolean {
  const { words, qualifiedNames } = namesUsedIn(user, project);
  const home = project.sources.summary(file)!.package;
  const isVisible =
    project.sources.summary(user)?.package === home ||
    [name, '*'].some((last) => qualifiedNames.has(topLevelName(`${home}.${last}`)));
  // To read a constant of a configuration class does not register it.
  const hasBeans = declarationsIn(file, project).beans.some((bean) => !bean.isComponent);
  return isVisible && (words.has(name) || (!hasBeans && (words.has(`${name}.`) || /^[a-z]/.test(name))));
}

/** `words` has a dot after a class whose static member is used. */
function namesUsedIn(file: string, project: Project): { words: Set<string>; qualifiedNames: Set<string> } {
  return project.memo.compared(`names used in ${file}`, () => {
    const code = codeText(project.sources.text(file) ?? '', languageOf(file) ?? 'java');
    const body = code.replace(/^[ \t]*import[ \t](?!static).*/gm, '');
    return {
      words: new Set(body.match(/\b[A-Z]\w*(?:\.(?!class\b|[A-Z]\w*(?:\.|::)class\b))?/g)),
      qualifiedNames: new Set(code.match(/(?<![\w.])\w+(?:\.[\w*]+)+/g)?.map(topLevelName)),
    };
  });
}

function topLevelName(qualifiedName: string): string {
  return qualifiedName.replace(/(\.[A-Z]\w*)\..*/, '$1');
}
