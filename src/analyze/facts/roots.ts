import type { SpringContainer } from '../beans/container';
import { declarationsIn, isComponent } from '../beans/declarations';
import { extendsLibrary } from '../beans/mentions';
import { membersThatMatter } from '../beans/relevance';
import type { ClientLibrary } from '../clients/client-library';
import { valueOfType } from '../evaluate/conversions';
import { fieldOf, fillerOf, isInjected } from '../evaluate/fields';
import { runBody } from '../evaluate/invocation';
import { innerScope, type Root } from '../evaluate/scope';
import { constructorRoot, entryArguments, runAtStartUp, staticsOf } from '../evaluate/singletons';
import { newInstance, presentOptions, type Instance, type Value } from '../evaluate/values';
import { typeOfClass, type ProjectClass } from '../project/classes';
import { isLomboks } from '../project/lombok';
import type { Project } from '../project/project';
import { annotationOf, emptyMethod, type Method, type Variable } from '../syntax/ir';
import { someNode } from '../syntax/walk';
import { hasCacheAnnotation, recordCacheUses } from './cache-annotations';

/**
 * Evaluates every member of a file's classes: first what runs at start-up, whose effects stay, then each other method
 * on its own. `visit` sees each root while the heap is as that root left it.
 */
export function visitRoots(file: string, container: SpringContainer, visit: (root: Root) => void): void {
  const { machine } = container;
  const { classes } = machine.project.classes.parsed(file);
  const started = classes.flatMap((owner) => {
    const members = membersThatMatter(owner, machine.project);
    if (members.size === 0 && !decidesAFormat(owner, machine.project)) return [];
    return { owner, members, instance: startUp(owner, members, container) };
  });
  const visited = new Set<Root>();
  const visitStartUp = (): void => {
    for (const root of machine.roots.values()) {
      if (root.site.unit.file !== file || visited.has(root) || !root.atStartUp) continue;
      visited.add(root);
      if (root.result) container.applyReconfigurations(root.result);
      visit(root);
    }
  };
  visitStartUp();
  for (const { owner, members, instance } of started) {
    for (const method of owner.declaration.methods) {
      const earlier = machine.roots.get(method);
      if (!members.has(method) || (earlier && !isCached(method, owner, machine.project))) continue;
      // A method that assigns a field may have been run for that field's sake, which says nothing of its cache.
      machine.heap.attempt(() => visit(runAlone(instance, owner, method, container)));
    }
  }
  visitStartUp();
}

/** Whether the class matters by what it is, whatever its members do. */
function decidesAFormat(owner: ProjectClass, project: Project): boolean {
  return extendsLibrary(owner, project) || project.clients.all.some((client) => client.onClass?.(owner, project));
}

function isCached(method: Method, owner: ProjectClass, project: Project): boolean {
  return hasCacheAnnotation(method, owner) || cachesOf(method, owner, project).length > 0;
}

/** The client libraries that cache the method's result. */
function cachesOf(
  method: Method,
  { unit }: ProjectClass,
  { clients }: Project,
): NonNullable<ClientLibrary['cachedMethods']>[] {
  const caches =
    method.annotations.length > 0 ? clients.importedBy(unit).flatMap(({ cachedMethods }) => cachedMethods ?? []) : [];
  return caches.filter(({ annotations }) => annotationOf(method, ...annotations));
}

function startUp(owner: ProjectClass, members: ReadonlySet<Method | Variable>, container: SpringContainer): Instance {
  const { machine } = container;
  const { declaration } = owner;
  const instance = beanOfClass(owner, container) ?? container.instanceOf(owner);
  instance.construct?.();
  staticsOf(owner, machine).construct?.();
  for (const client of machine.project.clients.all) {
    const body = client.onClass?.(owner, machine.project);
    if (!body) continue;
    machine.runRoot(owner, emptyMethod(declaration.name, declaration), { atStartUp: true }, (scope) =>
      body(scope, { kind: 'object', instance }),
    );
  }
  // In a subclass of a template, each constructor is a definition. One that hands on, or is Lombok's, adds none.
  const addsNothing = (constructor: Method): boolean =>
    !!instance.model && (constructor.delegation?.target === 'this' || isLomboks(constructor));
  for (const constructor of declaration.constructors.filter((one) => !machine.roots.has(one) && !addsNothing(one))) {
    const other = newInstance(typeOfClass(owner), { class: owner });
    machine.heap.permanently(() => constructorRoot(other, owner, constructor, machine));
  }
  for (const method of declaration.methods.filter((one) => members.has(one) && annotationOf(one, 'Bean'))) {
    runAtStartUp(instance, owner, method, machine);
  }
  const creates = declaration.fields.filter(
    (field) =>
      members.has(field) &&
      !isInjected(field) &&
      (someNode(field.value, ({ kind }) => kind === 'new' || kind === 'call') || fillerOf(field, owner, machine)),
  );
  machine.peek(owner, (scope) => {
    for (const { name } of creates) fieldOf({ kind: 'object', instance }, name, scope)?.read();
    return undefined;
  });
  return instance;
}

/** The object that a `@Bean` method or XML builds from a class that is not a component. */
function beanOfClass(owner: ProjectClass, container: SpringContainer): Instance | undefined {
  const { machine } = container;
  const hasBeans = declarationsIn(owner.unit.file, machine.project).beans.some(
    (bean) => bean.owner?.name === owner.name,
  );
  if (isComponent(owner.declaration) || hasBeans || owner.declaration.kind !== 'class') return undefined;
  const [bean, other] = container.resolve({ type: typeOfClass(owner), file: owner.unit.file }).beans;
  if (!bean || other || bean.isComponent) return undefined;
  const result = machine.peek(owner, (scope) => container.valueOf(bean, scope));
  const [value] = presentOptions(result);
  return value?.kind === 'object' && value.instance.class && !value.instance.model
    ? Object.assign(value.instance, { shared: true })
    : undefined;
}

export function runAlone(instance: Instance, owner: ProjectClass, method: Method, container: SpringContainer): Root {
  const self: Value | undefined = method.modifiers.includes('static') ? undefined : { kind: 'object', instance };
  return container.machine.runRoot(owner, method, { atStartUp: false, self, method, unlisted: true }, (outer) => {
    const receiverType = method.receiver && container.machine.project.classes.resolve(method.receiver, owner, method);
    const scope = receiverType
      ? innerScope(outer, { receiver: valueOfType(receiverType, outer), label: method.name })
      : outer;
    const result = runBody(method, entryArguments(method, scope), scope);
    recordCacheUses(method, result, scope, container);
    for (const cache of cachesOf(method, owner, scope.machine.project)) cache.record(method, result, scope);
    if (result.kind === 'function') result.invoke([]);
    return result;
  });
}
