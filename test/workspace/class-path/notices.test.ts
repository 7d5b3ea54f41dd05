import { rmSync, truncateSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { withImports } from '../../analyze/support/java-source';
import { languageServer } from '../../server/support/language-server';
import { redisLens } from '../../support/cli';
import {
  EMPTY_JAR,
  install,
  modules,
  needs,
  parent,
  pomOf,
  repositoryPath,
  tags,
} from '../../support/maven-repository';
import { writeFiles } from '../../support/project-files';
import { eventually } from '../../support/servers';
import { indexWithJars, machineWith } from './machine';

const CONFIG = 'src/main/java/app/Clients.java';

/** Its codec is the default one of Redisson's version, which only the POM of `kit` tells. */
const PROJECT = {
  'pom.xml': pomOf('app:1', needs('kit:1')),
  [CONFIG]: withImports(
    'app',
    '@Configuration class Clients { @Bean RedissonClient client() { return Redisson.create(new Config()); } }',
  ),
};
const REDISSON = 'org.redisson/redisson:3.27.0';
const LIBRARIES = { 'kit:1': needs(REDISSON), [REDISSON]: '' };
const MISSING_KIT =
  'The library test.lens:kit:1 is not on this machine, so it was not read. To get it, run this in the folder shop: mvn dependency:resolve';

async function noticesIn(root) {
  const { jarNotices } = await (await indexWithJars(root)).analyze();
  return jarNotices.map((notice) => ({ ...notice, file: relative(root, notice.file) }));
}

test('a fresh clone of many modules gets one notice, with a command that works from its top', async () => {
  const names = Array.from({ length: 20 }, (_, n) => `m${n}`);
  const { root } = machineWith({
    'pom.xml': pomOf('root:1', parent('base:5') + modules(...names)),
    mvnw: '',
    'mvnw.cmd': '',
    'src/main/resources/archetype/pom.xml': '#if',
    ...Object.fromEntries(
      names.map((name) => [
        `${name}/pom.xml`,
        pomOf(`${name}:1`, parent('root:1', '..') + needs('shared', `${name}-library:1`)),
      ]),
    ),
  });
  expect(await noticesIn(root)).toMatchObject([
    {
      file: 'pom.xml',
      message: expect.stringMatching(
        /^At least 22 libraries .* The first is test.lens:base:5\. .* shop: \..mvnw test-compile$/,
      ),
    },
  ]);
  expect(await noticesIn(join(root, 'm1'))).toMatchObject([
    { file: join('..', 'pom.xml'), fetchCommand: expect.stringContaining('install -DskipTests') },
  ]);
});

test('the projects of a Gradle build are one build, whose command is run at its top', async () => {
  const script = (library) => `plugins { id 'java' }\ndependencies { implementation 'test.lens:${library}:1' }`;
  const { root } = machineWith({
    'settings.gradle': "include 'a', 'b'",
    'a/build.gradle': script('x'),
    'b/build.gradle': script('y'),
  });
  expect(await noticesIn(root)).toMatchObject([
    { file: 'settings.gradle', message: expect.stringMatching(/^These libraries .* folder shop: gradle assemble$/) },
  ]);
});

test('several builds get one notice too', async () => {
  const { root } = machineWith({ 'a/pom.xml': pomOf('a:1', needs('x:1')), 'b/pom.xml': pomOf('b:1', needs('y:1')) });
  expect(await noticesIn(root)).toMatchObject([
    {
      message: expect.stringMatching(/^2 builds .* folder a: mvn dependency:resolve$/),
      missing: ['test.lens:x:1', 'test.lens:y:1'],
    },
  ]);
});

test('a library that only tests need is not missed', async () => {
  expect(await noticesIn(machineWith({ 'pom.xml': pomOf('app:1', needs('junit:1 scope=test')) }).root)).toEqual([]);
});

test("a POM that is not well-formed is named, whether it is a library's or the project's", async () => {
  const { root, repository } = machineWith(PROJECT, { 'kit:1': '<html>' });
  const naming = (file) => [{ message: expect.stringContaining(`${file} is not well-formed`) }];
  expect(await noticesIn(root)).toMatchObject(naming(join(repository, repositoryPath('kit:1', '.pom'))));
  writeFiles(root, { 'pom.xml': '<project>' });
  expect(await noticesIn(root)).toMatchObject(naming(join(root, 'pom.xml')));
});

test('a damaged or enormous jar is named in every run, and the rest is analyzed', async () => {
  const { root, repository } = machineWith(PROJECT, {
    ...LIBRARIES,
    'kit:1': needs(REDISSON, 'large:1'),
    'large:1': '',
  });
  const withLongList = Buffer.from(EMPTY_JAR);
  withLongList.writeUInt32LE(2 ** 30, 12);
  writeFiles(repository, { [repositoryPath('large:1')]: withLongList });
  truncateSync(join(repository, repositoryPath('kit:1')), 10);
  for (const run of ['first', 'second']) {
    const { jarNotices, definitions } = await (await indexWithJars(root)).analyze();
    expect(
      jarNotices.map(({ message }) => message),
      run,
    ).toEqual([
      expect.stringMatching(/kit-1.jar was not read.*download is incomplete/),
      expect.stringMatching(/large-1.jar was not read.*32 MiB/),
    ]);
    expect(definitions[0].slots.value.format).toBe('kryo');
  }
});

test('many damaged jars get one notice', async () => {
  const names = [...'abcde'].map((name) => `${name}:1`);
  const { root, repository } = machineWith(
    { 'pom.xml': pomOf('app:1', needs(...names)) },
    Object.fromEntries(names.map((name) => [name, ''])),
  );
  writeFiles(repository, Object.fromEntries(names.map((name) => [repositoryPath(name), '<html>'])));
  expect(await noticesIn(root)).toMatchObject([
    { message: expect.stringMatching(/^5 jars/), unreadable: { length: 5 } },
  ]);
});

test('the command line tells of a missing library once, in each form, and the status stays', async () => {
  const { root, repository } = machineWith(PROJECT);
  const run = (args, more = {}) => redisLens(args, { env: { ...process.env, ...more }, input: 'no exception' });
  const told = { status: 0, stderr: `redis-lens: ${MISSING_KIT}\n` };
  const [json, sarif, explain, without] = await Promise.all([
    run(['check', root, '--json']),
    run(['check', root, '--sarif']),
    run(['explain', '-', '--workspace', root]),
    run(['check', root, '--no-jars']),
  ]);
  expect([json, sarif, without]).toMatchObject([told, told, { status: 0, stderr: '' }]);
  expect(explain.stderr).toContain(told.stderr);
  expect(json.lines()).toMatchObject([
    {
      complete: true,
      templates: [{ value: { format: 'unknown' } }],
      jarNotices: [
        { file: 'pom.xml', message: MISSING_KIT, missing: ['test.lens:kit:1'], fetchCommand: 'mvn dependency:resolve' },
      ],
    },
  ]);
  expect(sarif.lines()[0].runs[0].invocations).toMatchObject([
    { executionSuccessful: true, toolExecutionNotifications: [{ level: 'note', message: { text: MISSING_KIT } }] },
  ]);

  install(repository, LIBRARIES);
  const [part, off] = await Promise.all([
    run(['check', join(root, 'src')]),
    run(['check', root], { REDIS_LENS_JARS: 'off' }),
  ]);
  expect(part).toMatchObject({ stdout: expect.stringContaining('Kryo'), stderr: '' });
  expect(off.stdout).not.toContain('Kryo');
});

test('the editor shows the notice on the POM until the library arrives', async () => {
  const { root, repository } = machineWith(PROJECT);
  const server = await languageServer(root);
  const shown = () => server.heard.diagnostics.get(join(root, 'pom.xml'));
  await eventually(() => expect(shown()).toMatchObject([{ message: MISSING_KIT, severity: 3 }]));
  install(repository, LIBRARIES);
  await eventually(() => expect(shown()).toEqual([]));
  expect((await server.lenses(join(root, CONFIG)))[0]).toContain('Kryo');
});

test("the editor's first analysis has the jars, and follows the settings", async () => {
  const { home, root, repository } = machineWith(PROJECT, LIBRARIES);
  const server = await languageServer(root);
  const format = async () => (await server.analysis()).definitions[0].slots.value.format;
  expect(await format()).toBe('kryo');
  await server.configureAll({ redisLens: { readJars: false } });
  expect(await format()).toBe('unknown');

  rmSync(repository, { recursive: true });
  install(join(home, 'other'), LIBRARIES);
  writeFiles(home, { 'my settings.xml': tags({ settings: tags({ localRepository: join(home, 'other') }) }) });
  await server.configureAll({ java: { configuration: { maven: { userSettings: join(home, 'my settings.xml') } } } });
  expect(await format()).toBe('kryo');
});

test('the editor says nothing in a project that does not use Redis', async () => {
  const { root } = machineWith({ ...PROJECT, [CONFIG]: 'class Clients {}' });
  const server = await languageServer(root);
  expect((await server.analysis()).jarNotices).toHaveLength(1);
  const { rounds } = server.heard;
  await server.open(join(root, CONFIG), 'class Clients { }');
  await eventually(() => expect(server.heard.rounds).toBeGreaterThan(rounds));
  expect([...server.heard.diagnostics]).toEqual([]);
});
