import { dirname, resolve } from 'node:path';
import type { Artifact, ClassPath, Jar } from '../../../analyze/project/binaries';
import { isPom } from '../../../analyze/project/build-file';
import { EffectivePoms, type EffectivePom } from '../../../analyze/project/pom/effective-pom';
import { readPom, type Pom } from '../../../analyze/project/pom/read-pom';
import { compareVersions, coordinatesText, isSettled } from '../../../analyze/project/pom/versions';
import { fill, t } from '../../../language/messages';
import type { Disk } from '../disk';
import { mavenLayout, Repository } from '../repository';
import type { ResolveContext, Resolver } from '../resolver';
import { dependenciesOf, isJar, type Catalog, type Node } from './graph';
import { Reactor } from './reactor';
import { configuredFolderOf, mavenSettings } from './settings';

const BROKEN_POM = t('The POM {file} is not well-formed XML.');
const NO_SYSTEM_JAR = t('The <systemPath> of {name} does not point to a jar.');
const UNKNOWN_PROFILE = t('It is not known whether the Maven profile {id} is active.');

/** What the modules below one `.mvn` folder share. */
interface Session {
  repository: Repository;
  effective: EffectivePoms;
}

export function mavenResolver({ disk, texts, pause }: ResolveContext): Resolver {
  const files = [...texts].filter(([file]) => isPom(file));
  const poms = new Map(files.map(([file, text]) => [file, readPom(file, text)]));
  const reactor = new Reactor(poms, disk);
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
    if (!pom || pom.packaging === 'pom' || reactor.isResource(file)) return undefined;
    const session = sessionOf(dirname(file));
    const root = session.effective.of(pom);
    const nodes = await dependenciesOf(root, catalogOf(session, [...poms.values()], file), pause);
    return { ...classPathOf(root, nodes, session.repository, disk), ...reactor.fetchOf(file) };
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
  const doubts: string[] = [];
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
    if (scope === 'system') {
      const path = resolve(dirname(root.files[0]!), systemPath);
      if (path.endsWith('.jar') && disk.exists(path)) jars.push({ ...artifact, path });
      else doubts.push(fill(NO_SYSTEM_JAR, { name: coordinatesText(artifact) }));
      continue;
    }
    const path = isJar(dependency) ? repository.fileOf(artifact, 'jar') : undefined;
    if (path) jars.push({ ...artifact, path });
    if (!pom || (!path && isJar(dependency))) missing.push(artifact);
  }
  const broken = new Set([root, ...nodes.flatMap(({ pom }) => pom ?? [])].flatMap((pom) => pom.broken));
  return {
    jars,
    missing: [...new Map(missing.map((one) => [coordinatesText(one), one])).values()],
    doubts: [
      ...doubts,
      ...[...broken].map((file) => fill(BROKEN_POM, { file })),
      ...root.unknownProfiles.map((id) => fill(UNKNOWN_PROFILE, { id })),
    ],
  };
}
