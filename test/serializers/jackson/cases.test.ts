import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { write } from '../../../src/serializers';
import { askProduct, Workspace } from '../../differential/product';
import { readVerdict } from '../../differential/score';
import { RECORDS, RUNS, valueOf } from './application';

const REAL = new Map(
  readFileSync(RECORDS, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .map((row) => [row.id, row]),
);

let workspaces;

beforeAll(async () => {
  workspaces = [await Workspace.open(), await Workspace.open()];
});

/** The model writes null for a value that it does not know, such as the one that a getter works out. */
function withGaps(written, real) {
  if (written === null) return null;
  if (typeof real !== 'object' || real === null) return real;
  const entries = Object.entries(real).map(([name, held]) => [name, withGaps(written[name], held)]);
  return Array.isArray(real) ? entries.map(([, held]) => held) : Object.fromEntries(entries);
}

test.each(RUNS.map((run) => [run.id, run]))('%s', async (id, run) => {
  const java = REAL.get(id);
  const value = await valueOf(run, workspaces[0]);
  const hex = java.json && Buffer.from(java.json).toString('hex');
  const product = await askProduct({ ...run, value }, hex, workspaces);
  const { result, stage, exception = java.exception, fault } = product.transfer;
  expect({ result, stage, exception }).toEqual({ result: java.result, stage: java.stage, exception: java.exception });
  expect(fault ?? result).toBe(run.expected);
  if (run.one.fix) expect(product.transfer.fix).toMatch(run.one.fix);
  if (!hex) return;

  expect(readVerdict({ java, product }), 'a read of the real bytes').toBe('right');
  const { classes } = await workspaces[0].analyze(run.package, run.files);
  const written = Buffer.from(write(value, { encoding: product.encodings.writer, classes }).stored.bytes).toString();
  const expected = written.includes('null')
    ? JSON.stringify(withGaps(JSON.parse(written), JSON.parse(java.json)))
    : java.json;
  expect(written).toBe(expected);
});
