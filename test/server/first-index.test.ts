import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { generate } from '../bench/generated-workspace';
import { languageServer } from './support/language-server';

test('in a large workspace, an open file gets its lenses before the rest is analyzed', async () => {
  const root = mkdtempSync(join(tmpdir(), 'first-index-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const [configuration] = generate(root, 3_000);
  const server = await languageServer(root);
  await server.open(configuration, readFileSync(configuration, 'utf8'));

  const early = await server.lenses(configuration);
  expect(early).toEqual([expect.stringMatching(/key String . value .*JSON.* · checking the workspace$/)]);
  expect(server.heard.diagnostics.size).toBe(0);

  await expect.poll(() => server.heard.rounds, { timeout: 60_000 }).toBeGreaterThan(0);
  expect(await server.lenses(configuration)).toEqual([
    expect.stringMatching(/key String . value .*JSON(?!.*checking)/),
  ]);
});
