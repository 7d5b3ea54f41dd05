import type { ClassPath } from '../../analyze/project/binaries';
import type { BuildFile } from '../../analyze/project/build-file';
import type { Disk } from './disk';

/** All that a class path may rest on. A result is kept until some of it changes. */
export interface ResolveContext {
  disk: Disk;
  builds: readonly BuildFile[];
  /** The workspace's build files, with the editor's text if they are open. */
  texts: ReadonlyMap<string, string>;
  /** Lets other work run, if it has waited for long. */
  pause: () => Promise<void>;
}

/** Works out class paths as one build tool does. Undefined for a module that has none, or whose build is broken. */
export type Resolver = (build: BuildFile) => Promise<ClassPath | undefined>;
