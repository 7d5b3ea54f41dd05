import { createHash } from 'node:crypto';
import { utimesSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { isBuildFile } from '../../../src/analyze/project/build-file';
import { readGradleBuilds } from '../../../src/analyze/project/gradle';
import { resolveClassPaths } from '../../../src/workspace/class-path/class-paths';
import { compareVersions } from '../../../src/workspace/class-path/gradle/versions';
import { writeFiles } from '../../support/project-files';
import { scratchFolder } from '../../support/scratch';

const tags = (coordinates) =>
  coordinates
    .split(':')
    .map(
      (part, index) =>
        `<${['groupId', 'artifactId', 'version'][index]}>${part}</${['groupId', 'artifactId', 'version'][index]}>`,
    )
    .join('');
const needs = (...all) =>
  `<dependencies>${all
    .map((one) => [one].flat())
    .map(([library, more = '']) => `<dependency>${tags(library)}${more}</dependency>`)
    .join('')}</dependencies>`;
const manages = (...all) => `<packaging>pom</packaging><dependencyManagement>${needs(...all)}</dependencyManagement>`;
const without = (library) => `<exclusions><exclusion>${tags(library)}</exclusion></exclusions>`;

/** A file in the place that Gradle's cache gives it. */
function cached(coordinates, name, text = name) {
  const digest = createHash('sha1').update(text).digest('hex');
  return { [`home/caches/modules-2/files-2.1/${coordinates.replaceAll(':', '/')}/${digest}/${name}`]: text };
}

function published(coordinates, body = '', variants = undefined) {
  const name = coordinates.split(':').slice(1).join('-');
  return {
    ...cached(coordinates, `${name}.pom`, `<project>${tags(coordinates)}${body}</project>`),
    ...(!body.includes('<packaging>pom') && cached(coordinates, `${name}.jar`)),
    ...(variants && cached(coordinates, `${name}.module`, JSON.stringify({ variants }))),
  };
}

const variant = (usage, more, attributes = {}) => ({
  attributes: { 'org.gradle.usage': usage, ...attributes },
  ...more,
});

const CACHE = {
  ...published('g:core:1', needs('g:old:1')),
  ...published('g:core:2'),
  ...published('g:core:3'),
  ...published('g:old:1'),
  ...published('g:log:1'),
  ...published(
    'g:starter:1',
    needs(
      'g:core:2',
      ['g:log:1', '<scope>runtime</scope>'],
      ['g:no:1', '<optional>true</optional>'],
      ['g:no:2', '<scope>provided</scope>'],
    ),
  ),
  ...published('g:quiet:1', needs(['g:starter:1', without('g:log')])),
  ...published('g:ranged:1', needs('g:core:[1,3)')),
  ...published('g:early:1', needs('g:core:0.9')),
  ...published(
    'g:moved:1',
    `<distributionManagement><relocation>${tags('g:log')}</relocation></distributionManagement>`,
  ),
  ...published('g:low:1', manages('g:core:1')),
  ...published('g:high:1', manages('g:core:3')),
  ...published(
    'org.springframework.boot:spring-boot-dependencies:3.0.0',
    `<properties><core.version>1</core.version></properties>${manages('g:core:${core.version}', 'g:starter:1')}`,
  ),
  ...published('org.jetbrains.kotlin:kotlin-stdlib:2.0.0'),
  ...published('g:io:1', '', [
    variant('kotlin-runtime', {}, { 'org.jetbrains.kotlin.platform.type': 'js' }),
    variant('java-api', {}),
    variant('java-runtime', { 'available-at': { group: 'g', module: 'io-jvm', version: '1' } }),
  ]),
  ...published('g:io-jvm:1', '<packaging>pom</packaging>', [
    variant('java-runtime', {
      dependencies: [
        { group: 'g', module: 'high', version: { requires: '1' }, attributes: { 'org.gradle.category': 'platform' } },
      ],
      files: [{ name: 'renamed.jar', url: 'io-jvm-1.jar' }],
    }),
  ]),
  ...cached('g:io-jvm:1', 'renamed.jar'),
  ...published('g:common:1', '', [{ dependencies: [{ group: 'g', module: 'log', version: { requires: '1' } }] }]),
  ...cached('g:log:1', 'log-1-jakarta.jar'),
};

/** The class path of the root project. `outside` are on the disk, and not in the workspace. */
async function classPathOf(script, files = {}, outside = {}, prepare = () => {}) {
  const folder = scratchFolder();
  const all = { 'build.gradle': script, ...files };
  writeFiles(folder, { ...CACHE, ...all, ...outside });
  prepare(folder);
  const texts = new Map(
    Object.entries(all).flatMap(([name, text]) => (isBuildFile(basename(name)) ? [[join(folder, name), text]] : [])),
  );
  const builds = readGradleBuilds(texts, { declaring: () => [], text: () => undefined });
  const environment = { GRADLE_USER_HOME: join(folder, 'home'), REDIS_LENS_MAVEN_REPOSITORY: join(folder, 'm2') };
  const { classPaths } = await resolveClassPaths(
    { builds, texts, wanted: [join(folder, 'build.gradle')] },
    environment,
  );
  const classPath = classPaths.get(folder);
  return {
    ...classPath,
    names: classPath.jars
      .map(({ path }) => basename(path, '.jar'))
      .sort()
      .join(' '),
  };
}

const uses = (...lines) => `dependencies {\n${lines.map((line) => `implementation ${line}`).join('\n')}\n}\n`;
const BOOT = "plugins { id 'org.springframework.boot' version '3.0.0'; id 'io.spring.dependency-management' }\n";
const STARTER = "'g:starter:1'";
const WITH_CORE_1 = 'core-1 log-1 old-1 starter-1';
const WITH_CORE_2 = 'core-2 log-1 starter-1';
const WITH_CORE_3 = 'core-3 log-1 starter-1';
const strategy = (text) => `configurations.all { resolutionStrategy.${text} }\n`;
const LIBRARY = { 'settings.gradle': "include 'lib'" };

test.each([
  ['the highest version wins, and the loser takes its libraries with it', uses("'g:core:1'", STARTER), WITH_CORE_2],
  ['a version that loses need not be in the cache', uses("'g:early:1'", STARTER), 'core-2 early-1 log-1 starter-1'],
  ['strictly lowers a version', uses(STARTER, "('g:core') { version { strictly '1' } }"), WITH_CORE_1],
  ['two exclamation marks mean strictly', uses(STARTER, "'g:core:1!!'"), WITH_CORE_1],
  ['prefer gives way', uses(STARTER, "('g:core') { version { prefer '3' } }"), WITH_CORE_2],
  ['force lowers a version', strategy("force 'g:core:1'") + uses(STARTER), WITH_CORE_1],
  ['a platform raises a version', uses(STARTER, "platform('g:high:1')"), WITH_CORE_3],
  ['a platform lowers none', uses(STARTER, "platform('g:low:1')"), WITH_CORE_2],
  ['an enforced platform does', uses(STARTER, "enforcedPlatform('g:low:1')"), WITH_CORE_1],
  ['a range is content with a version inside it', uses("'g:ranged:1'", "'g:core:1'"), 'core-1 old-1 ranged-1'],
  ['a range alone takes its highest version', uses("'g:ranged:1'"), 'core-2 ranged-1'],
  ['an exclusion holds on its own path', uses("'g:quiet:1'"), 'core-2 quiet-1 starter-1'],
  [
    'another path undoes an exclusion',
    uses("('g:starter:1') { exclude module: 'core' }", "'g:quiet:1'"),
    'core-2 log-1 quiet-1 starter-1',
  ],
  [
    'a configuration excludes on every path',
    `configurations { all*.exclude module: 'log' }\n${uses(STARTER, "'g:log:1'")}`,
    'core-2 starter-1',
  ],
  [
    'a dependency may not be transitive',
    uses("('g:starter:1') { transitive = false }", "'g:core:1@jar'"),
    'core-1 starter-1',
  ],
  ['a library may have moved', uses("'g:moved:1'"), 'log-1'],
  ['a variant with no attributes fits', uses("'g:common:1'"), 'log-1'],
  ['a classifier names another jar', uses("'g:log:1:jakarta'"), 'log-1-jakarta'],
  ['a module file wins over the POM', uses("'g:io:1'", "'g:core:2'"), 'core-3 renamed'],
  [
    'one module replaces another',
    `${uses(STARTER, "'g:old:1'")}dependencies { modules { module('g:log') { replacedBy 'g:old' } } }`,
    'core-2 old-1 starter-1',
  ],
  [
    'compileOnly counts, and tests do not',
    "dependencies { compileOnly 'g:starter:1'; runtimeOnly 'g:old:1'; testImplementation 'g:no:1' }",
    'core-2 old-1 starter-1',
  ],
  [
    "Kotlin's plug-in adds its library",
    "plugins { id 'org.jetbrains.kotlin.jvm' version '2.0.0' }",
    'kotlin-stdlib-2.0.0',
  ],
  ["Boot's BOM lowers a version", BOOT + uses("'g:starter'"), WITH_CORE_1],
  ["a direct dependency wins over Boot's BOM", BOOT + uses("'g:starter'", "'g:core:3'"), WITH_CORE_3],
  ["a property overrides that of Boot's BOM", `${BOOT}ext['core.version'] = '3'\n${uses("'g:starter'")}`, WITH_CORE_3],
  [
    'a later BOM wins',
    `${BOOT}dependencyManagement { imports { mavenBom 'g:high:1' } }\n${uses("'g:starter'")}`,
    WITH_CORE_3,
  ],
  ["Boot's BOM wins over force", BOOT + strategy("force 'g:core:3'") + uses("'g:starter'"), WITH_CORE_1],
  [
    "eachDependency wins over Boot's BOM",
    BOOT + strategy("eachDependency { if (it.requested.name == 'core') it.useVersion '3' }") + uses("'g:starter'"),
    WITH_CORE_3,
  ],
  [
    "a version may be a property of Boot's BOM",
    BOOT + uses(`"g:log:\${dependencyManagement.importedProperties['core.version']}"`),
    'log-1',
  ],
  [
    'a lock file settles a dynamic version',
    uses("'g:core:+'"),
    'core-2',
    { 'gradle.lockfile': 'g:core:2=compileClasspath,runtimeClasspath\n' },
  ],
  [
    'a folder of jars counts',
    uses("fileTree(dir: 'libs', include: ['*.jar'])"),
    'own-1.0',
    { 'libs/own-1.0.jar': '', 'libs/a.txt': '' },
  ],
  [
    'a project passes on what it runs with',
    uses("project(':lib')"),
    WITH_CORE_2,
    {
      ...LIBRARY,
      'lib/build.gradle': `${uses(STARTER)}dependencies { compileOnly 'g:old:1'; developmentOnly 'g:core:3' }`,
    },
  ],
  [
    'a project may be a platform',
    uses("platform(project(':lib'))", STARTER),
    WITH_CORE_3,
    { ...LIBRARY, 'lib/build.gradle': "plugins { id 'java-platform' }\ndependencies { api platform('g:high:1') }" },
  ],
])('%s', async (_, script, names, files = {}) => {
  expect(await classPathOf(script, files)).toMatchObject({ names, missing: [], doubts: [] });
});

test('with dependency management, only the first path to a library counts for its exclusions', async () => {
  const script = uses("'g:quiet:1'", "'g:far:1'");
  const files = published('g:far:1', needs('g:starter:1'));
  expect((await classPathOf(script, files)).names).toContain('log-1');
  expect((await classPathOf(BOOT + script, files)).names).toBe('core-1 far-1 old-1 quiet-1 starter-1');
});

test("Maven's local repository counts only if the build names it", async () => {
  const files = {
    'm2/g/own/1/own-1.pom': `<project>${tags('g:own:1')}${needs('g:log:1')}</project>`,
    'm2/g/own/1/own-1.jar': '',
    gradlew: '',
  };
  expect((await classPathOf(`repositories { mavenLocal() }\n${uses("'g:own:1'")}`, files)).names).toBe('log-1 own-1');
  expect(await classPathOf(uses("'g:own:1'"), files)).toMatchObject({
    names: '',
    missing: [{ group: 'g', artifact: 'own', version: '1' }],
    fetchCommand: expect.stringMatching(/gradlew assemble$/),
  });
});

test('a BOM that is missing is named, with the libraries that have no version without it', async () => {
  const { missing } = await classPathOf(BOOT.replace('3.0.0', '3.9.9') + uses("'g:starter'"));
  expect(missing.map(({ artifact, version }) => `${artifact}:${version}`)).toEqual([
    'spring-boot-dependencies:3.9.9',
    'starter:',
  ]);
});

test('a missing library has the version to which its missing starter raises it', async () => {
  const { missing } = await classPathOf(uses("'g:lost:1'", "'g:lost-starter:2'"));
  expect(missing.map(({ version }) => version)).toEqual(['2', '2']);
});

test.each(['a', 'b'])('of two builds of a snapshot, the newer is taken: %s', async (newer) => {
  const jar = (build) => cached('g:own:1-SNAPSHOT', 'own-1-SNAPSHOT.jar', build);
  const [path] = Object.keys(jar(newer));
  const files = { ...published('g:own:1-SNAPSHOT'), ...jar('a'), ...jar('b') };
  const touch = (folder) => utimesSync(join(folder, path), new Date(), new Date(Date.now() + 60_000));
  const { jars } = await classPathOf(uses("'g:own:1-SNAPSHOT'"), files, {}, touch);
  expect(jars.map((one) => one.path)).toEqual([expect.stringContaining(join(path))]);
});

test.each([
  ['a dynamic version', uses("'g:core:+'"), 'may use a newer version', {}, {}],
  [
    'a rule that cannot be followed',
    strategy('eachDependency { if (isNew(it)) it.useVersion "3" }') + uses("'g:core:2'"),
    'Line 1',
    {},
    {},
  ],
  [
    'a doubt of another project',
    uses("project(':lib')"),
    'Line 2',
    { ...LIBRARY, 'lib/build.gradle': uses('pick()') },
    {},
  ],
  [
    'a project outside the workspace',
    uses("project(':lib')"),
    'outside the workspace',
    LIBRARY,
    { 'lib/build.gradle': uses(STARTER) },
  ],
  [
    'a damaged POM',
    uses("'g:bad:1'"),
    'not well-formed',
    { ...published('g:bad:1', '<'), ...cached('g:bad:1', 'bad-1.module', '{') },
    {},
  ],
])('%s is a doubt', async (_, script, doubt, files, outside) => {
  expect((await classPathOf(script, files, outside)).doubts).toEqual([expect.stringContaining(doubt)]);
});

test("versions are in Gradle's order", () => {
  const ordered = [
    '1.0-dev',
    '1.0-M1',
    '1.0-beta',
    '1.0-rc1',
    '1.0-SNAPSHOT',
    '1.0.Final',
    '1.0.RELEASE',
    '1.0',
    '1.0.0',
    '1.9',
    '1.10',
  ];
  expect(ordered.toReversed().sort(compareVersions)).toEqual(ordered);
});
