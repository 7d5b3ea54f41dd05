import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { FORMATS } from '../../src/decode/registry';
import { scratchFolder } from '../support/scratch';

const manual = readFileSync('docs/formats.md', 'utf8');

test('the manual lists every format, and no other', () => {
  const [, table] = /^## What is read\n\n(.*?)\n\n/ms.exec(manual);
  const listed = table.split('\n').flatMap((row) => row.split('|')[1].match(/(?<=`)[a-z-]+(?=`)/g) ?? []);
  expect(listed.sort()).toEqual(FORMATS.toSorted());
});

test("the manual's toy format needs only its file and its place in the registry", async () => {
  const copy = scratchFolder();
  for (const path of ['src', 'package.json']) cpSync(path, join(copy, path), { recursive: true });
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');
  writeFileSync(join(copy, 'src/decode/formats/toy.ts'), /```ts\n(.*?)```/s.exec(manual)[1]);
  const registry = join(copy, 'src/decode/registry.ts');
  const registered = readFileSync(registry, 'utf8').replace(/BINARY_READERS.* = \[/, '$&toy, ');
  writeFileSync(registry, `import { toy } from './formats/toy';\n${registered}`);

  const cli = join(copy, 'cli.js');
  const external = ['cpu-features', '*.node', 'web-tree-sitter', 'ioredis', 'ssh2'];
  await build({ entryPoints: [join(copy, 'src/cli/main.ts')], outfile: cli, bundle: true, platform: 'node', external });
  const input = Buffer.from('feed0000002a', 'hex');
  for (const flags of [[], ['--format', 'toy']]) {
    const printed = execFileSync(process.execPath, [cli, 'decode', '-', ...flags], { input, encoding: 'utf8' });
    expect(printed).toBe('-: Toy, int\nIt starts with FE ED.\nWritten by: ToyCodec\n42\n');
  }
});
