// What client libraries store for each application with no call that shows it, such as its sessions.
import type { ImplicitBean } from '../../model/definitions';
import { runsIn, type Application } from '../beans/applications';
import type { BeanDeclaration } from '../beans/declarations';
import type { UseRecord } from '../evaluate/records';
import { memberId } from '../evaluate/scope';
import { isInJar } from '../project/binaries';
import { isOurs } from '../project/known-types';
import type { Project } from '../project/project';
import { isTestFile } from '../project/sources';
import { locate, type Site } from '../syntax/locations';
import { applicationFacts } from './application-facts';
import type { ApplicationFacts, DefinitionFacts, UseFacts } from './facts';
import { useFacts } from './file-facts';

export interface WithStores {
  /** With the beans that those libraries supply. */
  applications: ApplicationFacts[];
  uses: UseFacts[];
}

export function withImplicitStores(all: DefinitionFacts[], project: Project, wantsUnsure = false): WithStores {
  const uses = new Map<string, UseFacts>();
  const applications = applicationFacts(project).map(({ application, implicitBeans }) => {
    const runs = (file: string): boolean => !isTestFile(file) && runsIn(file, application, project);
    const stores = project.clients.all.flatMap((client) => {
      if (!client.storesOf) return [];
      const definitions = all.filter(
        ({ definition, site }) => Object.hasOwn(client.kinds, definition.kind) && runs(site.unit.file),
      );
      return client.storesOf({ application, definitions, project, wantsUnsure });
    });
    for (const { source, uses: records } of stores) {
      const id = typeof source === 'string' ? source : source.id;
      // Applications that share a store's code have the same uses.
      const identity = ({ site, session, key }: UseRecord, index: number): string =>
        [id, site.unit.file, site.span.start, key, index, wantsUnsure && session?.module].join();
      records.forEach((use, index) => uses.set(identity(use, index), { ...useFacts(use, id), isImplicit: true }));
    }
    const supplied = stores.flatMap(({ source }) => (typeof source === 'string' ? [] : source));
    return { application, implicitBeans: [...implicitBeans, ...supplied] };
  });
  return { applications, uses: [...uses.values()] };
}

/** A class of the application at which to show what only its dependencies and settings decide. */
export function siteOfApplication(application: Application, project: Project): Site | undefined {
  const beans = application.activeBeans.filter(({ owner }) => isOurs(owner));
  const owner = project.classes.of(application.mainClass ?? beans[0]?.owner);
  return owner && { unit: owner.unit, span: owner.declaration };
}

export function siteOfBean({ owner: type, id }: BeanDeclaration, { classes }: Project): Site | undefined {
  const owner = classes.of(type);
  const method = owner?.declaration.methods.find((one) => memberId(owner, one) === id);
  return owner && { unit: owner.unit, span: method ?? owner.declaration };
}

/** A bean that a library adds. Applications that switch it on in one class share it, and its lens. */
export function suppliedBean(
  { module }: Application,
  site: Site,
  bean: Pick<ImplicitBean, 'name' | 'kind' | 'type' | 'slots' | 'keyPattern'>,
): ImplicitBean {
  const id = `${site.unit.file}#${bean.kind}.${bean.name} ${bean.keyPattern?.join('*') ?? ''} ${bean.slots.value?.format}`;
  return { id, ...bean, application: module.directory, ...(!isInJar(site.unit.file) && { shownAt: locate(site) }) };
}
