// Beans that are meant for Spring Boot or Spring Session to pick up, and that neither looks at.
import type { ImplicitBean } from '../../model/definitions';
import { simpleName } from '../../model/java-types';
import type { Application } from '../beans/applications';
import { isBeanOf, type BeanDeclaration } from '../beans/declarations';
import { isAskedFor } from '../beans/references';
import { memberId } from '../evaluate/scope';
import type { ApplicationFacts } from '../facts/facts';
import type { Project } from '../project/project';
import type { Method } from '../syntax/ir';
import type { Site } from '../syntax/locations';
import { isForgotten } from './slot-facts';

export interface UnreadBean {
  bean: BeanDeclaration;
  site: Site & { span: Method };
}

export function isDefaultSession({ kind, slots }: ImplicitBean): boolean {
  return kind === 'session' && isForgotten(slots.value);
}

/** A serializer that is named for sessions, while Spring Session finds none under the name that it asks for. */
export function misnamedSessionSerializer(
  { application, implicitBeans }: ApplicationFacts,
  project: Project,
): UnreadBean | undefined {
  if (!implicitBeans.some(isDefaultSession)) return undefined;
  const isMeant = (bean: BeanDeclaration): boolean =>
    isBeanOf(bean, 'RedisSerializer') && /session/i.test(bean.names[0]!);
  return unreadAmong(application.activeBeans.filter(isMeant), project)[0];
}

/** The application's own cache manager, beside which Boot builds none. */
export function ownCacheManager({ activeBeans, doubt, package: scanned }: Application): BeanDeclaration | undefined {
  if (doubt ?? scanned === undefined) return undefined;
  return activeBeans.find((bean) => isBeanOf(bean, 'CacheManager') && !bean.condition && !bean.isUnloaded);
}

/** The beans that only Boot's cache manager would read. */
export function bootCacheSettings({ activeBeans }: Application, project: Project): UnreadBean[] {
  return unreadAmong(
    activeBeans.filter((bean) => isBeanOf(bean, 'RedisCacheConfiguration', 'RedisCacheManagerBuilderCustomizer')),
    project,
  );
}

function unreadAmong(beans: BeanDeclaration[], project: Project): UnreadBean[] {
  return beans.flatMap((bean) => {
    const owner = project.classes.of(bean.owner);
    const method = owner?.declaration.methods.find((one) => memberId(owner, one) === bean.id);
    if (!owner || !method || owner.unit.language === 'xml' || owner.compiled || bean.condition) return [];
    const isRead = isAskedFor([method.name, ...bean.names], bean.types.map(simpleName), project);
    return isRead ? [] : { bean, site: { unit: owner.unit, span: method } };
  });
}
