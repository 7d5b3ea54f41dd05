import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../scripts/lib/processes.mjs';
import { RULES } from '../../src/analyze/rules';
import { SCENARIOS } from './scenarios';
import { expectToMatchRunningBeans } from './support/running-beans';
import { BOOTS, recordingOf, runsOn, variantsOf } from './support/scenario';
import { problemsOf } from './support/workspace';

test('every rule has a scenario that real Spring runs', () => {
  expect(new Set(SCENARIOS.flatMap(({ rule }) => rule ?? []))).toEqual(new Set(RULES.map(({ id }) => id)));
});

describe.each(BOOTS)('on Spring Boot %s', (boot) => {
  test.each(SCENARIOS.filter((scenario) => runsOn(scenario, boot)))('$name', async (scenario) => {
    const [first, ...others] = await variantsOf(scenario, boot);
    if (!scenario.rule) {
      const recorded = JSON.parse(readFileSync(join(ROOT, recordingOf(scenario, boot)), 'utf8'));
      expectToMatchRunningBeans(first, recorded[scenario.name]);
      if (scenario.works) expect(problemsOf(first.analysis)).toEqual([]);
      return;
    }
    expect(problemsOf(first.analysis)).toMatchObject([
      { rule: scenario.rule, message: expect.stringMatching(scenario.message) },
    ]);
    expect(problemsOf(first.analysis)[0].fixes).toHaveLength(scenario.fixes ?? 0);
    // The fixed variants have no problem, so no fix may say that it leaves one.
    for (const { note = '' } of problemsOf(first.analysis)[0].fixes) expect(note).not.toContain('leaves');
    for (const { variant, analysis } of others) expect(problemsOf(analysis), variant).toEqual([]);
  });
});
