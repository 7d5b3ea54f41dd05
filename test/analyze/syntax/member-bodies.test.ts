import { expect, test } from 'vitest';
import { outlineOf } from '../../../src/analyze/syntax/member-bodies';
import { analyzeFiles, problemsOf, textIn } from '../support/workspace';

const BODY = `{ String brace = "}"; char other = '{'; /* } */ ${'work(); '.repeat(12)}}`;

test('only the bodies of methods are left out, and offsets lead back to the file', () => {
  const source = `class A {
    A() ${BODY}
    <T> List<T> first(@Size(max = 1) int a) throws IOException, a.B ${BODY}
    Object field = new Object() { void inner() ${BODY} };
    record R(int a) { R ${BODY} }
    void last() ${BODY}
    int end;
  }`;
  const { text, deferred, offsetInFile } = outlineOf(source);
  expect([...deferred]).toEqual([source.indexOf('{', source.indexOf('a.B')), source.lastIndexOf(BODY)]);
  expect(text).toContain('void last() {}');
  expect(offsetInFile(text.indexOf('int end'))).toBe(source.indexOf('int end'));
  expect(outlineOf(source.slice(0, -1)).deferred.size).toBe(0);
});

test('findings, suppressions and syntax errors work inside such a body', async () => {
  const source = `package app;
  @Service class A {
    @Autowired StringRedisTemplate redis;
    void broken() { int x = ; foo(; ${'work(); '.repeat(12)}}
    void run() {
      redis.opsForValue().set("😀", "b", 60); // redis-lens-ignore offset-as-ttl
      redis.opsForHash().put("😀", 7L, "b");
    }
  }`;
  const problems = problemsOf(await analyzeFiles({ 'A.java': source }));
  expect(problems.map(({ location }) => textIn(source, location.range))).toEqual(['7L']);
});
