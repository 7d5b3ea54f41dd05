// Which files name a class. It is told without parsing them, and errs towards too many.
import { codeText } from '../project/code-text';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import { FILE_CLASS } from '../syntax/ir';
import { languageOf } from '../syntax/parsers';
import { declarationsIn } from './declarations';

/** For each file, the other files outside the tests whose code names one of its classes. */
export function usersOfEach(files: string[], project: Project): Map<string, string[]> {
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
