import { test } from 'vitest';
import { CASES } from '../serializers/fastjson/cases';
import { SETUPS, show } from '../serializers/fastjson/setups';
import { expectRecorded } from '../support/fixtures';
import { buildJava } from '../support/maven';
import { runCases } from './fastjson-java';

test('the fixture holds what each version of fastjson really writes and reads', () => {
  const results = runCases(buildJava('fastjson').classpath, Object.values(SETUPS));
  const rows = CASES.map((name, index) => {
    const { value, target } = results[0][index];
    // By the text and then by what came back: the numbers of the set-ups. `=` is the value itself.
    const runs = {};
    for (const [setup, rows] of results.entries()) {
      const { text = '!', back, exception } = rows[index];
      const result = !back ? `!${exception}` : value && show(back) === show(value) ? '=' : show(back);
      ((runs[text] ??= {})[result] ??= []).push(setup);
    }
    return JSON.stringify({ name, target, value, runs });
  });
  expectRecorded('test/fixtures/fastjson.jsonl', `${rows.join('\n')}\n`);
});
