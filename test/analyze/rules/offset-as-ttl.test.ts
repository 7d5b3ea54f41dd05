import { expect, test } from 'vitest';
import { client } from '../scenarios/parts';
import { analyzeFiles, problemsOf } from '../support/workspace';

test.each([
  ['60 * 5', ['offset-as-ttl']],
  ['60 /* from the start */ * 5', ['offset-as-ttl']],
  ['60 * startIndex', []],
  ['"header".length()', []],
])('only a name in the code excuses the offset %s', async (offset, rules) => {
  const statements = `int startIndex = 5; redis.opsForValue().set("code", "1", ${offset}); return null;`;
  const source = `@SpringBootApplication class App {${client(statements, '@Autowired StringRedisTemplate redis;')}}`;
  expect(problemsOf(await analyzeFiles({ 'App.java': source })).map(({ rule }) => rule)).toEqual(rules);
});
