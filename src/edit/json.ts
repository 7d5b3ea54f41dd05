import { parseJson } from '../decode/json/parser';
import { applyClassHints } from '../decode/json/class-hints';
import { isContainer, isScalar, resolved } from '../decode/nodes';
import { t } from '../language/messages';
import type { Span, ValueNode } from '../model/value';
import { BIG_INTEGER, boxOf, misfit, MUST_BE, primitiveOf, wholeNumberOf } from './java-scalars';
import type { NewValue, Rewrite, Rewritten } from './new-value';

const TYPE_CHANGES: Readonly<Record<string, string>> = {
  string: t('The type changes: it was text in double quotes.'),
  boolean: t('The type changes: it was true or false.'),
  whole: t('The type changes: it was a whole number.'),
  fraction: t('The type changes: it was a number with a fraction, such as 2.0.'),
};

/** Replaces one literal. Every other byte stays, so hints, spaces, escapes and numbers stay as they were written. */
export function rewriteJson({ bytes, position: { node }, value, note }: Rewrite): Rewritten {
  const replace = ({ start, end }: Span, literal: string): Rewritten => ({
    bytes: Buffer.concat([bytes.subarray(0, start), Buffer.from(literal), bytes.subarray(end)]),
    text: isScalar(value.node) ? value.node.text : undefined,
  });
  const { type } = node;
  if (value.node.kind === 'null') return replace(node, value.json);
  if (type === undefined) {
    const before = jsonTypeOf(resolved(node));
    const change = TYPE_CHANGES[before];
    if (change && before !== jsonTypeOf(value.node)) note(change);
    return replace(node, value.json);
  }
  const withHint = t(
    'Its type is {type}, so the new value must be null, or JSON with its class hint, as the Raw view shows it.',
  );
  if (isContainer(value.node)) {
    if (applyClassHints(parseJson(Buffer.from(value.json)).value).value.type) return replace(node, value.json);
    throw misfit(type, withHint);
  }
  if (!isScalar(node) || node.kind === 'text') throw misfit(type, withHint);

  // A null with a type is fastjson's `nullL`.
  const kind = node.kind === 'null' ? 'number' : node.kind;
  if (value.node.kind !== kind) throw misfit(type, MUST_BE[kind]);
  requireInRange(type, value);
  const { value: stored } = parseJson(bytes.subarray(node.start, node.end));
  if (!isContainer(stored)) {
    return replace(node, withSuffix(value.json, bytes.toString('latin1', node.end - 1, node.end)));
  }
  const { start, end } = stored.values.at(-1)!;
  return replace({ start: node.start + start, end: node.start + end }, value.json);
}

/** If a field is an Object, Jackson reads 2 as an Integer and 2.0 as a Double. */
function jsonTypeOf(node: ValueNode): string {
  if (node.kind !== 'number') return node.kind;
  return /[.e]/i.test(node.text) ? 'fraction' : 'whole';
}

function requireInRange(type: string, { node }: NewValue): void {
  if (type === BIG_INTEGER) wholeNumberOf(type, node);
  const box = boxOf(type);
  // Some mappers write a Long as text.
  if (box && (node.kind === 'number' || box.code === 'C')) primitiveOf(type, node);
}

/** fastjson ends a number with a letter for its type, and a BigDecimal that has no fraction with a dot. */
function withSuffix(number: string, suffix: string): string {
  return suffix === '.' && /[.e]/i.test(number) ? number : number + suffix;
}
