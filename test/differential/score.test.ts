import { expect, test } from 'vitest';
import { fixVerdict } from './fixes';
import { readVerdict, transferVerdict } from './score';

const FINE = { result: 'fine' };
const LOSSY = { result: 'lossy' };
const throws = (stage, exception = 'IOException') => ({ result: 'throws', stage, exception });

test.each([
  [FINE, FINE, 'right', 'right'],
  [FINE, LOSSY, 'wrong', 'alarm'],
  [LOSSY, FINE, 'wrong', 'right'],
  [FINE, throws('read'), 'wrong', 'wrong'],
  [throws('read'), FINE, 'wrong', 'wrong'],
  [throws('read'), throws('cast'), 'wrong', 'wrong'],
  [throws('read'), throws('read', 'EOFException'), 'exception', 'exception'],
  [throws('read'), { result: 'unknown' }, 'unknown', 'unknown'],
  [FINE, { result: 'crash' }, 'wrong', 'wrong'],
])('Java %j and the model %j: a transfer is %s, and a read is %s', (java, outcome, ofTransfer, ofRead) => {
  const row = { java, product: { transfer: outcome, read: outcome } };
  expect([transferVerdict(row), readVerdict(row)]).toEqual([ofTransfer, ofRead]);
});

test.each([
  [throws('write'), FINE, [], 'whole'],
  [FINE, LOSSY, ['lost-value'], 'harm'],
  [throws('write'), LOSSY, [], 'harm'],
  [throws('write'), throws('read'), [], 'not-whole'],
  [throws('write'), throws('read'), ['no-creator'], 'still-warned'],
  [FINE, { result: 'broken' }, [], 'broken'],
])('a fix from %j to %j that leaves the warnings %j is %s', (before, after, remaining, verdict) => {
  expect(fixVerdict({ one: { steps: ['java-time: Register the module'], remaining }, before, after })).toBe(verdict);
});
