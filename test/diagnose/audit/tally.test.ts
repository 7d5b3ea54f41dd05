import { expect, test } from 'vitest';
import { Tally } from '../../../src/diagnose/audit/tally';

test('says so once it has to leave findings out', () => {
  const tally = new Tally();
  const addFault = (subject) =>
    tally.add({
      bytes: Buffer.from('user:1'),
      key: { name: 'user:1', format: 'string' },
      redisType: 'string',
      size: 1,
      values: [],
      findings: [{ rule: 'missing-class', severity: 'warning', message: subject, subject }],
    });
  for (let n = 0; n < 5000; n++) addFault(`a.Class${n}`);
  expect(tally.overflow).toBeUndefined();
  addFault('a.OneMore');
  expect(tally.overflow).toBe('Only the first 5,000 findings are listed.');
});
