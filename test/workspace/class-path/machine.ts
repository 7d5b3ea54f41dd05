import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { SourceIndex } from '../../../src/workspace/source-index';
import { GRAMMARS } from '../../analyze/support/workspace';
import { install } from '../../support/maven-repository';
import { writeFiles } from '../../support/project-files';
import { scratchFolder } from '../../support/scratch';

/** A home folder with a project, a repository and a cache, which this process and its children use for one test. */
export function machineWith(files = {}, libraries = {}) {
  const home = scratchFolder();
  const [root, repository, cache] = ['shop', '.m2/repository', 'cache'].map((folder) => join(home, folder));
  writeFiles(root, { '.git/HEAD': '', ...files });
  install(repository, libraries);
  const unset = { MAVEN_ARGS: '', MAVEN_OPTS: '', MAVEN_HOME: '', M2_HOME: '', JAVA_HOME: '', PATH: '' };
  const own = { HOME: home, USERPROFILE: home, REDIS_LENS_CACHE: cache, REDIS_LENS_MAVEN_REPOSITORY: '' };
  for (const [name, value] of Object.entries({ ...unset, ...own })) vi.stubEnv(name, value);
  onTestFinished(() => vi.unstubAllEnvs());
  return { home, root, repository, cache };
}

export async function indexWithJars(folder) {
  const index = await SourceIndex.open([folder], GRAMMARS);
  await index.loadJars();
  return index;
}

/** The module that holds a folder, as a new run on that folder sees it. */
export async function moduleIn(folder, root = folder) {
  return (await indexWithJars(root)).project.modules.of(join(folder, 'File.java'));
}

export const namesOf = (artifacts) => artifacts.map(({ artifact, version }) => `${artifact}:${version}`).join(' ');

export const jarsIn = async (folder) => namesOf((await moduleIn(folder)).classPath.jars);
