import { t } from '../../language/messages';
import { simpleName, type JavaType } from '../../model/java-types';
import type { ProjectClass } from '../project/classes';
import { codeOf } from '../project/code-text';
import { holdsAnything, isBytes, isType, knownType, substitute } from '../project/known-types';
import { annotationOf, bodySpanOf, type Method } from '../syntax/ir';
import { callBack } from './calls';
import { maybe } from './control-flow';
import { narrowed, valueOfType } from './conversions';
import { evaluate } from './evaluate';
import type { Call } from './model';
import { declare, framesOutward, innerScope, memberId, resolveType, type Scope } from './scope';
import { runAtStartUp } from './singletons';
import { choiceOf, flattened, observerIn, optionsOf, partsOf, typeOf, unknown, type Value } from './values';

const MAX_DEPTH = 12;
/** How many calls away from a template a key or value is still followed. */
const MAX_WRAPPER_DEPTH = 4;
const MAX_FOLLOWING_STEPS = 20_000;
/** For an ordinary method that has not come across Redis so far. */
const MAX_STEPS_WITHOUT_REDIS = 2_000;
/** A longer method that returns a String is not one that builds a key. */
const MAX_TEXT_HELPER_LENGTH = 2_000;
const SET_UP_TYPE =
  /Serializ|Template|Mapper|Cache|Codec|Operations|Config|Script|Topic|Builder|Listener|Resolver|Module|Redis|Key|^JavaType$/;

const DECODING_NAME = /parse|read|from|seriali[sz]e|decode|convert|marshal|json|^to[A-Z]|(?:To|2)[A-Z]/i;
const codeLengths = new WeakMap<Method, number>();

export interface Target {
  owner: ProjectClass;
  method: Method;
}

/** The call's arguments by parameter, with named and variable arguments in place. */
export function orderedArguments({ parameters }: Method, { args, argNames = [] }: Call): (Value | undefined)[] {
  const positional = args.filter((_, index) => !argNames[index]);
  const trailing =
    positional.length < parameters.length &&
    args.at(-1)?.kind === 'function' &&
    parameters.at(-1)?.type?.name === 'Function'
      ? positional.pop()
      : undefined;
  return parameters.map(({ name, modifiers }, index) => {
    if (argNames.includes(name)) return args[argNames.indexOf(name)];
    if (trailing && index === parameters.length - 1) return trailing;
    if (!modifiers.includes('vararg')) return positional[index];
    const items = positional.slice(index);
    return items.length === 1 && typeOf(items[0])?.name === '[]'
      ? items[0]
      : { kind: 'list', items, type: knownType('[]') };
  });
}

export function bindParameters(method: Method, args: (Value | undefined)[], scope: Scope, call?: Call): void {
  method.parameters.forEach((parameter, index) => {
    const type = parameter.type && resolveType(parameter.type, scope);
    const passed = args[index] ?? (parameter.value ? evaluate(parameter.value, scope) : unknown());
    const bound = narrowed(passed, type, scope);
    declare(scope, parameter.name, bound, type);
    if (!call) return;
    const site = call.argSites[call.args.indexOf(passed)] ?? call.argSites[index] ?? call.site;
    scope.frame.caller?.bindings.push({ passed, bound, type, site });
  });
}

export function runBody(method: Method, args: (Value | undefined)[], scope: Scope, call?: Call): Value {
  bindParameters(method, args, scope, call);
  scope.flow.type = method.returns && resolveType(method.returns, scope);
  if (method.body) evaluate(method.body, scope);
  return scope.flow.returns.length > 0 ? choiceOf(scope.flow.returns) : valueOfType(scope.flow.type, scope);
}

export function canFollow(method: Method, { frame }: Scope): boolean {
  const { atStartUp, steps, uses, touched, probe } = frame.root;
  const hasNotMetRedis = !atStartUp && !probe && uses.length + touched.size === 0;
  if (frame.depth >= MAX_DEPTH || steps > (hasNotMetRedis ? MAX_STEPS_WITHOUT_REDIS : MAX_FOLLOWING_STEPS)) {
    return false;
  }
  return ![...framesOutward(frame)].some((one) => one.method === method);
}

export function calleeScope(owner: ProjectClass, method: Method, self: Value | undefined, call: Call): Scope {
  const { machine, frame } = call.scope;
  const caller = { frame, site: call.nameSite, bindings: [] };
  return {
    machine,
    frame: { id: memberId(owner, method), owner, method, self, root: frame.root, depth: frame.depth + 1, caller },
    flow: { returns: [] },
    variables: new Map(),
    receiver: self,
    parent: self?.kind === 'object' ? self.instance.captured : undefined,
  };
}

/** Whether objects of a type may take part in setting Redis up, or in building a key. */
export function isSetUpType(type: JavaType): boolean {
  return SET_UP_TYPE.test(simpleName(type));
}

export function hasModel(value: Value | undefined): boolean {
  return (
    !!value &&
    optionsOf(value).some((option) => option.kind === 'object' && option.instance.model?.isIncidental === false)
  );
}

/** Following every call would evaluate the whole program, so only those that can matter to Redis are. */
function isWorthFollowing(target: Target, returns: JavaType | undefined, call: Call): boolean {
  const { owner, method } = target;
  const { frame, machine } = call.scope;
  // The compiler's own methods stand for a field or a call.
  if (method.modifiers.includes('synthetic')) return true;
  if (frame.root.probe || hasModel(call.self) || call.args.some(hasModel)) return true;
  if (returns && [returns, ...returns.args].some(isSetUpType)) return true;
  const isGetter = method.parameters.length === 0 && !isType(returns, 'Void');
  const mayConvert = !returns || isType(returns, 'String') || isBytes(returns) || isGetter || mayDecode(call);
  if (mayConvert && frame.depth < MAX_WRAPPER_DEPTH + 2 && isShort(target)) return true;
  // An inherited method may reach Redis through one that the object's own class overrides.
  const actual = (call.self.kind === 'object' && call.self.instance.class) || owner;
  const owners = [...new Set([owner, actual])].filter(({ unit }) => machine.project.isRelevant(unit.file));
  if (owners.length === 0 || frame.depth >= MAX_WRAPPER_DEPTH) return false;
  return (
    (frame.root.atStartUp && owner === frame.owner) ||
    (mayBeWrapperCall(target, returns, call) &&
      owners.some((one) => machine.container.mayReachRedis({ owner: one, method })))
  );
}

/** Whether a helper may make an object of what was read from Redis. */
function mayDecode({ name, args }: Call): boolean {
  return DECODING_NAME.test(name) && args.some((argument) => optionsOf(argument).some(observerIn));
}

/** Comments, log messages and layout do not count. */
function isShort({ owner, method }: Target): boolean {
  const { start, end } = bodySpanOf(method)!;
  if (end - start < MAX_TEXT_HELPER_LENGTH) return true;
  if (owner.compiled) return false;
  if (!codeLengths.has(method)) {
    codeLengths.set(method, codeOf(owner.unit).slice(start, end).replace(/\s+/g, '').length);
  }
  return codeLengths.get(method)! < MAX_TEXT_HELPER_LENGTH;
}

/** Whether the caller may know more of the key, or of the value's type, than the method does by itself. */
function mayBeWrapperCall({ owner, method }: Target, returns: JavaType | undefined, { args, scope }: Call): boolean {
  const { classes } = scope.machine.project;
  const tellsText = (value: Value): boolean =>
    value.kind === 'function' ||
    (value.kind === 'text' && !!value.json) ||
    ((value.kind === 'text' || value.kind === 'unknown') && partsOf(value).some(({ text }) => text));
  const types = method.parameters.map(({ type }) => type && classes.resolve(type, owner, method));
  return (
    args.length > 0 &&
    (flattened(args).some(tellsText) ||
      [returns, ...types].some(holdsAnything) ||
      /^key/i.test(method.parameters[0]?.name ?? ''))
  );
}

/** Calls one of the project's methods. `self` is absent for a static one. */
export function invoke(target: Target, self: Value | undefined, call: Call): Value {
  const { owner, method } = target;
  const { machine } = call.scope;
  // A configuration class's proxy returns the bean itself.
  if (annotationOf(method, 'Bean') && self?.kind === 'object' && self.instance.shared && !call.isSuper) {
    const { result } = runAtStartUp(self.instance, owner, method, machine);
    if (result) return result;
  }
  const returns = method.returns && returnType(target, call);
  const isOpaque = !bodySpanOf(method) || !canFollow(method, call.scope);
  if (isOpaque || !isWorthFollowing(target, returns, call)) {
    return skipped(withTypedCallbacks(target, call), returns, isOpaque);
  }
  if (!method.body) return skipped(call, returns, true);
  let scope = calleeScope(owner, method, self, call);
  if (method.receiver) scope = innerScope(scope, { receiver: call.self, label: method.name });
  return narrowed(runBody(method, orderedArguments(method, call), scope, call), returns, call.scope);
}

/** A lambda for a `Consumer<Jedis>` gets a Jedis, though the method that calls it is not followed. */
function withTypedCallbacks({ owner, method }: Target, call: Call): Call {
  const { classes } = call.scope.machine.project;
  const args = call.args.map((argument, index): Value => {
    const declared = method.parameters[index]?.type;
    if (argument.kind !== 'function' || !/(?:Function|Consumer)$/.test(declared?.name ?? '')) return argument;
    const [given] = classes.resolve(declared!, owner, method).args;
    const type = given?.name === '?' ? given.args[0] : given;
    return { ...argument, invoke: () => argument.invoke([unknown(type)]) };
  });
  return { ...call, args };
}

function returnType({ owner, method }: Target, { scope, self, args, typeArgs }: Call): JavaType {
  const { classes } = scope.machine.project;
  const selfType = typeOf(self);
  const selfClass = classes.of(selfType);
  const asOwner =
    selfClass &&
    [selfType!, ...classes.supertypesOf(selfClass, selfType!.args)].find(({ name }) => name === owner.name);
  const bindings = new Map(owner.declaration.typeParameters.map((name, index) => [name, asOwner?.args[index]]));
  method.typeParameters.forEach((name, index) => {
    const token =
      args[method.parameters.findIndex(({ type }) => type?.name === 'Class' && type.args[0]?.name === name)];
    bindings.set(name, typeArgs[index] ?? (token?.kind === 'class' ? token.type : undefined));
  });
  return substitute(classes.resolve(method.returns!, owner, method), bindings);
}

/** The result of a call that is not followed. Its lambdas may run, and it may change the objects that it is given. */
export function skipped(call: Call, returns: JavaType | undefined, mayChangeArguments: boolean): Value {
  for (const argument of call.args.flatMap(optionsOf)) {
    if (
      argument.kind === 'function' ||
      (argument.kind === 'object' && argument.instance.captured && !argument.instance.model)
    ) {
      maybe(() => callBack(argument, [], call), call.scope);
    } else if (argument.kind === 'object' && (mayChangeArguments || argument.instance.model?.isIncidental)) {
      argument.instance.model?.escape?.(call);
    }
  }
  return valueOfType(
    returns,
    call.scope,
    t('It comes from {method}(), which cannot be followed.', { method: call.name }),
  );
}
