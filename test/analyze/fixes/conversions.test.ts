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
