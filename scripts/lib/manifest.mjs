import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './processes.mjs';

/** package.json as VS Code reads it: each `%name%` is replaced by its text from package.nls.json. */
export function readManifest() {
  const path = join(ROOT, 'package.nls.json');
  const texts = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
  const withText = (_, value) => (typeof value === 'string' && texts[/^%(.+)%$/.exec(value)?.[1]]) || value;
  return JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'), withText);
}
