import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { isScalar, resolved } from '../../src/decode/nodes';
import { childCount } from '../../src/decode/tree';
import { setsAround } from '../../src/edit/collections';
import { editValue } from '../../src/edit/edit-value';
import { below, pathText, positionsTo, rootOf } from '../../src/edit/path';
import { parseFixtures } from '../decode/fixtures';
import { scratchFolder } from '../support/scratch';
import { buildFormats } from './formats-java';

const EDITS_PER_VALUE = 6;
/** The only reasons for which an edit of these values may be refused. */
const REFUSALS = /would change too|may not accept null|such a member already/;

const whole = (bits) => fc.bigInt(-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n).map(String);
const eighths = fc.integer({ min: -9999, max: 9999 }).map((number) => String(number + 0.125));
const unit = fc.constantFrom('a', ' ', '"', '\\', '\0', '\n', 'é', '订', '😀', '\u2028');
const quoted = (strings) => strings.map((text) => JSON.stringify(text));
const text = quoted(
  fc.oneof({ weight: 30, arbitrary: fc.string({ unit }) }, { weight: 1, arbitrary: fc.constant('订'.repeat(22_000)) }),
);
const character = quoted(fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code)));

/** New values as JSON, spelt as Java prints them. */
const BY_TYPE = [
  [/^(java.lang.)?byte$/i, whole(8)],
  [/^(java.lang.)?short$/i, whole(16)],
  [/^(int|java.lang.Integer)$/, whole(32)],
  [/^(java.lang.)?long$/i, whole(64)],
  [/^(java.lang.)?(float|double)$/i, eighths],
  [/^(java.lang.)?boolean$/i, fc.boolean().map(String)],
  [/^(char|java.lang.Character)$/, character],
  [/^java.math.BigInteger$/, whole(140)],
  [/^java.math.BigDecimal$/, whole(100).map((digits) => `${digits}.050`)],
  [/^java.lang.String$/, text],
  [/Shop\$Status$/, quoted(fc.constantFrom('NEW', 'PAID', 'SHIPPED'))],
  [/Shop\$Discount$/, quoted(fc.constantFrom('NONE', 'HALF'))],
];

function newValuesFor(node, format) {
  const typed = BY_TYPE.find(([pattern]) => pattern.test(node.type ?? ''))?.[1];
  if (format === 'jdk') {
    if (!node.type?.includes('.')) return typed;
    return typed
      ? fc.oneof({ weight: 3, arbitrary: typed }, { weight: 1, arbitrary: fc.constant('null') })
      : fc.constant('null');
  }
  if (typed || !isScalar(node)) return typed;
  // Without a hint only the reader's class knows the type, so the new value is like the old one.
  if (node.kind === 'number') return /[.E]/.test(node.text) ? eighths : whole(32);
  return node.kind === 'boolean' ? fc.boolean().map(String) : fc.option(text, { nil: 'null' });
}

/** A shared value is taken at each of its places, but not entered at a second one. */
function positionsIn(position) {
  const count = position.node.kind === 'reference' ? 0 : childCount(position.node);
  return Array.from({ length: count }, (_, index) => below(position, index)).flatMap((child) => [
    child,
    ...positionsIn(child),
  ]);
}

/** Numbers stay exact. */
const parse = (json) =>
  JSON.parse(json.replace(/"(?:[^"\\]+|\\.)*"|(-?\d[\d.E+-]*)/g, (token, number) => (number ? `"#${number}"` : token)));

/** The object or array in Java's JSON that holds the position, and the position's key in it. */
function placeIn(printed, position) {
  let [holder, key] = [[printed], 0];
  for (const { parent, label, node } of positionsTo(position).slice(1)) {
    [holder, key] = [holder[key], label];
    // Java may read a set into another order.
    if (/Set$/.test(parent.node.type)) key = holder.indexOf(node.text);
    const hasPairs = resolved(parent.node).kind === 'map' && Array.isArray(holder);
    if (hasPairs) [holder, key] = [holder.find(([name]) => name === `#${label}`), 1];
  }
  return [holder, key];
}

/** Random edits of one value. A value that is set to null is then set again, in the edited bytes. */
function* editsOf({ name, bytes }, seed) {
  const { value, format, layers } = decode(bytes);
  const choices = positionsIn(rootOf(value)).flatMap((position) => {
    const values = newValuesFor(resolved(position.node), format);
    return values
      ? [
          fc.tuple(
            fc.constant(() => position),
            values,
            values,
          ),
        ]
      : [];
  });
  for (const [positionOf, json, second] of fc.sample(fc.oneof(...choices), {
    seed,
    numRuns: EDITS_PER_VALUE,
    unbiased: true,
  })) {
    const position = positionOf();
    const path = pathText(position);
    const trial = { name, position, title: `${name} ${seed} ${path}` };
    let edited;
    try {
      edited = editValue(bytes, path, json).bytes;
    } catch (error) {
      expect(error.message, trial.title).toMatch(REFUSALS);
      yield { ...trial, isRefused: true };
      continue;
    }
    expect(decode(edited).layers, trial.title).toEqual(layers);
    yield { ...trial, json, bytes: edited };
    if (format !== 'jdk' || json !== 'null' || second === 'null') continue;
    yield { ...trial, json: second, bytes: editValue(edited, path, `["${position.node.type}", ${second}]`).bytes };
  }
}

test('Java reads each randomly edited value, and only the edited path has changed', () => {
  const java = buildFormats();
  const values = parseFixtures(java('to-edit', 32)).map((value, seed) => ({
    ...value,
    edits: [...editsOf(value, seed)],
  }));
  const all = values.flatMap(({ edits }) => edits);
  const made = ({ edits }) => edits.filter(({ isRefused }) => !isRefused);
  const file = join(scratchFolder(), 'edited.txt');
  const lines = values
    .flatMap((value) => [value, ...made(value)])
    .map(({ name, bytes }) => `${name}\t${bytes.toString('base64')}`);
  writeFileSync(file, lines.join('\n'));
  const read = java('edited', file).trimEnd().split('\n').values();

  for (const value of values) {
    const original = read.next().value;
    for (const { title, position, json } of made(value)) {
      const [expected, actual] = [parse(original), parse(read.next().value)];
      // Java prints an exception as a string.
      expect(typeof actual, `${title}: ${actual}`).toBe('object');
      const [holder, key] = placeIn(expected, position);
      holder[key] = parse(json);
      // A hash set puts its new member somewhere else.
      for (const { member } of setsAround(position)) {
        for (const printed of [expected, actual]) placeIn(printed, member)[0].sort();
      }
      expect(actual, `${title} = ${json.slice(0, 80)}`).toEqual(expected);
    }
  }
  expect(new Set(values.flatMap(made).map(({ name }) => name))).toEqual(new Set(values.map(({ name }) => name)));
  expect(values.flatMap(made).length).toBeGreaterThan(Math.max(2500, 0.9 * all.length));
});
