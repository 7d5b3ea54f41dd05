import { build } from 'esbuild';
import { expect, test } from 'vitest';

const ENTRY = 'src/extension/extension.ts';

test('activation evaluates no large library, decoder, grammar or Redis client', async () => {
  const { metafile } = await build({
    entryPoints: [ENTRY],
    bundle: true,
    write: false,
    metafile: true,
    packages: 'external',
    platform: 'node',
  });
  const evaluated = new Set([ENTRY]);
  for (const file of evaluated) {
    for (const { path, kind } of metafile.inputs[file]?.imports ?? []) {
      if (kind !== 'dynamic-import') evaluated.add(path);
    }
  }
  const isHeavy = (file) =>
    /^src\/(decode|analyze)\//.test(file) || !/^(src\/|node:|vscode$|@vscode\/l10n$)/.test(file);
  expect(evaluated).toContain('src/extension/keys/index.ts');
  expect([...evaluated].filter(isHeavy)).toEqual([]);
});
