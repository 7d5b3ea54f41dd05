import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { decode } from '../../src/decode/decode';
import { toJson } from '../../src/decode/to-json';

/** The groups of test/fixtures/formats/ that hold values. test/spring/formats and test/languages write them. */
export const VALUE_GROUPS = [
  'jdk',
  'json',
  'kryo',
  'marshalling',
  'binary',
  'layers',
  'text',
  'damage',
  'server',
  'random',
  'libraries',
  'codecs',
  'versions',
  'python',
  'php',
  'ruby',
];

function parseLines(text) {
  return text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** By way of the root, so that a bundled benchmark finds it too. */
function readGroup(group) {
  return readFileSync(new URL(`../../test/fixtures/formats/${group}.jsonl`, import.meta.url), 'utf8');
}

export function parseFixtures(text) {
  return parseLines(text).map(({ base64, ...fixture }) => ({ ...fixture, bytes: Buffer.from(base64, 'base64') }));
}

export function fixtures(group) {
  return parseFixtures(readGroup(group));
}

export function fixtureBytes(group, name) {
  const fixture = fixtures(group).find((candidate) => candidate.name === name);
  if (!fixture) throw new Error(`No ${group} fixture is named ${name}.`);
  return fixture.bytes;
}

let knownClasses;

/** The shop's classes as reflection lists them, by name, as far as Kryo looks at them. */
export function shopDescriptions() {
  return (knownClasses ??= new Map(parseLines(readGroup('shapes')).map((shape) => [shape.name, descriptionOf(shape)])));
}

export function lookupOf(descriptions = shopDescriptions()) {
  return { find: (name) => descriptions.get(name), absence: () => undefined };
}

/** With the class that the code reads a Protostuff value as, if the fixture names one. */
export function factsFor(readAs) {
  return { ...lookupOf(), ...(readAs && { expected: [readAs], format: 'protostuff' }) };
}

function descriptionOf({ name, kind, final, superclass, constants = [], fields }) {
  return {
    name,
    kind,
    modifiers: final ? ['final'] : [],
    typeParameters: [],
    superclass: superclass && typeOf(superclass),
    constants: constants.map((constant) => ({ name: constant })),
    fields: fields.map((field) => ({
      name: field.name,
      modifiers: [],
      annotations: [],
      type: { name: field.type, args: field.typeArguments.map(typeOf) },
    })),
  };
}

/** For `java.util.Map<java.lang.String, java.util.List<java.lang.Long>>`. */
function typeOf(text) {
  const open = [[]];
  for (const [token] of text.matchAll(/[<>]|[^<>,\s]+/g)) {
    if (token === '<') open.push(open.at(-1).at(-1).args);
    else if (token === '>') open.pop();
    else open.at(-1).push({ name: token, args: [] });
  }
  return open[0][0];
}

/** Parses JSON with each number kept as its own text, so that no digit is lost before a comparison. */
export function exact(json) {
  return JSON.parse(
    json.replace(/"(?:[^"\\]+|\\.)*"|(-?\d[\d.eE+-]*)/g, (token, number) => (number ? `{"#":"${number}"}` : token)),
  );
}

export function jsonOf(bytes, options?) {
  return toJson(decode(bytes, options).value).text;
}

export function expectDecodes({
  name,
  bytes,
  format,
  dialect,
  type,
  json,
  layers = [],
  rules = [],
  shows = [],
  complete = true,
  readAs,
}) {
  const decoded = decode(bytes, { classes: factsFor(readAs) });
  const found = { ...decoded, rules: decoded.findings.map(({ rule }) => rule) };
  const wanted = { format, layers, complete, rules, ...(dialect && { dialect }), ...(type && { type }) };
  expect(
    Object.fromEntries(Object.keys(wanted).map((key) => [key, found[key]])),
    `${name}: ${decoded.stop?.reason}`,
  ).toEqual(wanted);
  const { text } = toJson(decoded.value);
  if (json !== undefined) expect(exact(text), name).toEqual(exact(json));
  for (const part of shows) expect(text, name).toContain(part);
}
