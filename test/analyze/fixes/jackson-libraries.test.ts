import { expect, test } from 'vitest';
import * as kotlin from '../scenarios/kotlin/parts';
import { client, GENERIC, template, templateWith } from '../scenarios/parts';
import { pom } from '../support/java-source';
import { analyzeFiles, applyFix, problemsOf } from '../support/workspace';

const app = (source) => `@SpringBootApplication class App {${source}\n}`;
const STRING_KEYS = 'template.setKeySerializer(RedisSerializer.string());';
const STORES_DATE = `static class Event implements Serializable { public LocalDateTime at; } ${client('redis.opsForValue().set("a", new Event()); return null;')}`;
const PLAIN = { 'App.java': app(template(STRING_KEYS)) };
const DATES = { 'App.java': app(template(STRING_KEYS) + STORES_DATE) };
const KOTLIN = { 'App.kt': app(kotlin.template('keySerializer = RedisSerializer.string()')) };
const bare = (options) => pom(options).replace('spring-boot-starter-json', 'spring-boot-starter-cache');
const DATABIND = 'jackson-databind com.fasterxml.jackson.core';

async function firstFix(files) {
  const [fix] = problemsOf(await analyzeFiles(files))[0].fixes;
  return { fix, after: applyFix(files, fix) };
}

test.each([
  ['no Jackson', PLAIN, bare(), ['com.fasterxml.jackson.core:jackson-databind']],
  ['a starter that brings it', DATES, bare({ libraries: ['spring-boot-starter-web'] }), []],
  ['a starter that only sounds so', PLAIN, bare({ libraries: ['fastjson com.alibaba 1.2.83'] }), [/:jackson-databind/]],
  ['a date', DATES, bare({ libraries: [DATABIND] }), [/:jackson-datatype-jsr310/]],
  ['Kotlin', KOTLIN, pom(), [/:jackson-module-kotlin/]],
  ['Jackson 2 on Boot 4', PLAIN, bare({ boot: '4.2.0', libraries: [DATABIND] }), [/^tools\.jackson\.core:/]],
  ['a parent that is not in the workspace', PLAIN, bare({ boot: 'x' }), [/:spring-boot-starter-json/]],
  [
    'an exclusion',
    PLAIN,
    bare({ libraries: ['spring-boot-starter-web'] }).replace(
      'starter-web</artifactId>',
      '$&<exclusions><exclusion><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-json</artifactId></exclusion></exclusions>',
    ),
    [/:jackson-databind/],
  ],
  [
    "JavaTimeModule's own fix",
    { 'App.java': app(templateWith(GENERIC) + STORES_DATE) },
    bare({ libraries: [DATABIND] }),
    [/jsr310/],
  ],
])('a POM with %s', async (_, sources, build, added) => {
  const { fix, after } = await firstFix({ ...sources, 'pom.xml': build });
  const found = [...after['pom.xml'].matchAll(/<groupId>(.*)<\/groupId>\n\s*<artifactId>(.*)</g)];
  expect(found.map(([, group, artifact]) => `${group}:${artifact}`)).toEqual(
    added.map((one) => expect.stringMatching(one)),
  );
  expect(/This fix adds .* to pom\.xml/.test(fix.note ?? '')).toBe(added.length > 0);
  expect(problemsOf(await analyzeFiles(after))).toEqual([]);
});

test.each([
  ['build.gradle', "implementation 'com.fasterxml.jackson.core:jackson-databind'"],
  ['build.gradle.kts', 'implementation("com.fasterxml.jackson.core:jackson-databind")'],
])('%s gets a line', async (name, line) => {
  const script = `plugins {\n\tid("org.springframework.boot") version "3.5.16"\n}\ndependencies {\n\timplementation("org.springframework.boot:spring-boot-starter-data-redis")\n}\n`;
  const { after } = await firstFix({ ...PLAIN, [name]: script });
  expect(after[name]).toBe(script.replace('dependencies {', `$&\n\t${line}`));
});

const unmanaged = (...libraries) =>
  `<project><artifactId>a</artifactId><dependencies>${['spring-data-redis org.springframework.data 3.5.4', ...libraries]
    .map((library) => library.split(' '))
    .map(
      ([name, group, version]) =>
        `<dependency><groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version></dependency>`,
    )
    .join('')}</dependencies></project>`;

test("without Spring Boot, a module takes databind's version, and without that JSON is not offered", async () => {
  const { after } = await firstFix({ ...DATES, 'pom.xml': unmanaged(`${DATABIND} 2.13.4.2`) });
  expect(after['pom.xml']).toMatch(/jsr310<\/artifactId>\s*<version>2\.13\.4</);
  expect(problemsOf(await analyzeFiles({ ...DATES, 'pom.xml': unmanaged() }))[0]).toMatchObject({
    fixes: [{ title: expect.stringContaining('JDK') }],
    message: expect.stringContaining('the build shows no Jackson'),
  });
});

test('hash values get the modules that values get', async () => {
  const { after } = await firstFix({ ...DATES, 'pom.xml': pom() });
  expect(after['App.java'].match(/set\w+(?=\(.*JavaTimeModule)/g)).toEqual([
    'setValueSerializer',
    'setHashValueSerializer',
  ]);
});
