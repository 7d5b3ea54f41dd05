import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const MATRIX = readFileSync('test/fixtures/matrix.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

/** What a real serializer wrote for one of the matrix's values. */
export const written = (writer, value) =>
  Buffer.from(MATRIX.find((row) => row.writer === writer && row.value === value).hex, 'hex');

/** The class of `written('jdk', 'object')`, as it is but for its serialVersionUID. */
export const userClass = (uid) =>
  readFileSync('test/spring/matrix/src/main/java/com/example/User.java', 'utf8').replace(
    /serialVersionUID = -?\d+L/,
    `serialVersionUID = ${uid}L`,
  );

/** A Boot application with String keys and JDK values. `calls` are the statements of a method that has `redis` and `id`. */
export function application(folder, calls, { uid, dependsOn = [], serializer = 'java' } = {}) {
  const dependency = (group, name) =>
    `<dependency><groupId>${group}</groupId><artifactId>${name}</artifactId></dependency>`;
  const files = {
    'pom.xml': `<project>
      <parent><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId><version>3.5.0</version></parent>
      <groupId>com.example</groupId><artifactId>${folder}</artifactId>
      <dependencies>${dependency('org.springframework.boot', 'spring-boot-starter-data-redis')}
      ${dependsOn.map((name) => dependency('com.example', name)).join('')}</dependencies></project>`,
    'src/main/java/com/example/App.java': `package com.example;
      import org.springframework.data.redis.core.RedisTemplate;
      import org.springframework.data.redis.serializer.RedisSerializer;
      @org.springframework.boot.autoconfigure.SpringBootApplication
      public class App {
        @org.springframework.context.annotation.Bean
        RedisTemplate<String, Object> redisTemplate(org.springframework.data.redis.connection.RedisConnectionFactory factory) {
          RedisTemplate<String, Object> template = new RedisTemplate<>();
          template.setConnectionFactory(factory);
          template.setKeySerializer(RedisSerializer.string());
          template.setHashKeySerializer(RedisSerializer.string());
          template.setValueSerializer(RedisSerializer.${serializer}());
          template.setHashValueSerializer(RedisSerializer.${serializer}());
          return template;
        }
      }`,
    'src/main/java/com/example/Store.java': `package com.example;
      @org.springframework.stereotype.Service
      class Store {
        @org.springframework.beans.factory.annotation.Autowired
        org.springframework.data.redis.core.RedisTemplate<String, Object> redis;
        ${calls.map((call, at) => `void call${at}(long id) { ${call}; }`).join('\n')}
      }`,
    ...(uid !== undefined && { 'src/main/java/com/example/User.java': userClass(uid) }),
  };
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));
}

export function writeFiles(root, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
}
