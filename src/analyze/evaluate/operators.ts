import { isNumber, isType, knownType } from '../project/known-types';
import type { NodeOf } from '../syntax/ir';
import { eitherOf } from './control-flow';
import { evaluate } from './evaluate';
import type { Scope } from './scope';
import {
  amountOf,
  booleanValue,
  choiceOf,
  concatenation,
  isLargeNumber,
  isNull,
  isText,
  literalOf,
  optionsOf,
  presentOptions,
} from './values';
import { truthOf, typeOf, unknown, type Value } from './values';

const COMPARISONS = ['<', '>', '<=', '>='];
/** How a number that is at least 1 compares with a constant. */
const IF_POSITIVE: Readonly<Record<string, boolean>> = { '<=0': false, '<1': false, '>0': true, '>=1': true };

function isPositive(value: Value): boolean {
  return value.kind === 'unknown' && !!value.isPositive;
}

function constantOf(value: Value): string | undefined {
  return value.kind === 'constant' ? value.value : undefined;
}

/** Whether two values are equal, where that is certain. */
export function areEqual(left: Value, right: Value): boolean | undefined {
  if (isNull(left) && !isNull(right)) return areEqual(right, left);
  if (isNull(right)) {
    const options = optionsOf(left);
    if (options.some((option) => option.kind === 'unknown' && !option.fromInput)) return undefined;
    return options.every(isNull) ? true : options.some(isNull) ? undefined : false;
  }
  if ([left, right].some(isPositive) && [left, right].some((one) => constantOf(one) === '0')) return false;
  const [a, b] = [left, right].map((value) => {
    if (value.kind === 'object') return value.instance.enumConstant;
    return value.kind === 'constant' ? value.value : literalOf(value);
  });
  return a === undefined || b === undefined ? undefined : a === b;
}

/** The outcome of a test: certain, or unknown with the outcome that the settings' defaults give. */
export function testOf(operands: Value[], test: (operands: Value[]) => boolean | undefined): Value {
  const certain = test(operands);
  if (certain !== undefined) return booleanValue(certain);
  const usual = test(operands.map((value) => (value.kind === 'unknown' && value.usually) || value));
  return { ...unknown(knownType('Boolean')), usually: usual === undefined ? undefined : booleanValue(usual) };
}

export function negated(value: Value): Value {
  return testOf([value], ([operand]) => (truthOf(operand) === undefined ? undefined : !truthOf(operand)));
}

export function evaluateBinary(node: NodeOf<'binary'>, scope: Scope): Value {
  const { operator } = node;
  const left = evaluate(node.left, scope);
  if (operator === '?:') return orElse(left, () => evaluate(node.right, scope), scope);
  if (operator === '&&' || operator === '||') {
    const decisive = operator === '||';
    if (truthOf(left) === decisive) return left;
    return testOf([left, evaluate(node.right, scope)], (operands) => {
      const truths = operands.map(truthOf);
      return truths.includes(decisive) ? decisive : truths.includes(undefined) ? undefined : !decisive;
    });
  }
  const right = evaluate(node.right, scope);
  if (operator.startsWith('==') || operator.startsWith('!=')) {
    const equal = testOf([left, right], ([a, b]) => areEqual(a!, b!));
    return operator.startsWith('!') ? negated(equal) : equal;
  }
  if (COMPARISONS.includes(operator)) {
    const truth = isPositive(left) ? IF_POSITIVE[`${operator}${constantOf(right)}`] : undefined;
    return truth === undefined ? unknown(knownType('Boolean')) : booleanValue(truth);
  }
  if (operator === '+' && (isText(left) || isText(right))) return concatenation([left, right]);
  if (operator === '+' && [left, right].some(isLargeNumber)) return { ...unknown(knownType('Long')), isLarge: true };
  const types = [typeOf(left), typeOf(right)];
  if (!types.every(isNumber)) return unknown();
  const widest = ['Double', 'Float', 'Long'].find((name) => types.some((type) => isType(type, name))) ?? 'Integer';
  const product = operator === '*' ? (amountOf(left) ?? NaN) * (amountOf(right) ?? NaN) : NaN;
  return { ...unknown(knownType(widest)), ...(product > 0 && { amount: product }) };
}

/** The value unless it is null, as with Kotlin's `?:`. */
export function orElse(value: Value, fallback: () => Value, scope: Scope): Value {
  const absent = areEqual(value, { kind: 'constant', type: 'null', value: 'null' });
  if (absent !== undefined) return absent ? fallback() : value;
  const present = (): Value => choiceOf(presentOptions(value));
  return eitherOf(value.kind === 'unknown' && isNull(value.usually) ? [fallback, present] : [present, fallback], scope);
}
