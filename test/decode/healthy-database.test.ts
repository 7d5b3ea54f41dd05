import { expect, test } from 'vitest';
import { redisLens } from '../support/cli';
import { complaints, HEALTHY_SNAPSHOT } from '../support/healthy';

test('the audit of what the real libraries wrote has no warning', async () => {
  const { status, stdout } = await redisLens(['audit', HEALTHY_SNAPSHOT, '--json']);
  const report = JSON.parse(stdout);
  expect(complaints(report)).toEqual([]);
  expect(report.groups.find(({ pattern }) => pattern === 'pickle:v4:*').formats).toEqual({ pickle: 12 });
  expect(status).toBe(0);
});
