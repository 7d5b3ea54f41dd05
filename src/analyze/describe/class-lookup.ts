import { isConcrete, type ClassDescription, type ClassLookup } from '../../model/class-description';
import { simpleName } from '../../model/java-types';
import { isKnownByName, isLibraryClass } from '../../serializers/library-classes';
import { oncePer } from '../once-per';
import type { ProjectClass } from '../project/classes';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import { describeClass } from './describe-class';

/** An interface that more files than this name is no closed set of stored classes. */
const MAX_FILES_SEARCHED = 40;

const descriptions = oncePer((project: Project) =>
  oncePer((owner: ProjectClass) => project.memo.held('derived', () => describeClass(owner, project))),
);

/** Kept until the class, or one that it depends on, changes. */
export function descriptionOf(owner: ProjectClass, project: Project): ClassDescription {
  return descriptions(project)(owner)();
}

/** A class that no source declares: a library's, or one that the build has generated. */
export function compiledClassOf(name: string, module: string, project: Project): ProjectClass | undefined {
  const { compiled, binaries, modules } = project;
  if (isKnownByName(name)) return undefined;
  const inJar = compiled.find(name, module);
  if (inJar || !name.includes('.') || /[/\\]/.test(name) || isLibraryClass(name)) return inJar;
  for (const folder of modules.all().get(module)?.reaches ?? []) {
    const output = binaries.outputOf(name, '', folder);
    if (output) return output.isStale ? undefined : compiled.at(output.path);
  }
  return undefined;
}

/** The classes as the code in a file sees them. The code's own types all exist, so no name is known to be absent. */
export function classesSeenFrom(file: string, project: Project): ClassLookup {
  const { classes, sources, memo } = project;
  const found = new Map<string, ClassDescription | undefined>();
  // Java's files are listed by their public class, so another top-level class is looked for in the files met so far.
  const files = new Set([file]);
  const besideOthers = (name: string): ProjectClass | undefined =>
    [...files].flatMap((one) => classes.parsed(one).classes).find((owner) => owner.name === name);
  const implementations = (name: string): ClassDescription[] => {
    const naming = sources.mentioning([simpleName({ name })]).filter((one) => !isTestFile(one));
    return (naming.length > MAX_FILES_SEARCHED ? [] : naming.toSorted())
      .flatMap((one) => classes.parsed(one).classes)
      .filter((owner) => classes.supertypesOf(owner).some((type) => type.name === name))
      .map((owner) => descriptionOf(owner, project))
      .filter(isConcrete);
  };
  return {
    find(name) {
      if (!found.has(name)) {
        const owner = name.startsWith('java.')
          ? undefined
          : (classes.of(classes.qualified(name, file)) ??
            besideOthers(name) ??
            compiledClassOf(name, project.modules.of(file).directory, project));
        if (owner && !owner.compiled) files.add(owner.unit.file);
        found.set(name, owner && descriptionOf(owner, project));
      }
      return found.get(name);
    },
    absence: () => undefined,
    implementationsOf: (name) => memo.derived(`implementations ${name}`, () => implementations(name)),
  };
}
