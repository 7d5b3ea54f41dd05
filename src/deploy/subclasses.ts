// A field of a concrete class may hold a subclass. The code does not show whether it does, so a change there is a doubt.
import { basename } from 'node:path';
import { oncePer } from '../analyze/once-per';
import type { ProjectClass } from '../analyze/project/classes';
import type { Project } from '../analyze/project/project';
import { isTestFile } from '../analyze/project/sources';
import type { ClassLookup } from '../model/class-description';
import { isSameClass } from './class-edits';
import { reachOf, type Flow } from './flows';

/** With more changed files, the search for those that name them would take too long. */
const MAX_SEARCHED = 200;
const isCode = (file: string): boolean => /\.(?:java|kt)$/.test(file) && !isTestFile(file);

/** The first subclass of a stored class that `others` have in another form, or that holds such a class. */
export function changedSubclass(
  flow: Flow,
  { project, changedFiles }: { project: Project; changedFiles: readonly string[] },
  others: ClassLookup,
): ProjectClass | undefined {
  const { made } = reachOf(flow, project);
  const byParent = searches(changedFiles)(project);
  const isSubclass = (owner: ProjectClass): boolean =>
    !made.has(owner.name) && project.classes.supertypesOf(owner).some(({ name }) => made.has(name));
  const hasChanged = ({ name }: ProjectClass): boolean =>
    [...reachOf({ ...flow, shape: { type: { name, args: [] } } }, project).classes].some(
      ([reached, described]) => !isSameClass(described, others.find(reached)),
    );
  return [...new Set([...made].flatMap((name) => byParent.get(name.replace(/.*[.$]/, '')) ?? []))]
    .flatMap((file) => project.classes.parsed(file).classes)
    .find((owner) => isSubclass(owner) && hasChanged(owner));
}

const searches = oncePer((changedFiles: readonly string[]) =>
  oncePer((project: Project) => filesByParent(project, changedFiles)),
);

/** The changed files and those that name them, by each word that may be a superclass there. This only saves parsing. */
function filesByParent(project: Project, changedFiles: readonly string[]): ReadonlyMap<string, string[]> {
  const { sources } = project;
  const changed = changedFiles.filter(isCode);
  const names = changed.length > MAX_SEARCHED ? [] : changed.map((file) => basename(file).split('.')[0]!);
  const found = new Map<string, string[]>();
  for (const file of new Set([...changed, ...sources.mentioning(names).filter(isCode)])) {
    const parent = file.endsWith('.kt') ? /[:,]\s*(?:\w+\.)*(\w+)[<(]/g : /\bextends\s+(?:\w+\.)*(\w+)/g;
    for (const [, name] of sources.text(file)?.matchAll(parent) ?? []) {
      found.set(name!, [...(found.get(name!) ?? []), file]);
    }
  }
  return found;
}
