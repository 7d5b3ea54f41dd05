// The scenarios share a class path that has every library. Here each project has only what its own POM names.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startRedis } from '../../scripts/lib/redis-server.mjs';
import * as kotlin from '../analyze/scenarios/kotlin/parts';
import { client, template } from '../analyze/scenarios/parts';
import { pom } from '../analyze/support/java-source';
import { analyzeFiles, applyFix, problemsOf } from '../analyze/support/workspace';
import { buildJava } from '../support/maven';
import { scratchFolder } from '../support/scratch';
import { QUICK_START } from './scenario-judge';

const MAIN = `package app;
public class Main {
    public static void main(String[] args) throws Exception {
        try (var context = org.springframework.boot.SpringApplication.run(Class.forName("app.App"), args)) {
            System.out.println("RESULT " + context.getBean(java.util.concurrent.Callable.class).call());
        }
    }
}`;

// The hash is reached by reflection, as code that is written after the fix would be unseen by it.
const JAVA = {
  'src/main/java/app/App.java': `@SpringBootApplication public class App {
    ${template('template.setKeySerializer(RedisSerializer.string());')}
    public static class Event implements Serializable { public LocalDateTime at = LocalDateTime.of(2024, 5, 6, 7, 8); }
    ${client(`redis.opsForValue().set("event:1", new Event());
      Event read = (Event) redis.opsForValue().get("event:1");
      var forHashes = (RedisSerializer<Object>) RedisTemplate.class.getMethod("getHashValueSerializer").invoke(redis);
      return read.at + " " + (char) forHashes.serialize(read)[0];`)}
  }`,
};

const KOTLIN = {
  'src/main/java/app/App.kt': `@SpringBootApplication class App {
    ${kotlin.template('keySerializer = RedisSerializer.string()')}
    data class Event(val at: LocalDateTime) : Serializable
    ${kotlin.roundTrip('Event(LocalDateTime.of(2024, 5, 6, 7, 8))', 'Event', '"${read.at} " + (redis.hashValueSerializer as RedisSerializer<Any>).serialize(read)!![0].toInt().toChar()')}
  }`,
};

const KOTLIN_BUILD = `<build><plugins><plugin><groupId>org.jetbrains.kotlin</groupId><artifactId>kotlin-maven-plugin</artifactId>
  <configuration><compilerPlugins><plugin>spring</plugin></compilerPlugins></configuration>
  <dependencies><dependency><groupId>org.jetbrains.kotlin</groupId><artifactId>kotlin-maven-allopen</artifactId><version>\${kotlin.version}</version></dependency></dependencies>
</plugin></plugins></build>`;

let redis;
beforeAll(async () => void (redis = await startRedis()));
afterAll(() => redis?.stop());

test.each([
  ['Java', '3.5.16', JAVA],
  ['Java', '4.2.0', JAVA],
  ['Kotlin', '3.5.16', KOTLIN],
])('a %s project on Spring Boot %s without Jackson builds and runs after the fix', async (_, boot, sources) => {
  const isKotlin = sources === KOTLIN;
  const build = pom({
    boot,
    libraries: isKotlin ? ['kotlin-stdlib org.jetbrains.kotlin', 'kotlin-reflect org.jetbrains.kotlin'] : [],
  })
    .replace('spring-boot-starter-json', 'spring-boot-starter')
    .replace('<project>', '$&<modelVersion>4.0.0</modelVersion>')
    .replace('</project>', `${isKotlin ? KOTLIN_BUILD : ''}$&`);
  const files = { ...sources, 'src/main/java/app/Main.java': MAIN, 'pom.xml': build };
  const { fixes } = problemsOf(await analyzeFiles(files))[0];
  const fixed = applyFix(
    files,
    fixes.find(({ title }) => title === 'Set the missing serializers'),
  );

  const folder = scratchFolder();
  for (const [name, text] of Object.entries(fixed)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const settings = [`--spring.data.redis.port=${redis.port}`, '--spring.data.redis.host=127.0.0.1'];
  expect(buildJava(folder).java('app.Main', settings, QUICK_START)).toContain('RESULT 2024-05-06T07:08 {');
});
