import { basename, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readGradleBuilds } from '../../../src/analyze/project/gradle';
import { indexOf, pathOf } from '../support/workspace';

async function appIn(files) {
  const { project } = await indexOf({ 'settings.gradle': "include 'app'", ...files });
  return project.modules.of(pathOf('app/src/A.java'));
}

const doubtsOf = ({ build }) => build.gradle.views.runtimeClasspath.doubts;
const groovy = (line, before = '') => ({ 'app/build.gradle': `${before}\ndependencies {\n  ${line}\n}` });
const kotlin = (line, before = '') => ({ 'app/build.gradle.kts': `${before}\ndependencies {\n  ${line}\n}` });
const root = (text) => ({ 'build.gradle': text });
const catalog = (text) => ({ 'gradle/libs.versions.toml': text });
const R = 'org.redisson:redisson';
const STARTER = `implementation '${R}-spring-boot-starter:3.30.0'`;
const BY_NAME = `implementation "${R}:$v"`;

test.each(
  Object.entries({
    'a property above one that is commented out': {
      'gradle.properties': 'v=3.17.7\n#v=3.30.0\n!v=3.1.0',
      ...groovy(BY_NAME),
    },
    "the module's own properties": {
      'gradle.properties': 'v=3.1.0',
      'app/gradle.properties': 'v : 3.17.7',
      ...groovy(BY_NAME),
    },
    'a property that the root overrides only for itself': {
      'gradle.properties': 'v=3.17.7',
      ...root("ext.v = '3.1.0'"),
      ...groovy(BY_NAME),
    },
    'a script with comments': groovy(
      `/* api '${R}:3.1.0' */ api '${R}:3.17.7' // api '${R}:3.2.0'`,
      "def url = 'http://a/*'",
    ),
    'rootProject.ext': {
      ...root("ext.v = '3.17.7'"),
      ...groovy(`api "${R}:\${rootProject.ext.v}"`, "ext.v = '3.1.0'"),
    },
    'a map': {
      ...root("ext { versions = [jedis: '4.0.0',\n redisson: '3.17.7'] }"),
      ...groovy(`api "${R}:\${versions.redisson}"`),
    },
    'a list in a map': {
      ...root(`ext.libraries = [redis: ['a:b:1', "${R}:3.17.7"]]`),
      ...groovy("api libraries['redis']"),
    },
    'a sum of texts': groovy(`api '${R}:' + v`, "String v = '3.17.7'"),
    'a variable that is set twice': groovy(BY_NAME, "def v = '3.1.0'\nv = '3.17.7'"),
    'named arguments': groovy(
      "api group: 'org.redisson',\n name: 'redisson', version: v",
      "ext { set('v', '3.17.7') }",
    ),
    'a fallback for a property': groovy(BY_NAME, "def v = findProperty('other') ?: '3.17.7'"),
    'a condition': groovy(`if (hasProperty('new')) api '${R}:3.30.0'\n else api '${R}:3.17.7'`),
    'a loop': groovy(`['a', 'redisson'].each { name -> api "org.redisson:$name:3.17.7" }`),
    'a function': groovy('api redisson("3.17.7")', `def redisson(String v) { return "${R}:$v" }`),
    'an applied script': {
      'gradle/v.gradle': "ext.v = '3.17.7'",
      ...groovy(BY_NAME, "apply from: rootProject.file('gradle/v.gradle')"),
    },
    subprojects: root(`subprojects { if (name == 'app') { dependencies { api '${R}:3.17.7' } } }`),
    'chosen projects': root(
      `configure(subprojects.findAll { it.path.startsWith(':a') }) { dependencies { api '${R}:3.17.7' } }`,
    ),
    'a block that waits for a plug-in': {
      ...root(`subprojects { plugins.withId('java') { dependencies { api '${R}:3.17.7' } } }`),
      'app/build.gradle': "plugins { id 'java-library' }",
    },
    'a project that the settings rename': {
      'settings.gradle':
        "include 'x'\nproject(':x').projectDir = file('app')\nrootProject.children.each { it.name = \"shop-$it.name\" }",
      ...root(`project(':shop-x') { dependencies { api '${R}:3.17.7' } }`),
    },
    'a direct dependency after a starter': groovy(
      `${STARTER}\n api '${R}:3.17.7'`,
      "apply plugin: 'io.spring.dependency-management'",
    ),
    'a starter that is higher, with no dependency management': groovy(
      `api '${R}:3.1.0'\n api '${R}-spring-boot-starter:3.17.7'`,
    ),
    'a direct dependency that is higher': groovy(`api '${R}-spring-boot-starter:3.1.0'\n api '${R}:3.17.7'`),
    strictly: groovy(`${STARTER}\n api('${R}') { version { strictly '3.17.7' } }`),
    force: groovy(`api '${R}:3.30.0'`, `configurations.all { resolutionStrategy.force '${R}:3.17.7' }`),
    'a constraint': groovy(`api '${R}'\n constraints { api '${R}:3.17.7' }`),
    dependencyManagement: groovy(
      STARTER,
      `apply plugin: 'io.spring.dependency-management'\ndependencyManagement { dependencies { dependency '${R}:3.17.7' } }`,
    ),
    'no dependency of tests or of the build': groovy(
      `testImplementation(\n'${R}:3.1.0')\n api '${R}:3.17.7'`,
      `buildscript { dependencies { classpath '${R}:3.2.0' } }`,
    ),
    "a catalog's strictly": {
      ...catalog(`[libraries]\nredisson = { module = "${R}", version = { strictly = "3.17.7" } }`),
      ...groovy('api libs.redisson'),
    },
    "a catalog's bundle": {
      ...catalog(
        `[versions]\nr = { strictly = "3.17.7" }\n[libraries]\nr-core = { group = "org.redisson", name = "redisson", version.ref = "r" }\n[bundles]\nredis = ["r-core"]`,
      ),
      ...kotlin('api(libs.bundles.redis)'),
    },
    "a catalog's version": {
      ...catalog('[versions]\nr-core = "3.17.7"'),
      ...kotlin(`api("${R}:\${libs.versions.r.core.get()}")`),
    },
    'a Kotlin delegate': {
      'gradle.properties': 'v=3.17.7',
      ...kotlin('api("org.redisson", "redisson", v)', 'val v: String by project'),
    },
    "Kotlin's extra": {
      'build.gradle.kts': 'val v by extra("3.17.7")',
      ...kotlin(`api("${R}:\${rootProject.extra["v"] as String}")`),
    },
    "Kotlin's when": kotlin(
      `"api"("${R}:$v")`,
      'val v = when (name) {\n "a", "b" -> "3.1.0"\n "app" -> "3.17.7"\n else -> "3.2.0"\n}',
    ),
    'a function of buildSrc': {
      'buildSrc/src/main/kotlin/Redis.kt': `package tools\nobject Libs { object Redis { const val V = "3.17.7" } }\nfun DependencyHandler.redis() { add("api", "${R}:\${Libs.Redis.V}") }`,
      ...kotlin('redis()'),
    },
    'a convention script': {
      'buildSrc/src/main/kotlin/shop/redis.gradle.kts': `package shop\ndependencies { api("${R}:3.17.7") }`,
      'app/build.gradle.kts': 'plugins { id("shop.redis") }',
    },
    'a script with tasks that cannot be read': groovy(
      `api '${R}:3.17.7'`,
      "task a(type: Copy) { group 'x'\n switch (b) { case 1: c++ }\n filter { it =~ /'{/ } }",
    ),
  }),
)("finds Redisson's version in %s", async (_, files) => {
  const app = await appIn(files);
  expect(app.versions.redisson).toEqual([3, 17, 7]);
  expect(doubtsOf(app)).toEqual([]);
});

test.each(
  Object.entries({
    'an environment variable': groovy(BY_NAME, "def v = System.getenv('V') ?: '3.17.7'"),
    'a condition that is not known': groovy(`if (System.getenv('A')) api '${R}:3.17.7'`),
    'a variable that may have changed': groovy(BY_NAME, "def v = '3.17.7'; if (file('a').exists()) v = '3.1.0'"),
    'a block that may have returned': groovy(`if (isOld()) return; api '${R}:3.17.7'`),
    'a statement that is not understood': groovy(`switch (a) { case 1: api '${R}:3.17.7' }`),
    'a project that the build lacks': groovy("api project(':other')"),
  }),
)('names the line of %s, and takes no version from it', async (_, files) => {
  const app = await appIn(files);
  expect(app.versions.redisson).toBeUndefined();
  expect(doubtsOf(app)).toEqual([expect.stringContaining(`Line 3 of ${pathOf('app/build.gradle')} may change`)]);
});

test.each([
  ["apply from: 'https://example.com/a.gradle'", 'Line 1'],
  ['configurations.all { resolutionStrategy.dependencySubstitution { } }', 'Line 1'],
  ['Tools.addRedis(project)', 'Line 1'],
  ["plugins { id 'com.example.redis' }", 'plug-in com.example.redis may add'],
  ["plugins { id 'shop-conventions' }", 'plug-in shop-conventions may add'],
  ["apply from: 'build.gradle'", 'too many steps'],
  ['def a(n) { a(n) + a(n) }\na(1)', 'too many steps'],
])('doubts %s', async (script, doubt) => {
  expect(doubtsOf(await appIn({ 'app/build.gradle': script }))).toEqual([expect.stringContaining(doubt)]);
});

test('what is for projects that are not known casts a doubt on each, and gives none a library', async () => {
  const app = await appIn({
    ...root(`configure(pick()) { dependencies { api '${R}:3.17.7' } }`),
    'app/build.gradle': '',
  });
  expect(app.libraries).toEqual([]);
  expect(doubtsOf(app)).toHaveLength(1);
});

test('a doubt about tests is none about the application', async () => {
  expect(doubtsOf(await appIn(groovy('testImplementation "a:b:${System.getenv("V")}"')))).toEqual([]);
});

test('no mix of the words of a script is an error', () => {
  const words =
    `dependencies configurations all ext subprojects project api apply from plugins id version if else for in when def val
    fun object return by extra it each add force constraints libs platform include { } { } ( ) ( ) [ ] , : = . . + ?: -> << ; @ < > " ' \${ / 1
    'a:b:1' "$a" ':app' null`.split(/\s+/);
  const script = fc
    .array(fc.constantFrom(...words, '\n'), { maxLength: 40, size: 'max' })
    .map((some) => some.join(' '));
  fc.assert(
    fc.property(script, fc.constantFrom('build.gradle', 'build.gradle.kts', 'settings.gradle'), (text, name) => {
      const texts = new Map(
        [
          [name === 'settings.gradle' ? 'build.gradle' : name, ''],
          [name, text],
        ].map(([file, body]) => [join(pathOf('.'), file), body]),
      );
      const builds = readGradleBuilds(texts, { declaring: () => [], text: () => undefined });
      expect(basename(builds[0].file)).toMatch(/^build\.gradle/);
    }),
    { seed: 1, numRuns: 300 },
  );
});
