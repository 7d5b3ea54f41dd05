import { expect, test } from 'vitest';
import { analyzeFiles, applyFix, problemsOf } from '../support/workspace';

const java = (field) => ({
  'A.java': `@Service class A {
    @Autowired StringRedisTemplate redis;
    void save(long id) { redis.opsForHash().put("a", ${field}, "b"); }
  }`,
});
const kotlin = (field) => ({
  'A.kt': `@Service class A(val redis: StringRedisTemplate) {
    fun next(): Long = 1
    fun save(id: Long) { redis.opsForHash<Any, String>().put("a", ${field}, "b") }
  }`,
});

test.each([
  ['id', 'String.valueOf(id)', java],
  ['-7L', '"-7"', java],
  ['010', 'String.valueOf(010)', java],
  ['true', '"true"', kotlin],
  ['next()', 'next().toString()', kotlin],
  ['id as Long', '(id as Long).toString()', kotlin],
])('the hash key %s becomes %s', async (field, expected, filesWith) => {
  const files = filesWith(field);
  const [fix] = problemsOf(await analyzeFiles(files))[0].fixes;
  expect(Object.values(applyFix(files, fix))[0]).toContain(`put("a", ${expected}, "b")`);
});

test.each([
  ['RedisTemplate<String, Object>', '', 1],
  ['RedisTemplate<String, Long>', '', 0],
  ['RedisTemplate<String, Object>', 'Long read = (Long) redis.opsForValue().get("a:1");', 0],
])('a Long for a %s is converted only if that compiles, and no read expects a Long (%s)', async (type, read, count) => {
  const source = `@SpringBootApplication class App {
    @Bean ${type} text() { ${type} t = new RedisTemplate<>(); t.setDefaultSerializer(RedisSerializer.string()); return t; }
    @Autowired ${type} redis;
    void save(Long id) { redis.opsForValue().set("a:1", id); ${read} }
  }`;
  expect(problemsOf(await analyzeFiles({ 'App.java': source }))).toMatchObject([{ fixes: { length: count } }]);
});
