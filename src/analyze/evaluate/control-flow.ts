import type { Node, NodeOf } from '../syntax/ir';
import { alwaysExits } from '../syntax/walk';
import { converted, valueOfType } from './conversions';
import { evaluate } from './evaluate';
import { areEqual } from './operators';
import { libraryCallsIn, noteInterference } from './probe';
import { declare, innerScope, resolveType, siteOf, type Flow, type Scope } from './scope';
import { choiceOf, elementOf, isNull, optionsOf, truthOf, unknown, type Value } from './values';

const MAX_UNROLLED = 16;

/** Runs arms of which exactly one happens, and merges what they did. The first arm is the likeliest. */
export function eitherOf(arms: (() => Value)[], { machine: { heap }, flow }: Scope): Value {
  const outcomes = arms.map((arm) => {
    let value: Value = unknown();
    const writes = heap.attempt(() => (value = arm()));
    const { exit } = flow;
    flow.exit = undefined;
    return { value, writes, exit };
  });
  heap.merge(outcomes.filter(({ exit }) => exit !== 'abandoned').map(({ writes }) => writes));
  const continuing = outcomes.filter(({ exit }) => !exit);
  if (continuing.length === 0) flow.exit = outcomes.some(({ exit }) => exit === 'returned') ? 'returned' : 'abandoned';
  return choiceOf(continuing.map(({ value }) => value));
}

/** Runs something that may not happen. */
export function maybe(run: () => Value, scope: Scope): void {
  eitherOf([run, unknown], scope);
}

export function evaluateBlock(block: NodeOf<'block'>, outer: Scope, from = 0): Value {
  const { statements } = block;
  const givesValue = block.isValue ?? !['java', 'class'].includes(outer.frame.owner.unit.language);
  const scope = innerScope(outer);
  let value: Value = unknown();
  for (let index = from; index < statements.length && !scope.flow.exit; index++) {
    const statement = (scope.statement = statements[index]!);
    const isLast = index === statements.length - 1;
    if (
      statement.kind === 'if' &&
      !statement.otherwise &&
      !isLast &&
      index - from < 50 &&
      alwaysExits(statement.then)
    ) {
      // After a guard, the rest of the block is the other arm.
      const rest = (): Value => evaluateBlock(block, scope, index + 1);
      return branchOn(statement, rest, scope);
    }
    value = evaluate(statement, scope);
    if (!isLast || !givesValue) discard(value, statement, scope);
  }
  return value;
}

function discard(value: Value, statement: Node, scope: Scope): void {
  if (statement.kind !== 'call') return;
  for (const option of optionsOf(value)) {
    if (option.kind === 'object') option.instance.model?.discarded?.(siteOf(scope, statement), scope);
  }
}

export function evaluateIf(node: NodeOf<'if'>, scope: Scope): Value {
  return branchOn(node, () => (node.otherwise ? evaluate(node.otherwise, scope) : unknown()), scope);
}

function branchOn(node: NodeOf<'if'>, otherwise: () => Value, scope: Scope): Value {
  const condition = evaluate(node.condition, scope);
  const then = (): Value => evaluate(node.then, scope);
  const truth = truthOf(condition);
  if (truth !== undefined) return truth ? then() : otherwise();
  const usually = condition.kind === 'unknown' ? truthOf(condition.usually) : undefined;
  return eitherOf(usually === false ? [otherwise, then] : [then, otherwise], scope);
}

export function evaluateSwitch(node: NodeOf<'switch'>, scope: Scope): Value {
  const subject = node.subject && evaluate(node.subject, scope);
  const matches = (value: Value | undefined, label: Node): boolean | undefined => {
    if (!value) return truthOf(evaluate(label, scope));
    const constant = value.kind === 'object' ? value.instance.enumConstant : undefined;
    return constant && 'name' in label ? constant === label.name : areEqual(value, evaluate(label, scope));
  };
  const armFor = (value: Value | undefined): (typeof node.arms)[number] | undefined => {
    for (const arm of node.arms) {
      const results = arm.labels.map((label) => matches(value, label));
      if (results.includes(true)) return arm;
      if (results.includes(undefined)) return undefined;
    }
    return node.arms.find(({ labels }) => labels.length === 0);
  };
  const certain = armFor(subject);
  if (certain) return evaluate(certain.body, scope);
  const usual = subject?.kind === 'unknown' && subject.usually ? armFor(subject.usually) : undefined;
  const first = usual ?? node.arms.find(({ labels }) => labels.length === 0);
  const arms = new Set([first ?? [], node.arms].flat());
  return eitherOf(
    [...arms].map(
      ({ body }) =>
        () =>
          evaluate(body, scope),
    ),
    scope,
  );
}

export function evaluateLoop({ variable, over, body }: NodeOf<'loop'>, scope: Scope): Value {
  const collection = over && evaluate(over, scope);
  const type = variable?.type && resolveType(variable.type, scope);
  const runWith = (item: Value): Value => {
    const inner = innerScope(scope);
    if (variable) declare(inner, variable.name, item, type);
    return evaluate(body, inner);
  };
  if (collection?.kind === 'list' && collection.items.length > 0 && collection.items.length <= MAX_UNROLLED) {
    for (const item of collection.items) if (!scope.flow.exit) runWith(item);
  } else {
    const element = elementOf(collection);
    const item =
      element.read && over
        ? converted(element, type, siteOf(scope, over), scope)
        : valueOfType(type ?? element.type, scope);
    maybe(() => runWith(item), scope);
  }
  return unknown();
}

/** Handlers are run for the uses in them. What they return or set is the exception, and is left out. */
export function evaluateTry({ body, handlers }: NodeOf<'try'>, scope: Scope): Value {
  const flows = handlers.map((handler) => {
    const flow: Flow = { returns: [] };
    scope.machine.heap.attempt(() => evaluate(handler, innerScope(scope, { flow })));
    return flow;
  });
  const before = libraryCallsIn(scope);
  const value = evaluate(body, scope);
  const swallows = flows.some(({ exit, returns }) => exit !== 'abandoned' || returns.length > 0);
  if (swallows && libraryCallsIn(scope) > before) noteInterference(scope);
  return value;
}

export function evaluateReturn(node: NodeOf<'return'>, scope: Scope): Value {
  const { flow } = scope;
  const value = node.value && converted(evaluate(node.value, scope), flow.type, siteOf(scope, node.value), scope);
  if (value && !flow.exit) flow.returns.push(value);
  flow.exit ??= isNull(value) ? 'abandoned' : 'returned';
  return unknown();
}
