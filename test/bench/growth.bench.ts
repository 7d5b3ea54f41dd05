// How the time of `check` and `explain` grows for ten times the input, each in a process with a heap of 512 MB.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LONG_TEXTS, MANY_CALLS } from '../analyze/support/large-inputs';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const REPORT = 'data:text/javascript,process.on("exit",()=>console.error("cpu",process.cpuUsage().user))';
/** In step with the input is 10, and its square is 100. */
const MAX_GROWTH = 20;

/** CPU milliseconds, or NaN if it crashed or did not end. */
function timeOf(command, files) {
  const root = mkdtempSync(join(tmpdir(), 'growth-bench-'));
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), text);
    }
    const args = ['--max-old-space-size=512', '--import', REPORT, CLI, ...command];
    const options = { cwd: root, encoding: 'utf8', stdio: ['ignore', 'ignore', 'pipe'], timeout: 120_000 };
    const { status, stderr } = spawnSync(process.execPath, args, options);
    return status === 0 || status === 1 ? Number(/^cpu (\d+)$/m.exec(stderr)?.[1]) / 1000 : NaN;
  } finally {
    rmSync(root, { recursive: true });
  }
}

const LARGEST = ['a method for each', 'one method'];
const CASES = [
  ...Object.entries(MANY_CALLS).map(([name, make]) => [name, ['check'], make, LARGEST.includes(name) ? 6000 : 2000]),
  ...Object.entries(LONG_TEXTS).map(([name, make]) => [name, ['check'], make, 40_000]),
  ['blank lines in a log', ['explain', 'app.log'], (size) => ({ 'app.log': `${'\n'.repeat(size)}end` }), 2_000_000],
];

const rows = CASES.map(([input, command, make, size]) => {
  const [small, large] = [size, 10 * size].map((count) => timeOf(command, make(count)));
  return { input, size: 10 * size, ms: Math.round(large), growth: Number((large / small).toFixed(1)) };
});
console.table(rows);
for (const { input } of rows.filter(({ growth }) => !(growth <= MAX_GROWTH))) {
  console.log(`Missed: ${input} failed, or took over ${MAX_GROWTH} times as long for 10 times the input.`);
  process.exitCode = 1;
}
