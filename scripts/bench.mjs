// Runs every test/bench/*.bench.ts, or those named: npm run bench -- decode
// Each is bundled as the product is, so that it measures the code that ships.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT, run } from './lib/processes.mjs';

const wanted = process.argv.slice(2);
const available = readdirSync(join(ROOT, 'test/bench'))
  .filter((file) => file.endsWith('.bench.ts'))
  .map((file) => file.replace('.bench.ts', ''));
const unknown = wanted.filter((name) => !available.includes(name));
if (unknown.length > 0) {
  console.error(`No benchmark is named ${unknown.join(', ')}. There are: ${available.join(', ')}.`);
  process.exit(2);
}

run(process.execPath, ['esbuild.js', '--production']);
for (const name of wanted.length > 0 ? wanted : available) {
  // Two folders deep, like its source, so that paths relative to import.meta.url hold.
  const outfile = join(ROOT, '.cache/bench', `${name}.mjs`);
  const entryPoints = [join(ROOT, 'test/bench', `${name}.bench.ts`)];
  await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm', packages: 'external' });
  console.log(`\n# ${name}`);
  // A missed target fails the run, but not before the other benchmarks have had their turn.
  if (spawnSync(process.execPath, ['--expose-gc', outfile], { cwd: ROOT, stdio: 'inherit' }).status !== 0) {
    process.exitCode = 1;
  }
}
