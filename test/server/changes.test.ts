import { cpSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { SAMPLE_CONFIGURATION, SAMPLE_WORKSPACE } from '../../scripts/lib/sample-data.mjs';
import { scratchFolder } from '../support/scratch';
import { eventually } from '../support/servers';
import { languageServer } from './support/language-server';

const CONFIGURATION = readFileSync(join(SAMPLE_WORKSPACE, SAMPLE_CONFIGURATION), 'utf8');
const WITH_STRING_KEYS = CONFIGURATION.replace(
  'return template;',
  'template.setKeySerializer(new StringRedisSerializer()); $&',
);

async function shop() {
  const root = scratchFolder();
  for (const name of ['src', 'pom.xml']) cpSync(join(SAMPLE_WORKSPACE, name), join(root, name), { recursive: true });
  const server = await languageServer(root);
  // One round for the source, and one for the jars.
  await eventually(() => expect(server.heard.rounds).toBe(2));
  return { root, server, configuration: join(root, SAMPLE_CONFIGURATION) };
}

test('a file that check would not read changes nothing, and its lens says why', async () => {
  const { root, server, configuration } = await shop();
  const before = await server.analysis();
  writeFileSync(join(root, '.gitignore'), 'generated/');
  for (const [folder, reason] of [
    [join(root, 'target/classes'), 'build output'],
    [join(root, 'generated'), '.gitignore'],
    [scratchFolder(), 'outside the workspace'],
  ]) {
    const copy = join(folder, 'RedisConfig.java');
    mkdirSync(folder, { recursive: true });
    writeFileSync(copy, CONFIGURATION);
    await server.diskChanged(folder);
    await server.open(copy, CONFIGURATION);
    await server.type(copy, WITH_STRING_KEYS);
    expect(await server.lenses(copy)).toEqual([expect.stringMatching(`not checked: .*${reason}`)]);
  }
  expect(await server.analysis()).toEqual(before);

  await server.open(configuration, WITH_STRING_KEYS);
  renameSync(dirname(configuration), join(root, 'target/config.old'));
  await server.diskChanged(dirname(configuration));
  expect(await server.lenses(configuration)).toEqual([expect.stringContaining('not on the disk')]);
  renameSync(join(root, 'target/config.old'), dirname(configuration));
  await server.diskChanged(dirname(configuration));
  expect((await server.lenses(configuration))[0]).toContain('key String');
});

test('a file that two links lead to counts once', async () => {
  const [root, elsewhere] = [scratchFolder(), scratchFolder()];
  writeFileSync(join(elsewhere, 'RedisConfig.java'), CONFIGURATION);
  const server = await languageServer(root);
  await server.analysis();
  for (const name of ['a', 'b']) {
    symlinkSync(elsewhere, join(root, name));
    await server.diskChanged(join(root, name));
    await server.open(join(root, name, 'RedisConfig.java'), CONFIGURATION);
    expect((await server.analysis()).definitions).toHaveLength(4);
  }
});

test('with no folder, the open files are the workspace while they exist', async () => {
  const server = await languageServer();
  const file = join(scratchFolder(), 'RedisConfig.java');
  writeFileSync(file, CONFIGURATION);
  await server.open(file, CONFIGURATION);
  expect(await server.lenses(file)).toHaveLength(4);
  rmSync(file);
  await server.diskChanged(file);
  expect((await server.analysis()).definitions).toEqual([]);
});

test('the client hears of a change only if there is one', async () => {
  const { root, server, configuration } = await shop();
  const { heard } = server;
  // The notice of the missing libraries.
  expect(heard.changes).toBe(1);
  const isHeard = async (act) => {
    const { changes, rounds } = heard;
    await act();
    await eventually(() => expect(heard.rounds).toBeGreaterThan(rounds));
    return heard.changes > changes;
  };
  const write = (file, text) => (writeFileSync(file, text), server.diskChanged(file));
  const classFile = join(root, 'src/main/java/Plain.java');
  await isHeard(() => write(classFile, 'class Plain { int id; }'));
  await server.classes('Plain');
  await server.configure({});

  expect(await isHeard(() => server.open(configuration, CONFIGURATION))).toBe(false);
  expect(await isHeard(() => server.close(configuration))).toBe(false);
  expect(await isHeard(() => write(configuration, CONFIGURATION))).toBe(false);
  expect(await isHeard(() => write(join(root, '.gitignore'), '*.log'))).toBe(false);

  expect(await isHeard(() => write(classFile, 'class Plain { long id; }'))).toBe(true);
  expect(await isHeard(() => server.open(configuration, WITH_STRING_KEYS))).toBe(true);
  expect(await isHeard(() => server.type(configuration, `${WITH_STRING_KEYS}// Unsaved.`))).toBe(true);
  expect(await isHeard(() => server.close(configuration))).toBe(true);
  expect(await isHeard(() => server.configure({ 'java-time': 'off' }))).toBe(true);
});
