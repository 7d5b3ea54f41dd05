import { dirname } from 'node:path';
import { version } from '../../../package.json';
import type { ClassPath, Jar } from '../../analyze/project/binaries';
import { isPom, type BuildFile } from '../../analyze/project/build-file';
import { currentLanguage, fill, t } from '../../language/messages';
import { messageOf } from '../../util/errors';
import { DiskCache } from '../compiled/disk-cache';
import { digestOf, Disk, type Observations } from './disk';
import { gradleResolver } from './gradle';
import { mavenResolver } from './maven';
import { pauser } from '../../util/pause';
import type { ResolveContext, Resolver } from './resolver';

const FAILED = t('The class path could not be determined: {reason}');

/** What a workspace's build files say. */
export interface BuildInputs extends Pick<ResolveContext, 'builds' | 'texts'> {
  /** The build files of the modules that need a class path. */
  wanted: string[];
}

export interface Resolved {
  /** By the folder of each module. */
  classPaths: Map<string, ClassPath>;
  observations: Observations;
}

/** The modules of a project share most of their jars, so each is stored once. */
interface Stored {
  jars: Jar[];
  modules: [directory: string, classPath: Omit<ClassPath, 'jars'>, jars: number[]][];
  observations: Observations;
}

/** From the cache, unless a build file has changed, or anything else that was read. */
export async function resolveClassPaths(inputs: BuildInputs, environment = process.env): Promise<Resolved> {
  const disk = new Disk(environment);
  if (inputs.wanted.length === 0) return { classPaths: new Map(), observations: disk.observations() };
  const cache = new DiskCache();
  // A class path holds messages.
  const key = `class paths ${currentLanguage()} ${inputs.wanted.join()}`;
  const stamp = digestOf([version, inputs.builds, [...inputs.texts]]);
  const stored = cache.get(key, stamp) as Stored | undefined;
  if (stored && disk.confirms(stored.observations)) return unpacked(stored);

  const classPaths = await classPathsOf(inputs, disk);
  const resolved = { classPaths, observations: disk.observations() };
  cache.set(key, stamp, packed(resolved));
  return resolved;
}

async function classPathsOf({ builds, texts, wanted }: BuildInputs, disk: Disk): Promise<Map<string, ClassPath>> {
  const context: ResolveContext = { disk, builds, texts, pause: pauser() };
  const maven = mavenResolver(context);
  const gradle = gradleResolver(context);
  const resolverOf = ({ file }: BuildFile): Resolver => (isPom(file) ? maven : gradle);
  const classPaths = new Map<string, ClassPath>();
  for (const build of builds.filter(({ file }) => wanted.includes(file))) {
    const classPath = await resolverOf(build)(build).catch(failure);
    if (classPath) classPaths.set(dirname(build.file), classPath);
  }
  return classPaths;
}

/** The source is still analyzed. */
function failure(error: unknown): ClassPath {
  return { jars: [], missing: [], fetchCommand: '', doubts: [fill(FAILED, { reason: messageOf(error) })] };
}

function packed({ classPaths, observations }: Resolved): Stored {
  const jars = new Map([...classPaths.values()].flatMap((one) => one.jars.map((jar) => [jar.path, jar] as const)));
  const numbers = new Map([...jars.keys()].map((path, index) => [path, index]));
  return {
    jars: [...jars.values()],
    modules: [...classPaths].map(([directory, { jars, ...rest }]) => [
      directory,
      rest,
      jars.map(({ path }) => numbers.get(path)!),
    ]),
    observations,
  };
}

function unpacked({ jars, modules, observations }: Stored): Resolved {
  const classPaths = new Map(
    modules.map(([directory, rest, numbers]) => [directory, { ...rest, jars: numbers.map((index) => jars[index]!) }]),
  );
  return { classPaths, observations };
}
