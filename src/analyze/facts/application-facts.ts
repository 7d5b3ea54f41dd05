import type { ImplicitBean } from '../../model/definitions';
import { simpleName } from '../../model/java-types';
import { applications, type Application } from '../beans/applications';
import { bootBeanId } from '../beans/boot-declarations';
import { cacheManagerOf } from '../beans/cache-manager';
import { SpringContainer } from '../beans/container';
import { markerLocation } from '../beans/markers';
import { Model } from '../evaluate/model';
import type { Scope } from '../evaluate/scope';
import { modelOf, objectOf } from '../evaluate/values';
import { hasLibrary } from '../project/modules';
import type { Project } from '../project/project';
import { emptyClass, emptyMethod, type Unit } from '../syntax/ir';
import type { ApplicationFacts } from './facts';
import { reconfigurer } from './reconfigurations';

/** Each application with the beans that Spring supplies to it. */
export function applicationFacts(project: Project): ApplicationFacts[] {
  return project.memo.compared('application facts', () =>
    applications(project).map((application) => ({ application, implicitBeans: implicitBeansOf(application, project) })),
  );
}

function implicitBeansOf(application: Application, project: Project): ImplicitBean[] {
  const { id: file, module, doubt } = application;
  const lacksRedis = module.libraries.length > 0 && !hasLibrary(module, /redis/);
  if (doubt ?? lacksRedis) return [];
  const container = new SpringContainer(project, [application], file, reconfigurer(project));
  const nowhere = { start: 0, end: 0 };
  const unit: Unit = {
    file,
    language: 'java',
    text: '',
    lineStarts: [0],
    package: '',
    packageEnd: 0,
    imports: [],
    classes: [],
    aliases: new Map(),
    comments: [],
  };
  const found: ImplicitBean[] = [];
  container.machine.runRoot(
    { name: '', declaration: emptyClass('', nowhere), unit },
    emptyMethod('', nowhere),
    { atStartUp: true },
    (scope) => {
      for (const [name, model] of implicitModels(application, container, scope)) {
        const { kind, slots, caches } = model.describe!(objectOf(model))!;
        const type = simpleName(model.type);
        found.push({
          id: bootBeanId(application, name),
          name,
          kind,
          type,
          application: module.directory,
          slots,
          ...(kind === 'cache' && { shownAt: markerLocation(application, 'caching', project) }),
          ...(caches && { caches }),
        });
      }
      return undefined;
    },
  );
  return found;
}

function* implicitModels(
  application: Application,
  container: SpringContainer,
  scope: Scope,
): Generator<[string, Model]> {
  const beans = application.activeBeans;
  const isReactive = hasLibrary(application.module, /^spring.*(?:reactive|webflux)/);
  for (const bean of beans.filter(({ owner, names }) => !owner && (isReactive || !names[0]!.startsWith('reactive')))) {
    const model = modelOf(container.valueOf(bean, scope), Model);
    if (model?.describe) yield [bean.names[0]!, model];
  }
  const manager = cacheManagerOf(application, undefined, container, scope);
  if (manager?.source === bootBeanId(application, 'cacheManager')) yield ['cacheManager', manager];
}
