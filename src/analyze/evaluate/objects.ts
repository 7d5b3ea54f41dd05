import { t } from '../../language/messages';
import { simpleName, type JavaType } from '../../model/java-types';
import { anonymousClass, isAnonymous, type ProjectClass } from '../project/classes';
import { isType } from '../project/known-types';
import { emptyMethod, type Method, type Node, type NodeOf } from '../syntax/ir';
import { callOf } from './calls';
import { evaluate } from './evaluate';
import { bindParameters, calleeScope, canFollow, hasModel, isSetUpType, orderedArguments, skipped } from './invocation';
import type { Call } from './model';
import { chooseOverload } from './overloads';
import { noteLoss } from './probe';
import { innerScope, resolveType, siteOf, touch, type Scope } from './scope';
import { newInstance, objectOf, unknown, type Instance, type Value } from './values';

function constructorCall(self: Value, args: Node[], at: Node | Method, scope: Scope): Call {
  const values = args.map((argument) => evaluate(argument, scope));
  return {
    ...callOf('new', self, values, siteOf(scope, at), scope),
    argSites: args.map((argument) => siteOf(scope, argument)),
  };
}

export function evaluateNew(node: NodeOf<'new'>, scope: Scope): Value {
  const type = resolveType(node.type, scope);
  const call = {
    ...constructorCall(unknown(), node.args, node, scope),
    argNames: node.argNames,
    descriptor: node.descriptor,
  };
  if (node.body) return instantiateAnonymous(anonymousClass(scope.frame.owner, node.body, node.start), type, call);
  const { classes } = scope.machine.project;
  const owner = scope.frame.owner.compiled && type.name.includes('$') ? classes.of(type) : undefined;
  return owner && isAnonymous(owner)
    ? instantiateAnonymous(owner, classes.supertypesOf(owner)[0] ?? type, call)
    : instantiate(type, call);
}

/** `type` is the class or interface that the source names. */
function instantiateAnonymous(anonymous: ProjectClass, type: JavaType, call: Call): Value {
  const { scope } = call;
  if (isType(type, 'TypeReference', 'TypeToken')) {
    return { kind: 'class', type: type.args[0] ?? type, token: type.name };
  }
  const instance = newInstance(type, { class: anonymous, captured: scope });
  construct(instance, anonymous, { ...call, self: { kind: 'object', instance } });
  const value: Value = { kind: 'object', instance };
  touch(value, scope);
  return value;
}

/** `new Type(args)`. */
export function instantiate(type: JavaType, call: Call): Value {
  const { project, library } = call.scope.machine;
  const isData = type.file && !isSetUpType(type) && !project.isRelevant(type.file) && !call.args.some(hasModel);
  // Of plain data only the class matters, which spares parsing it.
  if (isData && !call.scope.frame.root.probe) return skipped(call, type, false);
  const owner = project.classes.of(type);
  let value: Value;
  if (owner) {
    const instance = newInstance(type, { class: owner });
    value = { kind: 'object', instance };
    construct(instance, owner, { ...call, self: value });
  } else {
    const model = library.construct(type, call);
    if (!model) {
      const known = library.callStatic(type, { ...call, name: 'new' });
      if (!known) noteLoss(call, simpleName(type));
      return (
        known ?? {
          ...unknown(type, t('{type} is not in the workspace.', { type: simpleName(type) })),
          madeFrom: call.args,
        }
      );
    }
    value = objectOf(model, type);
  }
  touch(value, call.scope);
  return value;
}

export function construct(instance: Instance, owner: ProjectClass, call: Call): void {
  const { name, constructors } = owner.declaration;
  const constructor =
    chooseOverload(
      constructors.map((method) => ({ owner, method })),
      call,
    )?.method ?? emptyMethod(name, owner.declaration);
  if (!canFollow(constructor, call.scope) || (constructor.bodySpan && !constructor.body)) {
    instance.isStandIn = true;
    return;
  }
  const scope = calleeScope(owner, constructor, { kind: 'object', instance }, call);
  runConstructor(instance, owner, constructor, orderedArguments(constructor, call), scope, call);
}

export function runConstructor(
  instance: Instance,
  owner: ProjectClass,
  constructor: Method,
  args: (Value | undefined)[],
  scope: Scope,
  call?: Call,
): void {
  const self: Value = { kind: 'object', instance };
  bindParameters(constructor, args, scope, call);
  const { delegation } = constructor;
  // An anonymous Java class hands its arguments on.
  const isForwarding = call && !owner.declaration.name && !delegation;
  const onward = isForwarding
    ? { ...call, scope }
    : {
        ...constructorCall(self, delegation?.args ?? [], constructor, scope),
        argNames: delegation?.argNames,
        descriptor: delegation?.descriptor,
      };
  if (delegation?.target === 'this') {
    construct(instance, owner, onward);
  } else {
    // Kotlin's initializers see the primary constructor's parameters.
    const visible =
      owner.unit.language === 'kotlin' ? scope : innerScope(scope, { parent: instance.captured, receiver: self });
    instance.scopes.set(owner, visible);
    constructSuperclass(instance, owner, call && isAnonymous(owner) ? { ...onward, site: call.site } : onward);
    const blocks = owner.declaration.initializers.filter(({ modifiers }) => !modifiers.includes('static'));
    if (owner.unit.language === 'kotlin' && constructor.body) evaluate(constructor.body, scope);
    for (const { body } of blocks) if (body) evaluate(body, visible);
    if (owner.unit.language === 'kotlin') return;
  }
  if (constructor.body) evaluate(constructor.body, scope);
}

function constructSuperclass(instance: Instance, owner: ProjectClass, call: Call): void {
  const { project, library } = call.scope.machine;
  const superclass = project.classes.superclassOf(owner);
  const parent = project.classes.of(superclass);
  if (parent && parent !== owner) {
    construct(instance, parent, call);
  } else if (superclass) {
    instance.model = library.construct(superclass, call);
    touch(call.self, call.scope);
  }
}
