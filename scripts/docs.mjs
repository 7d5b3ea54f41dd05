// Writes the parts of the manual and of package.json that come from the catalogue in src/faults/.
import { writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { generatedFiles } from './lib/fault-pages.mjs';
import { ROOT } from './lib/processes.mjs';

const { outputFiles } = await build({
  absWorkingDir: ROOT,
  entryPoints: ['src/faults/index.ts'],
  bundle: true,
  format: 'esm',
  write: false,
});
const { FAULTS } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
for (const [file, text] of await generatedFiles(FAULTS)) writeFileSync(file, text);
