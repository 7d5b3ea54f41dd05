import { t } from '../../language/messages';
import { simpleName } from '../../model/java-types';
import { isPrimitive, knownType } from '../project/known-types';
import type { Node, NodeOf } from '../syntax/ir';
import { callMethod, callOf, evaluateCall, knownMethod, notePassed } from './calls';
import { evaluateBlock, evaluateIf, evaluateLoop, evaluateReturn, evaluateSwitch, evaluateTry } from './control-flow';
import { converted, markTested, valueOfType } from './conversions';
import { evaluateAssignment, evaluateMember, evaluateName, evaluateThis } from './names';
import { evaluateNew, instantiate } from './objects';
import { evaluateBinary, negated } from './operators';
import { declare, innerScope, resolveType, siteOf, type Flow, type Root, type Scope } from './scope';
import { choiceOf, textValue, typeOf, unknown, type Value } from './values';

/** A root has this many steps, and one for each character of its own code. It stops following calls long before. */
const SPARE_STEPS = 200_000;

/** More Redis calls in one file would not fit in a heap of 512 MB. */
export const MAX_USES = 64_000;

export function isOutOfSteps({ steps, ownLength, uses }: Root): boolean {
  return steps > SPARE_STEPS + ownLength || uses.length > MAX_USES;
}

/** Runs a node abstractly: what cannot be known becomes `unknown`, and both arms of an open branch are taken. */
export function evaluate(node: Node, scope: Scope): Value {
  scope.frame.root.steps++;
  if (isOutOfSteps(scope.frame.root)) return unknown(undefined, t('The code is too long to follow.'));
  switch (node.kind) {
    case 'literal':
      return node.type === 'String' ? textValue(node.value) : { kind: 'constant', type: node.type, value: node.value };
    case 'name':
      return evaluateName(node, scope);
    case 'this':
    case 'super':
      return evaluateThis(node.kind === 'this' ? node.label : undefined, scope);
    case 'member':
      return evaluateMember(node, scope);
    case 'call':
      return evaluateCall(node, scope);
    case 'new':
      return evaluateNew(node, scope);
    case 'assign':
      return evaluateAssignment(node, scope);
    case 'binary':
      return evaluateBinary(node, scope);
    case 'not':
      return negated(evaluate(node.value, scope));
    case 'cast':
      return evaluateCast(node, scope);
    case 'type-test':
      return evaluateTypeTest(node, scope);
    case 'class-literal':
      return classLiteral(node, scope);
    case 'lambda':
      return closureOf(node, scope);
    case 'method-reference':
      return referenceOf(node, scope);
    case 'array':
      return { kind: 'list', items: node.items.map((item) => evaluate(item, scope)), type: knownType('[]') };
    case 'block':
      return evaluateBlock(node, scope);
    case 'local':
      return evaluateLocal(node, scope);
    case 'if':
      return evaluateIf(node, scope);
    case 'switch':
      return evaluateSwitch(node, scope);
    case 'loop':
      return evaluateLoop(node, scope);
    case 'try':
      return evaluateTry(node, scope);
    case 'return':
      return evaluateReturn(node, scope);
    case 'throw':
      scope.flow.exit = 'abandoned';
      return unknown();
    case 'bean-reference':
      return scope.machine.container.lookUp({ name: node.name }, scope);
    case 'opaque':
      for (const part of node.parts) evaluate(part, scope);
      return unknown();
  }
}

function classLiteral({ type: written }: NodeOf<'class-literal'>, scope: Scope): Value {
  const type = resolveType(written, scope);
  return { kind: 'class', type: isPrimitive(written.name) ? { ...type, primitive: true } : type };
}

function evaluateLocal(node: NodeOf<'local'>, scope: Scope): Value {
  const type = node.type && resolveType(node.type, scope);
  const value = node.value && converted(evaluate(node.value, scope), type, siteOf(scope, node.value), scope);
  declare(scope, node.name, value, type);
  if (value?.kind === 'object') value.instance.model?.named?.(node.name, siteOf(scope, node), scope);
  return unknown();
}

function evaluateCast(node: NodeOf<'cast'>, scope: Scope): Value {
  const value = evaluate(node.value, scope);
  if (node.safe) markTested(value, scope);
  const type = resolveType(node.type, scope);
  if (value.kind === 'function') return { ...value, type };
  const result = converted(value, type, siteOf(scope, node), scope);
  // A cast to a concrete type overrules the static type, unlike an assignment.
  const overrules = result.kind === 'unknown' && !type.variable && result.type?.name !== type.name;
  return overrules && type.name !== 'java.lang.Object' ? { ...result, type } : result;
}

function evaluateTypeTest({ value, type, binding }: NodeOf<'type-test'>, scope: Scope): Value {
  markTested(evaluate(value, scope), scope);
  if (binding) declare(scope, binding, valueOfType(type && resolveType(type, scope), scope));
  return unknown(knownType('Boolean'));
}

function closureOf({ parameters, body, label }: NodeOf<'lambda'>, captured: Scope): Value {
  let isRunning = false;
  const invoke = (args: Value[], receiver?: Value): Value => {
    if (isRunning) return unknown();
    const flow: Flow = { returns: [] };
    const scope = innerScope(captured, { flow, receiver, label });
    // A lambda with a receiver has no `it` of its own.
    if (!receiver) parameters.forEach((name, index) => declare(scope, name, args[index] ?? unknown()));
    isRunning = true;
    const last = evaluate(body, scope);
    isRunning = false;
    return choiceOf(flow.exit ? flow.returns : [...flow.returns, last]);
  };
  return { kind: 'function', invoke };
}

function referenceOf(node: NodeOf<'method-reference'>, scope: Scope): Value {
  const target = node.target ? evaluate(node.target, scope) : evaluateThis(undefined, scope);
  const invoke = (args: Value[]): Value => {
    const call = callOf(node.name, target, args, siteOf(scope, node), scope);
    notePassed(call);
    if (target.kind !== 'static') return callMethod(call);
    if (node.name === 'new') return instantiate(target.type, call);
    // `Type::method` may name a method of its first argument.
    const [first, ...rest] = args;
    const isUnbound = first && simpleName(typeOf(first) ?? { name: '' }) === simpleName(target.type);
    return (isUnbound ? knownMethod({ ...call, self: first, args: rest }) : undefined) ?? callMethod(call);
  };
  return { kind: 'function', invoke };
}
