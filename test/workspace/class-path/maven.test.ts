import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { compareVersions } from '../../../src/analyze/project/pom/versions';
import { SourceIndex } from '../../../src/workspace/source-index';
import { withImports } from '../../analyze/support/java-source';
import { GRAMMARS } from '../../analyze/support/workspace';
import {
  AS_POM,
  EMPTY_JAR,
  imported,
  install,
  manages,
  modules,
  needs,
  parent,
  pomOf,
  properties,
  repositoryPath,
  tags,
} from '../../support/maven-repository';
import { writeFiles } from '../../support/project-files';
import { indexWithJars, jarsIn, machineWith, moduleIn, namesOf } from './machine';
import { MAVEN_CASES, writeCase } from './maven-cases';

const app = (body) => ({ 'pom.xml': pomOf('app:1', body) });
const profile = (id, body, activation = undefined) =>
  tags({ profiles: tags({ profile: tags({ id, activation }) + body }) });

test.each(Object.entries(MAVEN_CASES))('%s', async (_, one) => {
  const { root, repository } = machineWith();
  writeCase(one, 'only', root, repository);
  const { jars, missing, doubts } = (await moduleIn(join(root, 'only/app'), root)).classPath;
  expect([namesOf(jars), missing, doubts]).toEqual([one.expected, [], []]);
});

test('versions are in the order that Maven gives them', () => {
  const ordered = [
    '1-alpha1',
    '1.0-M2',
    '1.0.0-RC1',
    '1-SNAPSHOT',
    '1.0.RELEASE',
    '1-sp1',
    '1-jre',
    '1.0.1',
    '1.9',
    '1.10',
  ];
  expect(ordered.toReversed().sort(compareVersions)).toEqual(ordered);
});

describe('the version that the analysis uses', () => {
  const STARTER = 'org.redisson/redisson-spring-boot-starter:3.27.0';
  const [OLD, NEW] = ['org.redisson/redisson:3.17.0', 'org.redisson/redisson:3.27.0'];
  const LIBRARIES = { [STARTER]: needs(NEW), [OLD]: '', [NEW]: '' };

  test.each([
    ['a direct dependency', needs(STARTER, OLD)],
    ['dependencyManagement', manages(OLD) + needs(STARTER)],
    ['a default profile', needs(STARTER) + profile('old', manages(OLD), tags({ activeByDefault: true }))],
  ])("is that of %s and not the starter's, with or without a repository", async (_, body) => {
    const { root, repository } = machineWith(app(body));
    const fromSource = (await SourceIndex.open([root], GRAMMARS)).project.modules.of(join(root, 'File.java'));
    expect(fromSource.versions.redisson).toEqual([3, 17, 0]);
    expect((await moduleIn(root)).versions.redisson).toEqual([3, 17, 0]);
    install(repository, LIBRARIES);
    expect((await moduleIn(root)).versions.redisson).toEqual([3, 17, 0]);
  });

  test("comes through a team's library, even if only its POM was downloaded", async () => {
    const { root, repository } = machineWith(app(needs('kit:1')), { ...LIBRARIES, 'kit:1': needs(OLD) });
    rmSync(join(repository, repositoryPath(OLD)));
    const { versions, classPath } = await moduleIn(root);
    expect([versions.redisson, namesOf(classPath.missing)]).toEqual([[3, 17, 0], 'redisson:3.17.0']);
  });

  test("is that of Boot's own jar, if a starter has another", async () => {
    const [starter, boot] = ['spring-boot-starter-mail:2.1.0', 'spring-boot:3.5.0'].map(
      (one) => `org.springframework.boot/${one}`,
    );
    const { root } = machineWith(app(needs(starter, boot)), { [starter]: '', [boot]: '' });
    expect((await moduleIn(root)).versions.boot).toEqual([3, 5, 0]);
  });

  test('of Java comes from properties, and not from comments', async () => {
    const level = properties({ jdk: 17, 'maven.compiler.release': '${jdk}' });
    const { root } = machineWith(app(`<!-- <java.version>8</java.version> -->${level}`));
    expect((await moduleIn(root)).versions.java).toEqual([17, 0]);
  });
});

test("a mapper finds Jackson's module for java.time, unless the POM excludes it", async () => {
  const [starter, time] = ['spring-boot-starter-json:3.5.0', 'jackson-datatype-jsr310:2.19.0'];
  const config = `@Configuration class Config { @Bean RedisTemplate t() { var t = new RedisTemplate();
    t.setValueSerializer(new GenericJackson2JsonRedisSerializer(new ObjectMapper().findAndRegisterModules())); return t; } }`;
  const { root } = machineWith({ 'Config.java': withImports('app', config) }, { [starter]: needs(time), [time]: '' });
  const modulesWith = async (dependency) => {
    writeFiles(root, app(needs(dependency)));
    return (await (await indexWithJars(root)).analyze()).definitions[0].slots.value.json.mapper.modules;
  };
  expect(await modulesWith(starter)).toEqual(['JavaTimeModule']);
  expect(await modulesWith(`${starter} -jackson-datatype-jsr310`)).toEqual([]);
});

describe('the local repository', () => {
  const settings = (localRepository) => tags({ settings: tags({ localRepository }) });

  test.each([
    ['settings.xml', { '.m2/settings.xml': settings('${user.home}/elsewhere') }],
    ["Maven's own settings.xml", { 'maven/conf/settings.xml': settings('~/elsewhere') }, { MAVEN_HOME: 'maven' }],
    [
      '.mvn/maven.config, which wins over settings.xml',
      { '.m2/settings.xml': settings('/absent'), 'shop/.mvn/maven.config': '-B\n-Dmaven.repo.local=../elsewhere' },
    ],
    [
      'a settings file that -s names',
      { 'shop/.mvn/maven.config': '-s "my settings.xml"', 'shop/my settings.xml': settings('../elsewhere') },
    ],
    ['our variable', { '.m2/settings.xml': settings('/absent') }, { REDIS_LENS_MAVEN_REPOSITORY: 'elsewhere' }],
  ])('may be named by %s', async (_, files, variables = {}) => {
    const { home, root } = machineWith(app(needs('a:1')), { 'a:1': '' });
    install(join(home, 'elsewhere'), { 'a:1': needs('b:1'), 'b:1': '' });
    writeFiles(home, files);
    for (const [name, folder] of Object.entries(variables)) vi.stubEnv(name, join(home, folder));
    expect(await jarsIn(root)).toBe('a:1 b:1');
  });

  test('gives the newest build of a snapshot', async () => {
    const { root, repository } = machineWith(app(needs('a:1-SNAPSHOT')));
    const build = (stamp, ending) => repositoryPath('a:1-SNAPSHOT', ending).replace(/SNAPSHOT(?=\.)/, stamp);
    const [older, newer] = ['20250101.090000-9', '20250102.080000-10'];
    writeFiles(repository, {
      [build(older, '.jar')]: EMPTY_JAR,
      [build(newer, '.jar')]: EMPTY_JAR,
      [build(newer, '.pom')]: pomOf('a:1-SNAPSHOT'),
    });
    expect((await moduleIn(root)).classPath).toMatchObject({
      jars: [{ path: join(repository, build(newer, '.jar')) }],
      missing: [],
    });
  });
});

describe('profiles', () => {
  const LIBRARIES = { 'a:1': '', 'a:2': '' };

  test('follow -P, -D and settings.xml', async () => {
    const { home, root } = machineWith(app(properties({ v: 1 }) + profile('extra', needs('a:${v}'))), LIBRARIES);
    expect(await jarsIn(root)).toBe('');
    writeFiles(home, {
      '.m2/settings.xml': tags({ settings: tags({ activeProfiles: tags({ activeProfile: 'extra' }) }) }),
    });
    expect(await jarsIn(root)).toBe('a:1');
    vi.stubEnv('MAVEN_ARGS', '-Dv=2');
    expect(await jarsIn(root)).toBe('a:2');
    vi.stubEnv('MAVEN_ARGS', '-P!extra');
    expect(await jarsIn(root)).toBe('');
  });

  test('follow the JDK, and are in doubt if there is none', async () => {
    const { home, root } = machineWith(app(profile('modern', needs('a:1'), tags({ jdk: '[11,)' }))), LIBRARIES);
    expect((await moduleIn(root)).classPath.doubts).toEqual([expect.stringContaining('profile modern')]);
    vi.stubEnv('JAVA_HOME', home);
    for (const [version, jars] of [
      ['1.8.0_402', ''],
      ['17.0.9', 'a:1'],
    ]) {
      writeFiles(home, { release: `JAVA_VERSION="${version}"` });
      expect(await jarsIn(root)).toBe(jars);
    }
  });
});

test('a part of a project has the POMs above it, up to the top of the Git repository', async () => {
  const { home, root } = machineWith(
    {
      'pom.xml': pomOf('root:1', modules('app') + manages('a:2')),
      'app/pom.xml': pomOf('app:1', parent('root:1', '..') + needs('a')),
      'app/src/App.java': '',
      'vendor/.git/HEAD': '',
    },
    { 'a:2': '' },
  );
  writeFiles(home, app(needs('a:2')));
  expect(await jarsIn(join(root, 'app/src'))).toBe('a:2');
  expect((await moduleIn(join(root, 'vendor'))).build).toBeUndefined();
});

describe('the cache', () => {
  test('follows the project and the repository', async () => {
    const { root, repository } = machineWith(app(needs('a:1')));
    expect(await jarsIn(root)).toBe('');
    install(repository, { 'a:1': '', 'a:2': '', 'b:1': '' });
    expect(await jarsIn(root)).toBe('a:1');
    install(repository, { 'a:1': needs('b:1') });
    expect(await jarsIn(root)).toBe('a:1 b:1');
    writeFiles(root, app(needs('a:[2,)')));
    expect(await jarsIn(root)).toBe('a:2');
    install(repository, { 'a:3': '' });
    expect(await jarsIn(root)).toBe('a:3');
    rmSync(join(repository, repositoryPath('a:3')));
    expect(await jarsIn(root)).toBe('');
  });

  test('may be damaged, deleted or impossible to write', async () => {
    const { root, cache } = machineWith(app(needs('a:1')), { 'a:1': '' });
    await jarsIn(root);
    const files = readdirSync(cache, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    expect(files.length).toBeGreaterThan(0);
    for (const { parentPath, name } of files) writeFileSync(join(parentPath, name), '\n{"jars":');
    expect(await jarsIn(root)).toBe('a:1');
    rmSync(cache, { recursive: true });
    writeFileSync(cache, '');
    expect(await jarsIn(root)).toBe('a:1');
  });
});

describe('odd POMs', () => {
  test('parents, BOMs, relocations and properties that lead to themselves come to an end', async () => {
    const { root } = machineWith(app(parent('p:1') + manages(imported('bom:1')) + needs('a:1', 'b:${v}')), {
      'p:1': AS_POM + parent('q:1') + properties({ v: '${w}${w}', w: '${v}${v}' }),
      'q:1': AS_POM + parent('p:1'),
      'bom:1': AS_POM + manages(imported('bom:1')),
      'a:1': tags({ distributionManagement: tags({ relocation: tags({ version: 1 }) }) }),
    });
    const { jars, missing } = (await moduleIn(root)).classPath;
    expect([namesOf(jars), namesOf(missing)]).toEqual(['a:1', expect.stringMatching(/\bb:$/)]);
  });

  test('a version does not take a secret from the environment', async () => {
    const { root } = machineWith(app(needs('a:${env.TOKEN}', 'b:${env.B_VERSION}')));
    vi.stubEnv('TOKEN', 'secret');
    vi.stubEnv('B_VERSION', '2');
    expect(namesOf((await moduleIn(root)).classPath.missing)).toBe('a: b:2');
  });

  test('a system dependency is read from its path', async () => {
    const system = (name) => `${name}:1 scope=system systemPath=\${project.basedir}/lib/${name}.jar`;
    const { root } = machineWith({ ...app(needs(system('a'), system('b'))), 'lib/a.jar': EMPTY_JAR });
    expect((await moduleIn(root)).classPath).toMatchObject({
      jars: [{ path: join(root, 'lib/a.jar') }],
      missing: [],
      doubts: [expect.stringContaining('<systemPath> of test.lens:b:1')],
    });
  });
});
