// The model against what the real libraries did: see test/spring/fastjson.test.ts.
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { agrees, openClasses, readText, sideOf, summary, writeAndRead } from './judge';
import { SETUPS, show } from './setups';

const ROWS = readFileSync('test/fixtures/fastjson.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

/** Defects of single old versions that the model does not know. */
const NOT_MODELLED = {
  '1.2.76 auto': /HasBoxListPet/,
  '2.0.53 accept': /"7\."/,
  '2.0.43 accept': /"7\."|HasMapColorString|HasMapPetString/,
};

let classes;

beforeAll(async () => {
  classes = await openClasses();
});

function runsOf(index) {
  return ROWS.flatMap(({ runs, ...row }) =>
    Object.entries(runs).flatMap(([text, results]) =>
      Object.entries(results)
        .filter(([, setups]) => setups.includes(index))
        .map(([back]) => ({
          ...row,
          text: text === '!' ? undefined : text,
          back: back === '=' ? show(row.value) : back,
        })),
    ),
  );
}

const verdictOf = (back, value) => (back.startsWith('!') ? 'throws' : back === show(value) ? 'whole' : 'changed');

describe.each(Object.keys(SETUPS))('fastjson %s', (name) => {
  const all = runsOf(Object.keys(SETUPS).indexOf(name));
  const runs = all.filter((run) => !NOT_MODELLED[name]?.test(run.name));
  const sideFor = ({ target }) => sideOf(SETUPS[name], classes, target);

  test('reads each real text as the library did', () => {
    const reads = runs
      .filter(({ text }) => text !== undefined)
      .map((run) => ({ text: run.text, real: run.back, model: summary(readText(run.text, sideFor(run))) }));
    const judged = reads.filter(({ model }) => model !== '?');
    expect(judged.filter(({ model, real }) => !agrees(model, real))).toEqual([]);
    expect(judged.length).toBeGreaterThan(0.9 * all.length);
  });

  test('knows whether each value comes back whole, and nearly always its text', () => {
    const trips = runs.filter(({ value }) => value).map((run) => ({ run, ...writeAndRead(run.value, sideFor(run)) }));
    const judged = trips.filter(({ back }) => back !== '?' && !back.includes('unknown'));
    const wrong = judged.filter(({ run, back }) => verdictOf(back, run.value) !== verdictOf(run.back, run.value));
    expect(wrong.map(({ run, back }) => [run.name, run.back, back])).toEqual([]);
    expect(judged.length).toBeGreaterThan(0.9 * trips.length);
    expect(judged.filter(({ run, text }) => text === run.text).length).toBeGreaterThan(0.95 * judged.length);
  });
});
