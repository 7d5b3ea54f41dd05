import { simpleName, type JavaType } from '../../model/java-types';
import { propertyOf } from '../project/accessors';
import { typeOfClass, type ProjectClass } from '../project/classes';
import { annotationOf, bodySpanOf, dottedName, type Method, type Node, type NodeOf } from '../syntax/ir';
import type { Site } from '../syntax/locations';
import { named } from '../syntax/members';
import { callKotlinLibrary, isCompiledKotlinCall } from './compiled-kotlin';
import { eitherOf } from './control-flow';
import { evaluate } from './evaluate';
import { fieldOf, instanceOf, kotlinStaticHolder, serializerConstants } from './fields';
import { canFollow, invoke, skipped, type Target } from './invocation';
import { isLogging } from './logging';
import type { Call } from './model';
import { enclosingClasses, evaluateThis, importedOwners, isQualifiedTypeName, looksLikeTypeName } from './names';
import { instantiate } from './objects';
import { chooseOverload } from './overloads';
import { noteBytesPassedTo, noteChangeBy, noteLoss } from './probe';
import { innerScope, resolveType, scopesOutward, siteOf, type Scope } from './scope';
import { callScopeFunction } from './scope-functions';
import { singletonOf } from './singletons';
import {
  choiceOf,
  nullValue,
  observerIn,
  optionsOf,
  presentOptions,
  textValue,
  typeOf,
  unknown,
  type Value,
} from './values';

/** Any other method of a lambda is the one that it implements. */
const NOT_THE_FUNCTION = /^(?:andThen|compose|and|or|negate|equals|hashCode|toString|getClass)$/;

/** A call that the source implies, such as the getter behind a Kotlin property. */
export function callOf(name: string, self: Value, args: Value[], site: Site, scope: Scope): Call {
  return { name, self, args, argSites: args.map(() => site), typeArgs: [], site, nameSite: site, scope };
}

export function receiverTextOf(target: Node | undefined): string | undefined {
  if (!target || target.kind === 'this' || target.kind === 'super') return '';
  return target.kind === 'member' && target.target.kind === 'this' ? `this.${target.name}` : dottedName(target);
}

export function evaluateCall(node: NodeOf<'call'>, scope: Scope): Value {
  const self = node.target ? evaluate(node.target, scope) : unknown();
  const isLogged = isLogging(node) && !typeOf(self)?.file && self.kind !== 'object';
  const argumentScope = isLogged ? innerScope(scope, { isLogged }) : scope;
  const call: Call = {
    name: node.name,
    self,
    args: node.args.map((argument) => evaluate(argument, argumentScope)),
    argNames: node.argNames,
    argSites: node.args.map((argument) => siteOf(scope, argument)),
    typeArgs: node.typeArgs.map((type) => resolveType(type, scope)),
    descriptor: node.descriptor,
    site: siteOf(scope, node),
    nameSite: siteOf(scope, node.nameSpan),
    receiverText: receiverTextOf(node.target),
    isSuper: node.target?.kind === 'super',
    scope,
  };
  if (isLogged) return skipped(call, undefined, false);
  notePassed(call);
  if (!node.target) return callUnqualified(call);
  const path = `${call.receiverText}.${node.name}`;
  const isConstructor = looksLikeTypeName(node.name) && isQualifiedTypeName(path);
  return isConstructor ? constructInKotlin({ ...call, name: path }) : callMethod(call);
}

export function notePassed({ name, args }: Call): void {
  for (const argument of args) {
    for (const option of optionsOf(argument)) observerIn(option)?.passedTo(name);
  }
}

/** Calls a method on `call.self`, or on each of its alternatives. */
export function callMethod(call: Call): Value {
  const { self, scope } = call;
  noteChangeBy(call);
  const scoped = callScopeFunction(call);
  if (scoped) return scoped;
  const constants = serializerConstants(self, scope.machine);
  if (constants) return callMethod({ ...call, self: constants });
  const receivers = presentOptions(self);
  if (receivers.length === 0) return nullValue();
  if (self.kind === 'choice') {
    // Whichever alternative it is, that one receives the call.
    const isShared =
      receivers.every(({ kind }) => kind !== 'object') || !/^(?:set|enable|activate|after)/.test(call.name);
    const arms = receivers.map((receiver) => () => callMethod({ ...call, self: receiver }));
    return isShared && arms.length > 1 ? eitherOf(arms, scope) : choiceOf(arms.map((arm) => arm()));
  }
  // A project's own `getBean` only passes its arguments on to a context that we cannot see.
  const bean = call.name === 'getBean' ? scope.machine.library.callOnValue(call) : undefined;
  return (
    bean ??
    callModelExtension(call) ??
    knownMethod(call) ??
    callExtension(call) ??
    scope.machine.library.callOnValue(call) ??
    unknownMethod(call)
  );
}

/** The result of a method that the project or a model declares for `call.self`. */
export function knownMethod(call: Call): Value | undefined {
  const { self, scope, name } = call;
  if (self.kind === 'static') return callStatic(self.type, call);
  if (self.kind === 'function') return NOT_THE_FUNCTION.test(name) ? undefined : self.invoke(call.args);
  const instance = instanceOf(self, scope.machine);
  if (!instance) return undefined;
  instance.construct?.();
  const { classes } = scope.machine.project;
  const lineage = call.isSuper
    ? classes.lineage(scope.frame.owner).slice(1)
    : instance.class
      ? classes.lineage(instance.class)
      : [];
  const target = methodIn(lineage, call);
  if (target && (!instance.model || bodySpanOf(target.method))) {
    return invoke(target, target.method.modifiers.includes('static') ? undefined : self, call);
  }
  if (instance.enumConstant && /^(?:name|getName|toString)$/.test(name) && !fieldOf(self, 'name', scope)) {
    return textValue(instance.enumConstant);
  }
  return (instance.class && callAccessor(call)) ?? instance.model?.call(call);
}

function methodIn(lineage: ProjectClass[], call: Call): Target | undefined {
  return chooseOverload(methodsNamed(call.name, lineage, false), call);
}

/** Plain loops, since every call that is evaluated comes through here. */
function methodsNamed(name: string, owners: ProjectClass[], areExtensions: boolean): Target[] {
  const found: Target[] = [];
  for (const owner of owners) {
    for (const method of named(owner.declaration.methods, name)) {
      if (!!method.receiver === areExtensions) found.push({ owner, method });
    }
  }
  return found;
}

/** The getters and setters that Lombok, records and Kotlin generate. */
function callAccessor({ name, self, args, scope }: Call): Value | undefined {
  const property = propertyOf(name);
  const field = (property ? fieldOf(self, property, scope) : undefined) ?? fieldOf(self, name, scope);
  if (!field || args.length !== (property && name.startsWith('set') ? 1 : 0)) return undefined;
  if (!args[0]) return field.read();
  field.write(args[0]);
  return self;
}

function callStatic(type: JavaType, call: Call): Value | undefined {
  const { machine } = call.scope;
  const { classes } = machine.project;
  const owner = classes.of(type);
  if (!owner && isCompiledKotlinCall(type, call)) return callKotlinLibrary(call);
  if (!owner) return machine.library.callStatic(type, call) ?? constructNested(type, call);
  const holder = kotlinStaticHolder(owner, machine);
  const held = holder && knownMethod({ ...call, self: { kind: 'object', instance: singletonOf(holder, machine) } });
  if (held) return held;
  const target = methodIn(classes.lineage(owner), call);
  if (target) return invoke(target, undefined, call);
  if (call.name === 'builder' && annotationOf(owner.declaration, 'Builder', 'SuperBuilder')) {
    return { ...unknown(), builds: typeOfClass(owner) };
  }
  return constructNested(type, call) ?? callAccessor(call);
}

/** Kotlin's `Outer.Inner(args)`. */
function constructNested(outer: JavaType, call: Call): Value | undefined {
  const isConstructor =
    call.scope.frame.owner.unit.language === 'kotlin' && looksLikeTypeName(call.name) && call.receiverText;
  return isConstructor
    ? instantiate({ ...outer, name: `${outer.name}$${call.name}`, args: call.typeArgs }, call)
    : undefined;
}

/** A model answers to a name whatever the arguments are, so it would hide an extension such as `ObjectMapper.configure()`. */
function callModelExtension(call: Call): Value | undefined {
  const { self, args, scope } = call;
  if (self.kind !== 'object' || !self.instance.model || self.instance.class) return undefined;
  const receivers = [self.instance.model.type, typeOf(self)].map((type) => type && simpleName(type));
  // Inside the extension, a call of the same name is meant for the library.
  return callExtension(
    call,
    (method) =>
      receivers.includes(simpleName(method.receiver!)) &&
      method.parameters.length === args.length &&
      canFollow(method, scope),
  );
}

function callExtension(call: Call, fits: (method: Method) => boolean = () => true): Value | undefined {
  const { scope, name } = call;
  const { machine, frame } = scope;
  if (frame.owner.unit.language !== 'kotlin') return undefined;
  const companions = [...enclosingClasses(scope)].flatMap((owner) => kotlinStaticHolder(owner, machine) ?? []);
  const owners = [
    ...enclosingClasses(scope),
    ...companions,
    machine.project.classes.topLevelOwner(name, frame.owner.unit) ?? [],
  ].flat();
  const target = chooseOverload(
    methodsNamed(name, owners, true).filter(({ method }) => fits(method)),
    call,
  );
  if (!target) return undefined;
  const self: Value | undefined =
    target.owner === frame.owner ? frame.self : { kind: 'object', instance: singletonOf(target.owner, machine) };
  return invoke(target, self, call);
}

function unknownMethod(call: Call): Value {
  const { self } = call;
  const model = self.kind === 'object' ? self.instance.model : undefined;
  const modelled = model?.unknownCall?.(call);
  if (modelled) return modelled;
  noteBytesPassedTo(call);
  if (self.kind === 'unknown' && self.builds) {
    return ['build', 'create'].includes(call.name) ? unknown(self.builds) : self;
  }
  // The JDK, Spring and the like keep or log a template, and never set its serializers.
  const type = self.kind === 'static' ? self.type : typeOf(self);
  noteLoss(call, `${type ? `${simpleName(type)}.` : ''}${call.name}()`);
  const isHarmless =
    (call.scope.machine.project.clients.nameOf(type) !== '' && type!.name.includes('.')) ||
    /^(?:info|debug|warn|error|trace|put|add|set[A-Z]\w*)$/.test(call.name);
  const result = skipped(call, undefined, !isHarmless);
  return model?.isFluent ? self : result;
}

function callUnqualified(call: Call): Value {
  const { scope, name } = call;
  const { project, library } = scope.machine;
  const { unit } = scope.frame.owner;
  for (const { variables, receiver } of scopesOutward(scope)) {
    const local = variables.get(name)?.cell.options[0];
    if (local?.kind === 'function') return local.invoke(call.args, call.args.length === 0 ? scope.receiver : undefined);
    const onReceiver = receiver && { ...call, self: receiver };
    const result = onReceiver && (callModelExtension(onReceiver) ?? knownMethod(onReceiver));
    if (result) return result;
  }
  const topLevel = looksLikeTypeName(name) ? undefined : project.classes.topLevelOwner(name, unit);
  const owners = [...enclosingClasses(scope), ...(topLevel ? [topLevel] : [])].filter(
    ({ declaration }) => declaration.name,
  );
  const statics = [
    ...owners.map((owner) => ({ type: typeOfClass(owner), member: name })),
    ...importedOwners(name, scope),
  ];
  for (const { type, member } of statics) {
    const result = callStatic(type, { ...call, name: member, self: { kind: 'static', type } });
    if (result) return result;
  }
  if (unit.language === 'kotlin') {
    if (looksLikeTypeName(name)) return constructInKotlin(call);
    const result = library.callStatic(undefined, call);
    if (result) return result;
  }
  const self = evaluateThis(undefined, scope);
  return (
    callScopeFunction({ ...call, self }) ??
    callExtension({ ...call, self }) ??
    library.callOnValue({ ...call, self }) ??
    unknownMethod({ ...call, self })
  );
}

function constructInKotlin(call: Call): Value {
  const type = resolveType({ name: call.name, args: [] }, call.scope);
  const [lambda, other] = call.args;
  // A lambda after the name of a one-method interface implements it.
  if (lambda?.kind === 'function' && !other && /Customizer$|Callback$|Runner$|Listener$|Prefix$/.test(call.name)) {
    return { ...lambda, type };
  }
  return instantiate(call.typeArgs.length > 0 ? { ...type, args: call.typeArgs } : type, call);
}

/** Runs a lambda, a method reference, or the methods of an object that implements a callback. */
export function callBack(callback: Value | undefined, args: Value[], call: Call): Value {
  if (callback?.kind === 'function') return callback.invoke(args);
  const owner = callback?.kind === 'object' ? callback.instance.class : undefined;
  const methods = owner?.declaration.methods.filter(({ modifiers }) => !modifiers.includes('private')) ?? [];
  const results = methods.map(({ name, parameters }) => {
    const given = parameters.map((_, index) => args[index] ?? unknown());
    return callMethod(callOf(name, callback!, given, call.site, call.scope));
  });
  return choiceOf(results);
}
