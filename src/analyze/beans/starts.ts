// Where the workspace's applications start, and which files each has on its class path.
import { basename, relative, sep } from 'node:path';
import { t } from '../../language/messages';
import { beforeLastDot, simpleName, type JavaType } from '../../model/java-types';
import { groupBy } from '../../util/lists';
import type { Module } from '../project/modules';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import { declarationsIn, isListed } from './declarations';

/** A main class, or else a module that no other depends on. */
export interface Start {
  id: string;
  module: Module;
  mainClass?: JavaType;
  /** The package of its main class. */
  package?: string;
}

const SAMPLE_WORD = /sample|example|demo/i;
const SAMPLE_FOLDER = /(?:^|[-_.])(?:sample|example|demo)s?(?:$|[-_.])/i;

export function isWithin(name: string, scanned: string): boolean {
  return scanned === '' || name === scanned || name.startsWith(`${scanned}.`);
}

export function startsOf(project: Project): Start[] {
  const { modules, sources } = project;
  const files = sources.relevantFiles();
  const mains = files
    .filter((file) => !isTestFile(file))
    .flatMap((file) => declarationsIn(file, project).markers.filter(({ kind }) => kind === 'main'))
    .map(({ owner }) => ({
      id: owner.file!,
      module: modules.of(owner.file!),
      mainClass: owner,
      package: beforeLastDot(owner.name),
    }));
  const used = new Map(files.map((file) => [modules.of(file).directory, modules.of(file)]));
  const all = [...new Map([...modules.all(), ...used]).values()];

  // A starter is written for applications outside the workspace, so its samples do not speak for it.
  const filesIn = groupBy(files, (file) => modules.of(file).directory);
  const isStarter = (directory: string): boolean =>
    filesIn.get(directory)?.some((file) => isAutoConfiguration(file, project)) ?? false;
  const speaksFor = ({ directory, reaches }: Module): string[] =>
    SAMPLE_WORD.test(directory) && reaches.some((other) => isSampleOf(directory, other) && isStarter(other))
      ? reaches.filter((other) => !isSampleOf(directory, other))
      : reaches;
  const dependedOn = new Set(all.flatMap((module) => speaksFor(module).slice(1)));
  const started = new Set(mains.flatMap(({ module }) => speaksFor(module)));
  const isLeft = (directory: string): boolean => used.has(directory) && !started.has(directory);
  const leaves = all.filter(
    (module) => !dependedOn.has(module.directory) && !started.has(module.directory) && speaksFor(module).some(isLeft),
  );
  return [...mains, ...leaves.map((module) => ({ id: module.directory, module }))];
}

export function isAutoConfiguration(file: string, project: Project): boolean {
  return project.memo.compared(`is listed ${file}`, () =>
    project.classes.parsed(file).classes.some((owner) => isListed(owner, project)),
  );
}

function isSampleOf(directory: string, library: string): boolean {
  const leadsIntoSamples = (from: string, to: string): boolean =>
    relative(from, to)
      .split(sep)
      .some((folder) => SAMPLE_FOLDER.test(folder));
  return leadsIntoSamples(library, directory) && !leadsIntoSamples(directory, library);
}

/** Those that have the file on their class path. Code under one main class's package is not its neighbours'. */
export function startsReaching<T extends Start>(file: string, starts: T[], project: Project): T[] {
  const { directory } = project.modules.of(file);
  const name = project.sources.summary(file)?.package ?? '';
  const isOver = (start: Start): boolean => start.package !== undefined && isWithin(name, start.package);
  const reaching = starts.filter(({ module }) => module.reaches.includes(directory));
  const hasOwner = reaching.some((start) => start.module.directory === directory && isOver(start));
  return reaching.filter(
    (start) => !hasOwner || start.module.directory !== directory || start.package === undefined || isOver(start),
  );
}

/** Its main class, and its module's folder if another application has a main class of that name. */
export function applicationName(start: Start, all: Start[]): string {
  const { mainClass, module } = start;
  const folder = basename(module.directory);
  if (!mainClass) return folder || t('the workspace');
  const namesakes = all.filter((other) => other.mainClass && simpleName(other.mainClass) === simpleName(mainClass));
  if (namesakes.length < 2) return simpleName(mainClass);
  const sharesFolder = namesakes.filter((other) => basename(other.module.directory) === folder).length > 1;
  return sharesFolder ? mainClass.name : `${simpleName(mainClass)} (${folder})`;
}
