import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { CodeView } from '../../src/diagnose/code-view';
import { ownClaimOf } from '../../src/diagnose/key-uses';
import { readOf } from '../../src/diagnose/verdict/claim-read';
import { readOutcomeOf } from '../../src/diagnose/verdict/read-outcome';
import { openCode } from '../support/code';

// Real Spring wrote each row with one template and read it with every other: see test/spring/matrix.
const MATRIX = readFileSync('test/fixtures/matrix.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const READERS = Object.keys(MATRIX[0].reads);

let code;

beforeAll(async () => {
  code = await CodeView.open(await (await openCode('matrix')).source());
});

/** The reader's slot is what the analyzer makes of the matrix's own configuration. */
async function predict(hex, reader) {
  const bytes = Buffer.from(hex, 'hex');
  const source = code.uses.sources.find(({ name }) => name === reader);
  const claim = { ...ownClaimOf(source), slots: { value: source.slots.value } };
  const value = { bytes, decoded: await code.decode(bytes) };
  const cell = { key: { name: 'key', format: 'string' }, redisType: 'string', value };
  return code.withClasses(() => readOutcomeOf(readOf(claim, cell, code.catalog), cell));
}

test('the matrix is full', () => {
  expect(READERS).toHaveLength(15);
  expect(new Set(MATRIX.map(({ writer }) => writer)).size).toBe(15);
});

test.each(READERS)('every read by %s ends as predicted', async (reader) => {
  const [predicted, real] = [{}, {}];
  for (const { writer, value, hex, reads } of MATRIX) {
    const { result, type, exception } = await predict(hex, reader);
    const cell = `${value} by ${writer}`;
    predicted[cell] = { throws: `throws ${exception}`, null: 'null', unknown: 'unknown' }[result] ?? type;
    const [sign, name] = reads[reader].split(' ');
    // fastjson's exception for JSON that ends early depends on where it ends, so we name none.
    const unnamed = reader.startsWith('fastjson') && value === 'cut short' && exception === undefined;
    real[cell] = sign === '!' ? `throws ${unnamed ? undefined : name}` : name.replace('[B', 'byte[]');
  }
  expect(predicted).toEqual(real);
});

test('a read that gives back what was written is never called a failure', async () => {
  for (const { value, hex, reads } of MATRIX) {
    for (const reader of READERS.filter((name) => reads[name].startsWith('='))) {
      const fine = value === 'map' ? ['value', 'untyped'] : ['value', 'null'];
      expect(fine, `${value} read by ${reader}`).toContain((await predict(hex, reader)).result);
    }
  }
});

test('an object that does not come back as itself is never called fine', async () => {
  for (const { writer, value, hex, reads } of MATRIX.filter((row) => ['object', 'record'].includes(row.value))) {
    // These two return the stored text or bytes as they are.
    for (const reader of READERS.filter(
      (name) => !reads[name].startsWith('=') && !['string', 'bytes'].includes(name),
    )) {
      expect((await predict(hex, reader)).result, `${value} by ${writer}, read by ${reader}`).not.toBe('value');
    }
  }
});

test('a String serializer garbles a JDK stream', async () => {
  const { hex } = MATRIX.find(({ writer, value }) => writer === 'jdk' && value === 'word');
  expect(await predict(hex, 'string')).toMatchObject({ result: 'garbled' });
});
