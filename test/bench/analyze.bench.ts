// Indexes generated workspaces, and compares that with parsing each of their files once.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Language, Parser } from 'web-tree-sitter';
import { SourceIndex } from '../../src/workspace/source-index';
import { FILES_PER_MODULE, generate } from './generated-workspace';

const grammarDirectory = fileURLToPath(new URL('../../dist', import.meta.url));
const ROUNDS = 3;
const PARSED = 2_500;

/** Process CPU time in milliseconds, which other load on the machine disturbs less than the clock. */
async function timed(run) {
  const start = process.cpuUsage();
  const result = await run();
  const { user, system } = process.cpuUsage(start);
  return { time: (user + system) / 1000, result };
}

const median = (times) => times.toSorted((a, b) => a - b)[Math.floor(times.length / 2)];

async function coldIndex(root) {
  const index = await SourceIndex.open([root], { grammarDirectory });
  return { index, analysis: await index.analyze() };
}

async function editTime(index, file) {
  const text = readFileSync(file, 'utf8');
  const times = [];
  for (let edit = 1; edit <= 15; edit++) {
    const { time } = await timed(() => {
      index.setText(file, text.replace('{\n', `{${'\n'.repeat(edit + 1)}`));
      return index.analyze();
    });
    times.push(time);
  }
  return median(times);
}

/** The peak resident memory of `redis-lens check`, in a process of its own. */
function peakMegabytes(root) {
  const report = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
  const args = ['--import', report, join(grammarDirectory, 'cli.js'), 'check', root, '--no-jars'];
  return Math.round(
    Number(spawnSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'ignore', 'pipe'] }).stderr) / 1024,
  );
}

await Parser.init();
const parser = new Parser().setLanguage(await Language.load(join(grammarDirectory, 'tree-sitter-java.wasm')));
const rows = [];
for (const count of [2_500, 25_000]) {
  const root = mkdtempSync(join(tmpdir(), 'analyze-bench-'));
  try {
    const files = generate(root, count);
    const [parses, colds] = [[], []];
    let last;
    for (let round = 0; round < ROUNDS; round++) {
      globalThis.gc();
      last = await timed(() => coldIndex(root));
      colds.push(last.time);
      // The files are alike, so each round parses a third of the first 2,500, and the sum is scaled.
      const share = files.slice(0, PARSED).filter((_, n) => n % ROUNDS === round);
      parses.push((await timed(() => share.forEach((file) => parser.parse(readFileSync(file, 'utf8')).delete()))).time);
    }
    const { index, analysis } = last.result;
    if (analysis.findings.filter(({ rule }) => rule === 'java-time').length !== count / FILES_PER_MODULE) {
      throw new Error('The analysis missed the planted faults.');
    }
    const [parse, cold] = [(parses.reduce((sum, time) => sum + time) * count) / PARSED, median(colds)];
    const [useEdit, configEdit] = [await editTime(index, files[50]), await editTime(index, files[0])];
    rows.push({
      files: count,
      'parse all (ms)': Math.round(parse),
      'first index (ms)': Math.round(colds[0]),
      'index (ms)': Math.round(cold),
      'index / parse': (cold / parse).toFixed(3),
      'use edit / index': (useEdit / cold).toFixed(3),
      'config edit / index': (configEdit / cold).toFixed(3),
      'peak memory (MB)': peakMegabytes(root),
    });
  } finally {
    rmSync(root, { recursive: true });
  }
}
console.table(rows);

const TARGETS = {
  'index / parse': 0.25,
  'use edit / index': 0.05,
  'config edit / index': 0.05,
  'peak memory (MB)': 500,
};
for (const row of rows) {
  for (const [figure, most] of Object.entries(TARGETS)) {
    if (Number(row[figure]) <= most) continue;
    console.log(`Missed: ${figure} is over ${most} at ${row.files} files.`);
    process.exitCode = 1;
  }
}
