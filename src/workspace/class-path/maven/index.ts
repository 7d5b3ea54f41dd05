import { dirname, join, resolve } from 'node:path';
import type { Artifact, ClassPath, Jar } from '../../../analyze/project/binaries';
import { isPom } from '../../../analyze/project/build-file';
import { EffectivePoms, type EffectivePom } from '../../../analyze/project/pom/effective-pom';
import { readPom, type Pom } from '../../../analyze/project/pom/read-pom';
import { compareVersions, coordinatesText, isSettled } from '../../../analyze/project/pom/versions';
import { fill } from '../../../wording/messages';
import type { Disk } from '../disk';
import { mavenLayout, Repository } from '../repository';
import type { ResolveContext, Resolver } from '../resolver';
import { dependenciesOf, isJar, type Catalog, type Node } from './graph';
import { configuredFolderOf, mavenSettings } from './settings';

const BROKEN_POM = 'The POM {file} is not well-formed XML.';
const UNKNOWN_PROFILE = 'It is not known whether the Maven profile {id} is active.';

/** What the modules below one `.mvn` folder share. */
interface Session {
  repository: Repository;
  effective: EffectivePoms;
}

export function mavenResolver({ disk, texts, pause }: ResolveContext): Resolver {
  const files = [...texts].filter(([file]) => isPom(file));
  const poms = new Map(files.map(([file, text]) => [file, readPom(file, text)]));
  const fetchCommand = fetchCommandFor(poms);
  const repositories = new Map<string, Repository>();
  const sessions = new Map<string | undefined, Session>();

  const sessionOf = (directory: string): Session => {
    const key = configuredFolderOf(directory, disk);
    if (!sessions.has(key)) {
      const { repository: folder, invocation } = mavenSettings(directory, disk);
      const repository = repositories.get(folder) ?? new Repository(disk, [mavenLayout(folder, disk)]);
      repositories.set(folder, repository);
      sessions.set(key, { repository, effective: new EffectivePoms([...poms.values()], invocation, repository) });
    }
    return sessions.get(key)!;
  };

  return async ({ file }) => {
    const pom = poms.get(file);
    if (!pom || pom.isBroken || pom.packaging === 'pom') return undefined;
    const session = sessionOf(dirname(file));
    const root = session.effective.of(pom);
    const nodes = await dependenciesOf(root, catalogOf(session, [...poms.values()], file), pause);
    return { ...classPathOf(root, nodes, session.repository, disk), fetchCommand };
  };
}

function catalogOf({ repository, effective }: Session, workspace: Pom[], from: string): Catalog {
  return {
    find(artifact) {
      const module = effective.moduleOf(artifact, from);
      const pom = module ?? repository.published(artifact);
      return pom && { pom: effective.of(pom), isModule: !!module };
    },
    versionsOf(group, artifact) {
      const modules = workspace.filter((pom) => pom.group === group && pom.artifact === artifact);
      const built = modules.map((pom) => effective.of(pom).version);
      return [...repository.versionsOf(group, artifact), ...built].sort(compareVersions);
    },
  };
}

function classPathOf(
  root: EffectivePom,
  nodes: Node[],
  repository: Repository,
  disk: Disk,
): Omit<ClassPath, 'fetchCommand'> {
  const jars: Jar[] = [];
  const missing: Artifact[] = [...root.missing];
  for (const { dependency, pom, isModule } of nodes) {
    missing.push(...(pom?.missing ?? []));
    if (isModule) continue;
    const { group, version, classifier, scope, systemPath } = dependency;
    const artifact: Artifact = {
      group,
      artifact: dependency.artifact,
      version: isSettled(version) ? version : '',
      ...(classifier && { classifier }),
    };
    const isSystem = scope === 'system';
    const systemFile = isSystem && systemPath && disk.exists(resolve(systemPath)) ? resolve(systemPath) : undefined;
    const path = isSystem ? systemFile : isJar(dependency) ? repository.fileOf(artifact, 'jar') : undefined;
    if (path) jars.push({ ...artifact, path });
    if ((!pom && !isSystem) || (!path && isJar(dependency))) missing.push(artifact);
  }
  const broken = new Set([root, ...nodes.flatMap(({ pom }) => pom ?? [])].flatMap((pom) => pom.broken));
  return {
    jars,
    missing: [...new Map(missing.map((one) => [coordinatesText(one), one])).values()],
    doubts: [
      ...[...broken].map((file) => fill(BROKEN_POM, { file })),
      ...root.unknownProfiles.map((id) => fill(UNKNOWN_PROFILE, { id })),
    ],
  };
}

/** Maven finds a module that another one needs only if it has compiled it, or installed it. */
function fetchCommandFor(poms: ReadonlyMap<string, Pom>): string {
  const modules = [...poms.values()].flatMap(({ file, modules }) =>
    modules.map((path) => resolve(dirname(file), path)),
  );
  if (modules.length === 0) return 'mvn dependency:resolve';
  const isInWorkspace = (path: string): boolean => poms.has(path) || poms.has(join(path, 'pom.xml'));
  return modules.every(isInWorkspace) ? 'mvn test-compile' : 'mvn install -DskipTests';
}
