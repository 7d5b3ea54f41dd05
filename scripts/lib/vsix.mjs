import { join } from 'node:path';
import { ROOT, run } from './processes.mjs';

export const VSIX = join(ROOT, 'redis-serialization-lens.vsix');

export function packageExtension() {
  run(process.execPath, ['esbuild.js', '--production']);
  // A marketplace shows the README's pictures and links only from a public address.
  const base = process.env.README_BASE_URL;
  const links = base
    ? ['--baseImagesUrl', base, '--baseContentUrl', base.replace('/raw/', '/blob/')]
    : ['--no-rewrite-relative-links'];
  const vsce = join(ROOT, 'node_modules/@vscode/vsce/vsce');
  run(process.execPath, [vsce, 'package', '--no-dependencies', '--allow-missing-repository', ...links, '--out', VSIX]);
}
