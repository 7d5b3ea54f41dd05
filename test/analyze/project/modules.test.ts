import { expect, test } from 'vitest';
import { pom } from '../support/java-source';
import { analyzeFiles } from '../support/workspace';

const CONFIG =
  '@Configuration class Config { @Bean RedisTemplate t() { var t = new RedisTemplate(); t.setValueSerializer(RedisSerializer.json()); return t; } }';
const BOM =
  '<dependencyManagement><dependencies><dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-dependencies</artifactId><version>${v}</version></dependency></dependencies></dependencyManagement>';

// What RedisSerializer.json() does differs between 2.6, 2.7.0, 3 and 4, so it shows which version was read.
async function jsonOf(files) {
  const { definitions } = await analyzeFiles({ ...files, 'app/src/Config.java': CONFIG });
  const { library, typing } = definitions[0].slots.value.json;
  return `${library} ${typing}`;
}

test.each([
  ['a Maven parent', { 'pom.xml': pom({ boot: '2.6.15' }) }, 'jackson2 NON_FINAL'],
  [
    'a Gradle property that a script looks up',
    {
      'gradle.properties': 'redisVersion=2.7.0',
      'app/build.gradle.kts':
        'dependencies { api("org.springframework.data:spring-data-redis:${property("redisVersion")}") }',
    },
    'jackson2 EVERYTHING',
  ],
  ...[
    'dependencies { api("org.springframework.boot:spring-boot-starter:${Versions.boot}") }',
    'plugins { id("org.springframework.boot") version Versions.boot }',
  ].map((script) => [
    `a constant of buildSrc in ${script.split(' ')[0]}`,
    {
      'settings.gradle.kts': 'include("app")',
      'buildSrc/src/Versions.kt': 'object Versions { const val boot = "2.6.15" }',
      'app/build.gradle.kts': script,
    },
    'jackson2 NON_FINAL',
  ]),
  ['a release with a suffix', { 'pom.xml': pom({ boot: '2.3.12.RELEASE' }) }, 'jackson2 NON_FINAL'],
  [
    "Spring Data Redis's own version",
    { 'pom.xml': pom({ libraries: ['spring-data-redis org.springframework.data 2.7.0'] }) },
    'jackson2 EVERYTHING',
  ],
  [
    "a BOM and a property in the module's parent",
    {
      'pom.xml': `<project><artifactId>root</artifactId><properties><v>4.0.1</v></properties>${BOM}</project>`,
      'app/pom.xml': '<project><parent><artifactId>root</artifactId></parent><artifactId>app</artifactId></project>',
    },
    'jackson3 spring',
  ],
  [
    'a Groovy plug-in',
    {
      'build.gradle':
        "plugins {\n // id 'org.springframework.boot' version '2.0.0'\n id 'org.springframework.boot' version '4.0.0'\n}",
    },
    'jackson3 spring',
  ],
  [
    'a script that is applied',
    {
      'gradle.properties': 'redisVersion=2.7.0',
      'gradle/core.gradle': 'dependencies { api "org.springframework.data:spring-data-redis:${redisVersion}" }',
      'app/build.gradle': 'apply from: "$rootDir/gradle/core.gradle"',
    },
    'jackson2 EVERYTHING',
  ],
  [
    "the module's block in the root script",
    {
      'build.gradle': ['other:2.5.0', 'app:2.7.0']
        .map((entry) => entry.split(':'))
        .map(
          ([name, version]) =>
            `project(':${name}') {\n  dependencies { api 'org.springframework.data:spring-data-redis:${version}' }\n}`,
        )
        .join('\n'),
    },
    'jackson2 EVERYTHING',
  ],
  [
    'gradle.properties',
    { 'gradle.properties': 'springBootVersion=2.5.0', 'app/build.gradle.kts': '' },
    'jackson2 NON_FINAL',
  ],
  [
    'a version catalog',
    {
      'gradle/libs.versions.toml':
        '[versions]\nboot = "4.1.0"\n[plugins]\nboot = { id = "org.springframework.boot", version.ref = "boot" }',
      'app/build.gradle.kts': 'plugins { alias(libs.plugins.boot) }',
    },
    'jackson3 spring',
  ],
  [
    'broken build files',
    { 'pom.xml': '<project><', 'gradle/libs.versions.toml': '[', 'application.yml': 'a: [*b' },
    'jackson2 spring',
  ],
])('reads the version from %s', async (_, files, expected) => {
  expect(await jsonOf(files)).toBe(expected);
});
