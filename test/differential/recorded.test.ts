import { beforeAll, expect, test } from 'vitest';
import { testLimits } from './limits';
import { askProduct, Workspace } from './product';
import { digestOf, readRecords, recordedCases } from './recording';

const cases = recordedCases();
const records = new Map(readRecords().map((record) => [record.id, record]));
const rows = [];

beforeAll(async () => {
  const workspaces = [await Workspace.open(), await Workspace.open()];
  for (const one of cases) {
    const java = records.get(one.id);
    rows.push({ one, java, product: await askProduct(one, java.hex, workspaces) });
  }
}, 300_000);

test('the generator still makes the cases that Java judged', () => {
  const changed = cases.filter((one) => digestOf(one) !== records.get(one.id).digest).map(({ id }) => id);
  expect(changed, 'npm run fixtures records them again').toEqual([]);
});

testLimits(() => rows);
