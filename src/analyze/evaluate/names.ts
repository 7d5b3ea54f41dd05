import type { JavaType } from '../../model/java-types';
import { accessorName } from '../project/accessors';
import type { ProjectClass } from '../project/classes';
import { knownType } from '../project/known-types';
import { dottedName, type Node, type NodeOf } from '../syntax/ir';
import type { Site } from '../syntax/locations';
import { callMethod, callOf, knownMethod, receiverTextOf } from './calls';
import { eitherOf } from './control-flow';
import { converted } from './conversions';
import { evaluate } from './evaluate';
import { fieldOf, staticMember, type FieldAccess } from './fields';
import { isSetUpType } from './invocation';
import type { Call } from './model';
import { noteInterference, passageOf } from './probe';
import { resolveType, scopesOutward, siteOf, type Scope } from './scope';
import { singletonOf } from './singletons';
import { choiceOf, isNull, presentOptions, unknown, type Value } from './values';

export function looksLikeTypeName(name: string): boolean {
  return /^[A-Z]/.test(name) && (/[a-z]/.test(name) || name.length <= 5);
}

export function isQualifiedTypeName(path: string): boolean {
  return /^(?:java|javax|org|com|io|cn|net|tools)\.(?:[a-z]\w*\.)+[A-Z]\w*$/.test(path);
}

export function* enclosingClasses(scope: Scope): Generator<ProjectClass> {
  for (let owner: ProjectClass | undefined = scope.frame.owner; owner; owner = owner.outer) yield owner;
}

/** The types whose static members an import may bring in under this name. */
export function importedOwners(name: string, { machine, frame }: Scope): { type: JavaType; member: string }[] {
  const { imports, file } = frame.owner.unit;
  return imports.flatMap(({ name: imported, path }) => {
    if (imported !== name && imported !== '*') return [];
    const dot = imported === '*' ? path.length : path.lastIndexOf('.');
    const owner = path.slice(0, dot).replace(/\.Companion$/, '');
    if (!/\.[A-Z]/.test(owner)) return [];
    return [{ type: machine.project.classes.qualified(owner, file), member: path.slice(dot + 1) || name }];
  });
}

export function evaluateThis(label: string | undefined, scope: Scope): Value {
  const scopes = [...scopesOutward(scope)].filter(({ receiver }) => receiver);
  const isLabelled = (one: Scope): boolean =>
    one.label === label || (one.receiver?.kind === 'object' && one.receiver.instance.class?.declaration.name === label);
  return ((label ? scopes.find(isLabelled) : undefined) ?? scopes[0])?.receiver ?? unknown();
}

/** A local, or a field that the name reaches without a qualifier. Kotlin's locals win over any receiver. */
function variableNamed(
  name: string,
  scope: Scope,
  accessor: (receiver: Value) => FieldAccess | undefined,
): FieldAccess | undefined {
  const { heap, project } = scope.machine;
  for (const { variables } of scopesOutward(scope)) {
    const local = variables.get(name);
    if (!local) continue;
    const { cell, type } = local;
    return {
      type,
      read: () => (cell.options.length > 0 ? choiceOf(cell.options) : unknown(type)),
      write: (value) => heap.write(cell, value),
    };
  }
  for (const { receiver } of scopesOutward(scope)) {
    const access = receiver && (fieldOf(receiver, name, scope) ?? accessor(receiver));
    if (access) return access;
  }
  for (const owner of enclosingClasses(scope)) {
    const access = staticMember(owner, name, scope);
    if (access) return access;
  }
  const topLevel =
    looksLikeTypeName(name) && /[a-z]/.test(name)
      ? undefined
      : project.classes.topLevelOwner(name, scope.frame.owner.unit);
  return topLevel && staticMember(topLevel, name, scope);
}

export function evaluateName(node: NodeOf<'name'>, scope: Scope): Value {
  const { name } = node;
  const site = siteOf(scope, node);
  const variable = variableNamed(name, scope, (receiver) => {
    const value =
      isKotlin(scope) && !looksLikeTypeName(name)
        ? knownMethod(callOf(accessorName('get', name), receiver, [], site, scope))
        : undefined;
    return value && { read: () => value, write: () => {} };
  });
  if (variable) return variable.read();

  const isConstant = !/[a-z]/.test(name);
  for (const { type, member } of isConstant || !looksLikeTypeName(name) ? importedOwners(name, scope) : []) {
    const owner = scope.machine.project.classes.of(type);
    const access = owner && staticMember(owner, member, scope);
    if (access) return access.read();
    if (!owner && scope.frame.owner.unit.imports.some((one) => one.name === name)) {
      return libraryMember(type, member, site, scope);
    }
  }
  if (!/^[A-Z]|\./.test(name)) return unknown();
  const type = resolveType({ name, args: [] }, scope);
  return type.file || type.name.includes('.') || looksLikeTypeName(name)
    ? typeValue(type, scope)
    : { kind: 'symbol', owner: type, name };
}

function isKotlin({ frame }: Scope): boolean {
  return frame.owner.unit.language === 'kotlin';
}

/** What a type's name means as an expression: Kotlin's `object` is a value, which matters for a serializer and the like. */
function typeValue(type: JavaType, scope: Scope): Value {
  return type.file?.endsWith('.kt') && isSetUpType(type) ? objectNamed(type, scope) : { kind: 'static', type };
}

/** The Kotlin `object` of that name, if it is one. Asking parses its file. */
export function objectNamed(type: JavaType, scope: Scope): Value {
  const owner = scope.machine.project.classes.of(type);
  const instance = owner?.declaration.kind === 'object' ? singletonOf(owner, scope.machine) : undefined;
  instance?.construct?.();
  return instance ? { kind: 'object', instance } : { kind: 'static', type };
}

function libraryMember(type: JavaType, name: string, site: Site, scope: Scope): Value {
  const known = scope.machine.library.callStatic(type, callOf(name, { kind: 'static', type }, [], site, scope));
  if (known) return known;
  const mayBeType = !scope.frame.owner.compiled && /[a-z]/.test(name) && looksLikeTypeName(name);
  if (mayBeType && !/Feature$/.test(type.name)) {
    return { kind: 'static', type: { name: `${type.name}$${name}`, args: [] } };
  }
  return { kind: 'symbol', owner: type, name };
}

export function evaluateMember(node: NodeOf<'member'>, scope: Scope): Value {
  const path = dottedName(node);
  if (path && (isQualifiedTypeName(path) || isDeclaredClass(path, scope))) {
    return typeValue(resolveType({ name: path, args: [] }, scope), scope);
  }
  const targets = presentOptions(evaluate(node.target, scope));
  return choiceOf(targets.map((target) => memberOf(target, node, scope)));
}

/** A whole name in a package of any shape. */
function isDeclaredClass(path: string, { machine, frame }: Scope): boolean {
  return (
    /^(?:[a-z]\w*\.){2,}[A-Z]\w*$/.test(path) && !!machine.project.classes.qualified(path, frame.owner.unit.file).file
  );
}

function memberOf(target: Value, node: NodeOf<'member'>, scope: Scope): Value {
  const { name } = node;
  const site = siteOf(scope, node);
  const field = fieldOf(target, name, scope);
  if (field) return field.read();
  if (name === 'length' && passageOf(target)) return { ...unknown(knownType('Integer')), isPositive: true };
  if (target.kind === 'static') {
    const { type } = target;
    if (!type.file) return libraryMember(type, name, site, scope);
    return scope.frame.owner.compiled ? unknown() : typeValue({ ...type, name: `${type.name}$${name}` }, scope);
  }
  const owner = target.kind === 'object' ? target.instance.class : undefined;
  if (owner && looksLikeTypeName(name)) {
    return typeValue({ name: `${owner.name}$${name}`, args: [], file: owner.unit.file }, scope);
  }
  return isKotlin(scope) ? callMethod(callOf(accessorName('get', name), target, [], site, scope)) : unknown();
}

export function evaluateAssignment(node: NodeOf<'assign'>, scope: Scope): Value {
  const { target } = node;
  const value = evaluate(node.value, scope);
  const valueSite = siteOf(scope, node.value);
  const store = (access: FieldAccess): void => access.write(converted(value, access.type, valueSite, scope));
  // In Kotlin, assigning to a property of a Java class calls its setter.
  const setter = (receiver: Value, name: string, receiverNode?: Node): Call => ({
    ...callOf(accessorName('set', name.replace(/^is(?=[A-Z])/, '')), receiver, [value], siteOf(scope, node), scope),
    argSites: [valueSite],
    receiverText: receiverTextOf(receiverNode),
  });

  if (target.kind === 'name') {
    const variable = variableNamed(target.name, scope, (receiver) => {
      const isSet = isKotlin(scope) && knownMethod(setter(receiver, target.name));
      return isSet ? { read: unknown, write: () => {} } : undefined;
    });
    if (variable) store(variable);
    else if (isKotlin(scope)) callMethod(setter(evaluateThis(undefined, scope), target.name));
    if (variable && value.kind === 'object') value.instance.model?.named?.(target.name, siteOf(scope, node), scope);
  } else if (target.kind === 'member') {
    const assignTo = (receiver: Value): Value => {
      const field = fieldOf(receiver, target.name, scope);
      if (passageOf(receiver)) noteInterference(scope);
      if (field) store(field);
      return field || isNull(receiver) ? value : callMethod(setter(receiver, target.name, target.target));
    };
    const receivers = presentOptions(evaluate(target.target, scope));
    if (receivers.length > 1) {
      eitherOf(
        receivers.map((receiver) => () => assignTo(receiver)),
        scope,
      );
    } else receivers.forEach(assignTo);
  } else {
    // An element of an array, which may be the bytes.
    noteInterference(scope);
  }
  return value;
}
