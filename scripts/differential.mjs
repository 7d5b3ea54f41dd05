// Compares the product with real Java on generated cases: npm run differential -- --help
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { ROOT } from './lib/processes.mjs';

// Two folders deep, like its source, so that paths relative to import.meta.url hold.
const outfile = join(ROOT, '.cache/scripts/differential.mjs');
const entryPoints = [join(ROOT, 'test/differential/main.ts')];
await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm', packages: 'external' });
await import(pathToFileURL(outfile));
