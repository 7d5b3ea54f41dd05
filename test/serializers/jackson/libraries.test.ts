import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from '../../../scripts/lib/processes.mjs';
import { read, transfer } from '../../../src/serializers';
import { samplesOf } from '../../../src/serializers/samples';
import { SourceIndex } from '../../../src/workspace/source-index';
import { GRAMMARS } from '../../analyze/support/workspace';
import { storedJson } from './values';

// Real Spring wrote and read each row: see test/spring/jackson.
const PROJECT = join(ROOT, 'test/spring/jackson');
const ROWS = readFileSync('test/fixtures/jackson-libraries.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
/** Spring Security's mix-ins and deserializers for these are not modelled. */
const isLeftOpen = ({ type, template }) =>
  template === 'security2' && /\.(?:User|\w+Token|SecurityContextImpl|Page\w+|Persistent\w+)$/.test(type);

let sideOf;

beforeAll(async () => {
  const index = await SourceIndex.open([PROJECT], GRAMMARS);
  const { definitions } = await index.analyze();
  const classes = await index.classesSeenFrom(join(PROJECT, 'src/main/kotlin/com/example/Main.kt'));
  sideOf = (template) => ({ encoding: definitions.find(({ name }) => name === template).slots.value, classes });
});

function endings(rows, outcomeOf) {
  const byRow = (ending) => Object.fromEntries(rows.map((row) => [`${row.type} by ${row.template}`, ending(row)]));
  const predicted = byRow((row) => {
    const { result, exception, reason } = outcomeOf(row);
    return { throws: exception, unknown: reason }[result] ?? 'is read';
  });
  return [predicted, byRow(({ exception }) => exception ?? 'is read')];
}

test('a read of what was really stored ends as it really does', () => {
  const rows = ROWS.filter((row) => !isLeftOpen(row));
  const [predicted, real] = endings(rows, ({ json, template }) => read(storedJson(json), sideOf(template)));
  expect(predicted).toEqual(real);
});

test('so does a read of what the model writes for a Kotlin class', () => {
  // Without the module, what is written for Renamed depends on the version of Kotlin.
  const dependsOnKotlin = ({ type, template }) =>
    type.endsWith('.Renamed') && ['plain2', 'security2'].includes(template);
  const rows = ROWS.filter((row) => row.type.startsWith('com.example.') && !dependsOnKotlin(row));
  const [predicted, real] = endings(rows, ({ type, template }) => {
    const side = sideOf(template);
    return transfer(samplesOf({ name: type, args: [] }, side.classes)[0], side, side);
  });
  expect(predicted).toEqual(real);
});

test('what is left open is never given a wrong ending', () => {
  for (const { json, template, exception } of ROWS.filter(isLeftOpen)) {
    const outcome = read(storedJson(json), sideOf(template));
    if (outcome.result !== 'unknown') expect(outcome.exception ?? null, json).toBe(exception);
  }
});
