import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shop, writeShop } from '../deploy/support';
import { commitAll, git } from '../support/git';
import { scratchFolder } from '../support/scratch';
import { languageServer } from './support/language-server';

const PATIENT = { timeout: 30_000 };

async function openShop(prepare = () => {}) {
  const root = scratchFolder();
  writeShop(root, shop());
  commitAll(root);
  const file = join(root, 'src/main/java/app/User.java');
  const text = readFileSync(file, 'utf8');
  const renamed = text.replace('name', 'fullName');
  prepare({ root, file, renamed });
  const server = await languageServer(root);
  const rules = () => expect.poll(() => server.heard.diagnostics.get(file)?.map(({ code }) => code), PATIENT);
  return { root, file, text, renamed, server, rules };
}

test('an unsaved edit gets its warning, which goes when the edit is undone', async () => {
  const { file, text, renamed, server, rules } = await openShop();
  await server.open(file, text);
  expect(await server.lenses(file)).toEqual([expect.stringContaining('Stored in Redis: user:*')]);
  await server.type(file, renamed);
  await rules().toEqual(['breaks-old-data']);
  await server.type(file, text);
  await rules().toEqual([]);
});

test("a branch's own commits are compared with its base, and the setting chooses another", async () => {
  const { server, rules } = await openShop(({ root, file, renamed }) => {
    git(root, 'switch', '--quiet', '--create', 'feature');
    writeFileSync(file, renamed);
    commitAll(root);
  });
  await rules().toEqual(['breaks-old-data']);
  await server.configureAll({ redisLens: { compareWith: 'HEAD' } });
  await rules().toEqual([]);
  await server.configureAll({ redisLens: { compareWith: 'main' } });
  await rules().toEqual(['breaks-old-data']);
  await server.configureAll({ redisLens: { compareWith: 'off' } });
  await rules().toEqual([]);
});
