// The beans that libraries add to an application: those of configuration in jars, and Spring Boot's own.
import { isInJar } from '../../project/binaries';
import type { ProjectClass } from '../../project/classes';
import type { Project } from '../../project/project';
import { isTestFile } from '../../project/sources';
import type { Application, Start } from '../applications';
import { bootConfigurations, stillSupplied, suppliedTo } from '../boot-declarations';
import { isSwitched } from '../conditions';
import { isListed, type BeanDeclaration, type Marker } from '../declarations';
import { inBootsOrder, orderingsOf, starterLeads } from './auto-configurations';
import { Loader } from './loader';
import { annotationsOn, isStereotyped, typesIn } from './references';
import { doubtAboutLibraries } from './unread';

export interface Context {
  /** All that exist: the application's own, those of its jars, and Spring Boot's. */
  beans: BeanDeclaration[];
  /** Those that jars bring. */
  markers: Marker[];
  /** Why Boot's own beans cannot be counted on. */
  doubt?: string;
  caveat?: string;
}

/** A file with one of these may load configuration from a jar, though it never mentions Redis. */
const LOADING_WORDS = ['@Import', '@Enable', '@ComponentScan', 'SpringApplication'];

/** `runs` tells whether the application loads a source file. */
export function withLibraries(
  start: Start & { isBoot: boolean },
  own: BeanDeclaration[],
  runs: (file: string) => boolean,
  project: Project,
): Context {
  const { module, isBoot } = start;
  const loader = new Loader(module, project, own);
  if (module.classPath) {
    const starters = isBoot ? starterLeads(module, project) : [];
    for (const { name } of starters) loader.autoConfigurations.add(name);
    const configurations = [
      ...new Set([...project.sources.relevantFiles(), ...project.sources.mentioning(LOADING_WORDS)]),
    ]
      .filter((file) => !isTestFile(file) && runs(file))
      .flatMap((file) => project.classes.parsed(file).classes)
      .filter((owner) => isStereotyped(owner, project) || isListed(owner, project));
    for (const owner of configurations) loader.loadMembers(owner, isSwitched(owner.declaration) ? undefined : true);
    const excluded = exclusionsOf(configurations, start, project);
    const wanted = starters.filter((lead) => !excluded.includes(lead.name) && loader.leads.reachesRedis(lead));
    if (wanted.length > 0) autoConfigure(new Set(wanted.map(({ name }) => name)), start, loader);
  }
  const { beans, markers, doubt } = loader;
  return {
    beans: withBootsLast([...beans, ...stillSupplied(suppliedTo(start, project), beans)]),
    markers: markers.filter(({ kind }) => kind !== 'main'),
    ...(doubt ? { doubt } : doubtAboutLibraries(start, project)),
  };
}

function autoConfigure(wanted: ReadonlySet<string>, start: Start, loader: Loader): void {
  const modelled = bootConfigurations(start.module, loader.project);
  // Boot's have their place by name even if its jar is missing.
  const assumed = [...modelled.keys()]
    .filter((name) => name.startsWith('org.springframework.'))
    .map((name) => ({ name, before: [], after: [], rank: 0, needs: [] }));
  const orderings = [...assumed, ...orderingsOf(start.module, loader.project)];
  for (const name of inBootsOrder(orderings, start.module, loader.project)) {
    if (wanted.has(name)) loader.load(name, true);
    const beans = modelled.get(name);
    if (!beans) continue;
    loader.beans.push(
      ...stillSupplied(suppliedTo(start, loader.project), loader.beans).filter(({ names }) =>
        beans.includes(names[0]!),
      ),
    );
    loader.isConnected ||= beans.includes('redisTemplate');
  }
}

function withBootsLast(beans: BeanDeclaration[]): BeanDeclaration[] {
  return beans.sort((a, b) => Number(!a.owner) - Number(!b.owner));
}

function exclusionsOf(configurations: ProjectClass[], { module }: Start, project: Project): string[] {
  const inCode = configurations
    .flatMap((owner) => annotationsOn(owner.declaration, owner, project))
    .filter(({ annotation }) => /^(?:SpringBootApplication|EnableAutoConfiguration)$/.test(annotation.name))
    .flatMap((one) => typesIn(one, ['exclude', 'excludeName'], project));
  const settings = project.settingNames(module.reaches, 'spring.autoconfigure.exclude');
  const inSettings = settings.flatMap((name) => project.setting(module.reaches, name));
  return [...inCode.map(({ name }) => name), ...inSettings.flatMap((text) => text.split(/[,\s]+/))];
}

export function isFromJar({ owner }: BeanDeclaration): boolean {
  return isInJar(owner?.file);
}

/** The classes of jars that an application registers, or makes beans of. */
export function jarClassesOf({ activeBeans }: Application, { classes }: Project): ProjectClass[] {
  const types = activeBeans.flatMap(({ owner, types }) => [owner, types[0]]).filter((type) => isInJar(type?.file));
  return [...new Set(types.flatMap((type) => classes.of(type) ?? []))];
}
