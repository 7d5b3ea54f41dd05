import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readManifest } from './manifest.mjs';
import { ROOT, run } from './processes.mjs';

export const VSIX = join(ROOT, 'redis-serialization-lens.vsix');

export function packageExtension() {
  run(process.execPath, ['esbuild.js', '--production']);
  const vsce = join(ROOT, 'node_modules/@vscode/vsce/vsce');
  const options = ['--no-dependencies', '--allow-missing-repository', ...readmeOptions(), '--out', VSIX];
  run(process.execPath, [vsce, 'package', ...options]);
}

/** A details page shows the README's pictures and links only from a public address. With none, they are left out. */
function readmeOptions() {
  const base = process.env.README_BASE_URL;
  if (base) return ['--baseImagesUrl', base, '--baseContentUrl', base.replace('/raw/', '/blob/')];
  // vsce finds the address itself.
  if (readManifest().repository) return [];
  const text = readFileSync(join(ROOT, 'README.md'), 'utf8')
    .replace(/^!\[.*\n+/gm, '')
    .replace(/\[([^\]]+)\]\((?!https:)[^)]+\)/g, '$1');
  writeFileSync(join(ROOT, 'dist/readme.md'), text);
  return ['--readme-path', 'dist/readme.md'];
}
