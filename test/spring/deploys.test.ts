import { beforeAll, expect, test } from 'vitest';
import { deploysWith, runDeploys, truthOf } from '../differential/deploys';
import { deploysOf } from '../differential/generator/deploys';

let rows;

beforeAll(async () => {
  rows = await runDeploys(deploysOf(1, 120));
});

test('the cases have changes that throw, that alter data and that are safe', () => {
  expect(new Set(rows.map(truthOf))).toEqual(new Set(['throws', 'alters', 'safe']));
});

test('no change that throws in real Java passes the deploy check', () => {
  expect(deploysWith(rows, 'throws', 'passes')).toEqual([]);
});

test('no change that real Java shows to be safe fails it', () => {
  expect(deploysWith(rows, 'safe', 'fails')).toEqual([]);
});
