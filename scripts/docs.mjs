// Writes the parts of the manual and of package.json that come from the code.
import { writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { generatedFiles } from './lib/fault-pages.mjs';
import { ROOT, run } from './lib/processes.mjs';
import { referencePages } from './lib/reference-pages.mjs';

const { outputFiles } = await build({
  absWorkingDir: ROOT,
  entryPoints: ['src/faults/index.ts'],
  bundle: true,
  format: 'esm',
  write: false,
});
const { FAULTS } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
for (const [file, text] of await generatedFiles(FAULTS)) writeFileSync(file, text);

run(process.execPath, ['esbuild.js']);
const options = { stdio: 'pipe', encoding: 'utf8', env: { ...process.env, REDIS_LENS_LANG: 'en' } };
const helpOf = (words) => run(process.execPath, ['dist/cli.js', ...words, '--help'], options).stdout;
for (const [file, text] of await referencePages(helpOf)) writeFileSync(file, text);
