import { join } from 'node:path';
import { ROOT, run } from './processes.mjs';

export const VSIX = join(ROOT, 'redis-serialization-lens.vsix');

export function packageExtension() {
  run(process.execPath, ['esbuild.js', '--production']);
  const vsce = join(ROOT, 'node_modules/@vscode/vsce/vsce');
  run(process.execPath, [
    vsce,
    'package',
    '--no-dependencies',
    '--allow-missing-repository',
    '--no-rewrite-relative-links',
    '--out',
    VSIX,
  ]);
}
