// Runs `check` on public projects: how many of their places have a lens, and how long it takes.
// PUBLIC_PROJECTS is a folder with a checkout of each project in public/projects.json, named owner+name.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { score } from './public/score';

const { PUBLIC_PROJECTS, ROUNDS = 3 } = process.env;
if (!PUBLIC_PROJECTS) {
  console.log('Skipped: PUBLIC_PROJECTS is not set. See docs/performance/analyze.md.');
  process.exit(0);
}

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
const REPORT =
  'data:text/javascript,process.on("exit",()=>{const{user,system}=process.cpuUsage();console.error("\\n"+(user+system))})';

/** Processor time in seconds, which other load on the machine disturbs less than the clock. */
function timed(...args) {
  const options = { encoding: 'utf8', maxBuffer: 1 << 28, env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined } };
  const { stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT, ...args], options);
  return { stdout, time: Number(stderr.trim().split('\n').at(-1)) / 1e6 };
}

const [rows, scored] = [[], []];
for (const { project, places } of JSON.parse(readFileSync('test/bench/public/projects.json', 'utf8'))) {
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
]) {
  console.log(`${figure}: ${value.toFixed(3)} (at most ${most})${value > most ? ' MISSED' : ''}`);
  if (value > most) process.exitCode = 1;
}
