// The templates, cache managers and clients that configuration in jars gives an application.
import type { ImplicitBean } from '../../model/definitions';
import { simpleName } from '../../model/java-types';
import { applications, type Application } from '../beans/applications';
import type { BeanDeclaration } from '../beans/declarations';
import { isFromJar } from '../beans/jars';
import { isInJar, jarName } from '../project/binaries';
import { libraryName } from '../project/known-types';
import type { Project } from '../project/project';
import type { DefinitionFacts, FileFacts } from './facts';
import { factsOf } from './file-facts';

const DEFINED_TYPE = /Redis(?:Template|Operations|Cache|Serializer)|CacheManager$|Listener|SessionRepository/;

export function jarBeans(project: Project): BeanDeclaration[] {
  return applications(project).flatMap(({ activeBeans }) => activeBeans.filter(isFromJar));
}

/** Only the beans that exist count. What a jar's own code stores in Redis is not looked at. */
export function jarFacts(project: Project): Map<string, FileFacts> {
  const beans = jarBeans(project).filter(({ types }) =>
    types.some((type) => DEFINED_TYPE.test(libraryName(type)) || project.clients.isBeanType(type)),
  );
  const ids = new Set(beans.map(({ id }) => id));
  return new Map(
    beans.map(({ owner }) => {
      const { definitions, observations, error } = factsOf(owner!.file!, project);
      const facts: FileFacts = {
        definitions: definitions.filter(({ definition }) => ids.has(definition.id)),
        observations: observations.filter(({ source }) => source !== undefined && ids.has(source)),
        injections: [],
        uses: [],
        unsureUses: [],
        wrappers: [],
        error,
      };
      return [owner!.file!, facts];
    }),
  );
}

/** The names by which source may call the beans of jars that wrap a template. */
export function jarWrappers(project: Project): string[] {
  return jarBeans(project)
    .filter(({ types }) => project.isRelevant(types[0]?.file))
    .flatMap(({ types }) => types.filter(({ file }) => isInJar(file)).map(simpleName));
}

/** A jar has no place that the editor could open, so its beans are listed as Spring Boot's are. */
export function asImplicitBean({ definition }: DefinitionFacts, all: Application[]): ImplicitBean {
  const { id, name, bean, kind, type, slots, caches, location } = definition;
  const user = all.find(({ activeBeans }) => activeBeans.some((one) => one.id === id));
  return {
    id,
    name: bean ?? name,
    kind,
    type,
    application: user?.module.directory ?? '',
    library: jarName(location.file),
    slots,
    ...(caches && { caches }),
  };
}
