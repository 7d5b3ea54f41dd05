import { expect, test } from 'vitest';
import { CLIENTS } from '../../../src/analyze/clients';
import { summarize } from '../../../src/analyze/project/sources';

test.each([
  ['/* You can redistribute it. Redistributions must retain this notice. */ class A {}', false],
  ['/* You can redistribute it. */ class A { RedisTemplate template; }', true],
  ['import redis.clients.jedis.Jedis; class A {}', true],
])('whether %s is parsed', (text, relevant) => {
  expect(summarize('A.java', text, CLIENTS).relevant).toBe(relevant);
});
