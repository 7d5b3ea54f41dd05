import { expect, test } from 'vitest';
import { listed } from './report';
import { totalsOf } from './score';

const MAX_WRONG = 0.005;
const MAX_UNKNOWN = 0.1;

/** Declares the tests that the product must pass on any large set of cases. */
export function testLimits(getRows) {
  const expectAtMost = (verdict, limit) => {
    const found = listed({ rows: getRows(), fixes: [] }, verdict);
    expect(found.length, found.join('\n')).toBeLessThanOrEqual(limit);
  };

  test('the model says what Java does with a value', () => {
    const { cases } = totalsOf(getRows());
    expectAtMost('wrong', cases * MAX_WRONG);
    expectAtMost('unknown', cases * MAX_UNKNOWN);
  });

  test('the model says what Java does with the stored bytes', () => {
    const { reads } = totalsOf(getRows());
    expectAtMost('read-wrong', reads * MAX_WRONG);
    expectAtMost('read-unknown', reads * MAX_UNKNOWN);
  });

  test('check does not warn of a value that comes back whole', () => {
    expectAtMost('check-false-warning', getRows().length * MAX_WRONG);
  });
}
