import { simpleName, type JavaType } from '../../model/java-types';
import type { BeanDeclaration } from '../beans/declarations';
import { isAskedFor } from '../beans/references';
import type { DefinitionFacts } from '../facts/facts';
import { isTestFile } from '../project/sources';
import { annotationOf, type ClassDeclaration } from '../syntax/ir';
import type { Workspace } from './rule';
import { isForgotten } from './slot-facts';

type Facts = Omit<Workspace, 'judged'>;

/** The definitions whose slots are to be judged: not borrowed, switched off, a test's own, or missing a setting that had no effect. */
export function judgedDefinitions(workspace: Facts): DefinitionFacts[] {
  const { definitions, observations } = workspace;
  const withLostSetting = new Set(
    observations.flatMap((one) =>
      one.kind === 'offset' || one.kind === 'fault' || (one.kind === 'discarded' && !one.losesSerializer)
        ? []
        : one.source,
    ),
  );
  const unregistered = unregisteredBeans(workspace);
  // An ImportSelector may register the class unseen, and only a template's injections would show that.
  const isSwitchedOff = (facts: DefinitionFacts): boolean =>
    facts.definition.kind.endsWith('template') &&
    unregistered.has(facts.definition.id) &&
    !mayBeReceived(facts, workspace);
  const leftovers = leftoverBeans(workspace);
  const isTestDouble = ({ definition: { bean, location } }: DefinitionFacts): boolean =>
    !bean && isTestFile(location.file);
  return definitions.filter(
    (facts) =>
      !facts.borrowsSlots &&
      !withLostSetting.has(facts.source) &&
      !isSwitchedOff(facts) &&
      !leftovers.has(facts.definition.id) &&
      !replacementOf(facts, workspace) &&
      !isTestDouble(facts) &&
      !lacksBeanAnnotation(facts, workspace) &&
      !isBlankSubclass(facts, workspace),
  );
}

/** A method of a configuration class that has no `@Bean`, and that nothing calls, never builds its template. */
function lacksBeanAnnotation(
  { definition: { bean, kind, name }, site, source }: DefinitionFacts,
  workspace: Facts,
): boolean {
  if (bean !== undefined || !kind.endsWith('template') || workspace.usesOf(source).length > 0) return false;
  const isPlainMethodOf = (owner: ClassDeclaration): boolean =>
    !!annotationOf(owner, 'Configuration') &&
    owner.methods.some(
      (method) =>
        method === site.span && method.annotations.length === 0 && /Template$/.test(method.returns?.name ?? ''),
    );
  return site.unit.classes.some(isPlainMethodOf) && !isAskedFor([name], [], workspace.project);
}

/** A subclass that sets nothing leaves its serializers to whoever makes an object of it. */
function isBlankSubclass({ definition: { name, type, slots } }: DefinitionFacts, { applications }: Facts): boolean {
  if (name !== type || !Object.values(slots).every(isForgotten)) return false;
  return !applications.some(({ application }) =>
    application.beans.some((bean) => bean.isComponent && simpleName(bean.owner!) === type),
  );
}

/** The ids of beans whose class no application registers. Without a main class, the workspace may be a library. */
function unregisteredBeans({ applications }: Facts): Set<string> {
  const ids = new Set<string>();
  const registered = new Set<string>();
  for (const { application } of applications) {
    for (const { id, condition } of application.beans) {
      (condition === 'doubtful' && application.package !== undefined ? ids : registered).add(id);
    }
  }
  return new Set([...ids].filter((id) => !registered.has(id)));
}

/** The ids of beans in an XML file that nothing loads, where that file is a test's or another has taken its place. */
function leftoverBeans({ applications }: Facts): Set<string> {
  const unloaded = applications.flatMap(({ application }) => application.beans.filter((bean) => bean.isUnloaded));
  const isActive = (id: string): boolean =>
    applications.some(({ application }) => application.activeBeans.some((bean) => bean.id === id));
  return new Set(unloaded.map(({ id }) => id).filter((id) => !isActive(id)));
}

/** Whether anything uses or injects the definition, or asks for such a template and gets one that is not known. */
export function mayBeReceived({ definition, source }: DefinitionFacts, workspace: Facts): boolean {
  const isOfItsKind = (type: JavaType): boolean =>
    definition.kind === (simpleName(type).startsWith('Reactive') ? 'reactive-template' : 'template');
  return (
    workspace.usesOf(source).length > 0 ||
    workspace.injections.some(({ injection: { bean }, type }) =>
      bean ? bean.definition === definition.id : isOfItsKind(type),
    )
  );
}

/** The bean that overrides the definition in every application that has it. */
export function replacementOf(
  { definition: { id } }: DefinitionFacts,
  { applications }: Facts,
): BeanDeclaration | undefined {
  if (!applications.some(({ application }) => application.overridden.has(id))) return undefined;
  const owners = applications.filter(({ application }) => application.beans.some((bean) => bean.id === id));
  const winners = owners.map(({ application }) => application.overridden.get(id));
  return winners.includes(undefined) ? undefined : winners[0];
}
