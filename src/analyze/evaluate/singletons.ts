import { t } from '../../language/messages';
import { anonymousClass, typeOfClass, type ProjectClass } from '../project/classes';
import { annotationOf, emptyMethod, type ClassDeclaration, type Method } from '../syntax/ir';
import { callOf } from './calls';
import { valueOfType } from './conversions';
import { evaluate } from './evaluate';
import { settingValue } from './fields';
import { runBody } from './invocation';
import type { Machine } from './machine';
import { construct, runConstructor } from './objects';
import { resolveType, siteOf, type Root, type Scope } from './scope';
import { newInstance, unknown, type Instance, type Value } from './values';

/** Makes `instance.construct` run `build` once, outside any branch. */
function buildLazily(instance: Instance, machine: Machine, build: () => void): Instance {
  instance.construct = () => {
    instance.construct = undefined;
    machine.heap.permanently(build);
  };
  return instance;
}

/** The one object of a class, built as Spring would build it. */
export function singletonOf(owner: ProjectClass, machine: Machine): Instance {
  const known = machine.singletons.get(owner.declaration);
  if (known) return known;
  const instance = newInstance(typeOfClass(owner), { class: owner, shared: true });
  machine.singletons.set(owner.declaration, instance);
  return buildLazily(instance, machine, () => {
    const { constructors } = owner.declaration;
    const chosen = constructors.find((one) => machine.container.calls(one, owner)) ?? constructors[0];
    const root = constructorRoot(instance, owner, chosen, machine);
    machine.roots.set(owner.declaration, root);
    if (!instance.model) {
      for (const [parent, method] of initMethods(owner, machine)) runAtStartUp(instance, parent, method, machine);
    }
  });
}

export function constructorRoot(
  instance: Instance,
  owner: ProjectClass,
  constructor: Method | undefined,
  machine: Machine,
): Root {
  const self: Value = { kind: 'object', instance };
  const method = constructor ?? emptyMethod(owner.declaration.name, owner.declaration);
  return machine.runRoot(owner, method, { atStartUp: true, self, method }, (scope) => {
    runConstructor(instance, owner, method, entryArguments(method, scope), scope);
    if (!instance.model) return unknown();
    machine.container.created(self, scope.frame.id, scope);
    return self;
  });
}

/** The methods that Spring calls on a new bean: its injected setters, then its callbacks. */
export function initMethods(owner: ProjectClass, { project }: Machine): [ProjectClass, Method][] {
  const methods = project.classes
    .lineage(owner)
    .flatMap((parent) => parent.declaration.methods.map((method): [ProjectClass, Method] => [parent, method]));
  return [
    ...methods.filter(
      ([, method]) => annotationOf(method, 'Autowired', 'Resource', 'Inject') && !annotationOf(method, 'Bean'),
    ),
    ...methods.filter(([, method]) => annotationOf(method, 'PostConstruct')),
    ...methods.filter(([, method]) => method.name === 'afterPropertiesSet').slice(0, 1),
  ];
}

/** The holder of a class's static fields. */
export function staticsOf(owner: ProjectClass, machine: Machine): Instance {
  const known = machine.statics.get(owner);
  if (known) return known;
  const instance = newInstance(typeOfClass(owner), { shared: true });
  machine.statics.set(owner, instance);
  return buildLazily(instance, machine, () => {
    const blocks = owner.declaration.initializers.filter(({ modifiers }) => modifiers.includes('static'));
    for (const block of blocks) runAtStartUp(instance, owner, block, machine);
  });
}

export function enumConstantOf(
  owner: ProjectClass,
  constant: ClassDeclaration['enumConstants'][number],
  machine: Machine,
): Instance {
  const known = machine.singletons.get(constant);
  if (known) return known;
  const { name, body, bodyClass } = constant;
  const compiledBody =
    bodyClass === undefined ? undefined : machine.project.compiled.beside(owner.unit.file, bodyClass);
  const ownClass = body ? anonymousClass(owner, body, body.start) : (compiledBody ?? owner);
  const instance = newInstance(typeOfClass(owner), { class: ownClass, enumConstant: name });
  machine.singletons.set(constant, instance);
  return buildLazily(instance, machine, () => {
    machine.runRoot(owner, emptyMethod(name, constant), { atStartUp: true, unlisted: true }, (scope) => {
      const args = constant.args.map((argument) => evaluate(argument, scope));
      construct(instance, owner, callOf(name, { kind: 'object', instance }, args, siteOf(scope, constant), scope));
      return unknown();
    });
  });
}

/** What a method receives when no caller is known: beans where Spring calls it, else values of its parameters' types. */
export function entryArguments(method: Method, scope: Scope): Value[] {
  const { container } = scope.machine;
  const isCalledBySpring = container.calls(method, scope.frame.owner);
  return method.parameters.map((parameter) => {
    if (annotationOf(parameter, 'Value')) return settingValue(parameter, scope);
    if (isCalledBySpring) return container.inject(parameter, method, scope);
    const type = parameter.type && resolveType(parameter.type, scope);
    const value = valueOfType(type, scope, t('It is the parameter {name}.', { name: parameter.name }));
    return value.kind === 'unknown' ? { ...value, isParameter: true } : value;
  });
}

/** Runs a method once, as part of start-up, so that its effects stay. The result is absent while it still runs. */
export function runAtStartUp(instance: Instance, owner: ProjectClass, method: Method, machine: Machine): Root {
  const isStatic = method.modifiers.includes('static');
  const receiver = isStatic ? undefined : instance.class ? instance : singletonOf(owner, machine);
  receiver?.construct?.();
  const self: Value | undefined = receiver && { kind: 'object', instance: receiver };
  return (
    machine.roots.get(method) ??
    machine.heap.permanently(() =>
      machine.runRoot(owner, method, { atStartUp: true, self, method }, (scope) => {
        const result = runBody(method, entryArguments(method, scope), scope);
        if (annotationOf(method, 'Bean')) machine.container.created(result, scope.frame.id, scope);
        return result;
      }),
    )
  );
}
