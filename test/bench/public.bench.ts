// Runs `check` on public projects: how many of their places have a lens, and how long it takes.
// PUBLIC_PROJECTS is a folder with a checkout of each project in public/projects.json, named owner+name.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { editAgainstIndex } from './public/edit-cost';
import { score } from './public/score';

if (process.argv[2]) {
  console.log(await editAgainstIndex(process.argv[2]));
  process.exit(0);
}

const { PUBLIC_PROJECTS, ROUNDS = 3 } = process.env;
if (!PUBLIC_PROJECTS) {
  console.log('Skipped: PUBLIC_PROJECTS is not set. See docs/performance/analyze.md.');
  process.exit(0);
}

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

function timed(...args) {
  const options = { encoding: 'utf8', maxBuffer: 1 << 28, env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined } };
  const start = performance.now();
  const { stdout } = spawnSync(process.execPath, args, options);
  return { stdout, time: (performance.now() - start) / 1000 };
}

/** In a process of its own, as the language server has: the first index, and an edit of the file with the most uses. */
function editShare(folder) {
  return Number(timed(fileURLToPath(import.meta.url), folder).stdout);
}

const [rows, scored] = [[], []];
for (const { project, places = [] } of JSON.parse(readFileSync('test/bench/public/projects.json', 'utf8'))) {
  const folder = join(PUBLIC_PROJECTS, project.replace('/', '+'));
  if (!existsSync(folder)) throw new Error(`${folder} is missing.`);
  const runs = Array.from({ length: Number(ROUNDS) }, () => ({
    check: timed('dist/cli.js', 'check', folder, '--json', '--no-jars'),
    parse: timed('test/bench/public/parse-all.mjs', folder, 'dist'),
  }));
  const output = JSON.parse(runs[0].check.stdout);
  const own = score(places, output);
  scored.push(...own.map((place) => ({ ...place, project })));
  const [check, parse] = ['check', 'parse'].map((name) => median(runs.map((run) => run[name].time)));
  rows.push({
    project,
    places: own.length,
    lenses: own.filter(({ hasLens }) => hasLens).length,
    warnings: output.findings.filter(({ severity }) => severity !== 'info').length,
    'check (s)': +check.toFixed(1),
    'parse all (s)': +parse.toFixed(1),
    ratio: +(check / parse).toFixed(2),
    'edit / index': +editShare(folder).toFixed(3),
  });
}
console.table(rows);

for (const { project, file, line, kind, hasLens, isNamed, slots } of scored) {
  const at = `${project} ${file}:${line} (${kind})`;
  if (!hasLens) console.log(`No lens${isNamed ? ', but named as not checked' : ''}: ${at}`);
  for (const { name, label, formats } of slots.filter(({ verdict }) => verdict === 'wrong')) {
    console.log(`Wrong: ${at} ${name} is ${label}, not ${formats}`);
  }
}

const slots = scored.flatMap((place) => place.slots);
const share = (all, test) => all.filter(test).length / all.length;
const ratios = rows.map(({ ratio }) => ratio);
console.log(
  `${scored.length} places, ${slots.length} slots, ${slots.filter(({ verdict }) => verdict === 'unknown').length} unknown`,
);
for (const [figure, value, most] of [
  ['places with no lens', share(scored, ({ hasLens }) => !hasLens), 0.15],
  ['wrong slots', share(slots, ({ verdict }) => verdict === 'wrong'), 0.02],
  ['median ratio', median(ratios), 0.6],
  ['worst ratio', Math.max(...ratios), 2.5],
  ['median edit / index', median(rows.map((row) => row['edit / index'])), 0.05],
]) {
  console.log(`${figure}: ${value.toFixed(3)} (at most ${most})${value > most ? ' MISSED' : ''}`);
  if (value > most) process.exitCode = 1;
}
