// Compares `check --against` with `check`, after an edit of three stored classes. PROJECTS may name real clones to try too.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { CLI } from '../support/cli';
import { commitAll } from '../support/git';
import { generate } from './generated-workspace';

const ROUNDS = 5;
const TARGET = 1.5;

function measure(name, root, ref) {
  const times = [[], []];
  let report;
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, more] of [[], ['--against', ref]].entries()) {
      const start = performance.now();
      const { stdout } = spawnSync(process.execPath, [CLI, 'check', root, '--json', ...more], { maxBuffer: 1 << 28 });
      times[index].push(performance.now() - start);
      report = JSON.parse(stdout);
    }
  }
  const [check, against] = times.map((some) => Math.round(some.toSorted((a, b) => a - b)[ROUNDS >> 1]));
  if (against / check > TARGET) process.exitCode = 1;
  return {
    name,
    'check (ms)': check,
    'against (ms)': against,
    ratio: (against / check).toFixed(2),
    changes: report.changes.length,
  };
}

const rows = [];
for (const count of [2_500, 25_000]) {
  const root = mkdtempSync(join(tmpdir(), 'deploy-bench-'));
  try {
    const stored = generate(root, count).filter((_, number) => [51, 101, 151].includes(number));
    const edit = (file, text, replacement) =>
      writeFileSync(file, readFileSync(file, 'utf8').replace(text, replacement));
    for (const file of stored) edit(file, 'LocalDate day', 'String day');
    commitAll(root);
    for (const file of stored) edit(file, 'String day', 'String date');
    rows.push(measure(`${count} generated files`, root, 'main'));
    if (rows.at(-1).changes !== stored.length) throw new Error('The comparison missed the planted changes.');
  } finally {
    rmSync(root, { recursive: true });
  }
}
for (const root of process.env.PROJECTS?.split(delimiter) ?? []) rows.push(measure(basename(root), root, 'HEAD~3'));
console.table(rows);
