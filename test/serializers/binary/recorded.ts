import { readFileSync } from 'node:fs';
import { decode } from '../../../src/decode/decode';
import { read, transfer } from '../../../src/serializers';
import { storedFormOf } from '../../../src/serializers/stored-form';
import { indexOf } from '../../analyze/support/workspace';
import { ALL_CASES, packageOf, sourceOf } from './cases';
import { encodingOf } from './serializers';

/** What real Java did with each case: see test/spring/binary.test.ts. */
export const ROWS = readFileSync('test/fixtures/binary.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

export const rowOf = (name) => ROWS.find((row) => row.name === name);

async function versionOf(version) {
  // The analyzer finds a Java class by the name of its file.
  const files = Object.entries(ALL_CASES).flatMap(([name, one]) => {
    const source = sourceOf(name, one, version);
    const declared = [...source.matchAll(/(?:class|enum|record|interface) ([A-Z])\b/g)];
    return declared.map(([, className]) => [`${packageOf(name)}/${className}.java`, source]);
  });
  const index = await indexOf(Object.fromEntries(files));
  const seen = await index.classesSeenFrom();
  const absence = (name) => (name.startsWith('app.') && !seen.find(name) ? {} : undefined);
  return { find: (name) => seen.find(name), absence };
}

const [before, after] = [await versionOf('before'), await versionOf('after')];

export const NEW_CLASSES = after;

function sidesOf(name, pair) {
  const [writer, reader = writer] = pair.split(' > ');
  const isChanged = ALL_CASES[name].after !== undefined;
  return [
    { encoding: encodingOf(writer), classes: before },
    { encoding: encodingOf(reader), classes: isChanged ? after : before },
  ];
}

/** What the model says, from the value and the two versions of the classes. */
export function modelled(name, pair) {
  return transfer(rowOf(name).value, ...sidesOf(name, pair));
}

export function realForm(name, pair) {
  const bytes = Buffer.from(rowOf(name).hex[pair], 'hex');
  return storedFormOf(bytes, decode(bytes, { classes: after }));
}

/** What the model says, from the real bytes and the reader's classes. */
export function readFromBytes(name, pair) {
  return read(realForm(name, pair), sidesOf(name, pair)[1]);
}
