import { describe, expect, test } from 'vitest';
import { faultsFoundIn } from '../../src/faults';
import { analyzeFiles, problemsOf } from '../analyze/support/workspace';
import { applicationOf } from './examples';

describe.each(faultsFoundIn('code'))('the example of $id', (fault) => {
  async function rulesIn(variant) {
    const analysis = await analyzeFiles(applicationOf(fault, variant).files);
    expect(analysis.skipped).toEqual([]);
    return [...new Set(problemsOf(analysis).map(({ rule }) => rule))];
  }

  test('has that fault and no other', async () => {
    expect(await rulesIn('faulty')).toEqual([fault.id]);
  });

  test('is clean once it is corrected', async () => {
    expect(await rulesIn('corrected')).toEqual([]);
  });
});
