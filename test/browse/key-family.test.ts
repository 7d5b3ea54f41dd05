import { expect, test } from 'vitest';
import { compileGlob } from '../../src/browse/glob';
import { familyOf } from '../../src/browse/key-family';

test.each([
  ['user:42', 'user:*', true],
  ['user:42:cart', 'user:*:cart', true],
  ['users::SimpleKey [a:b]', 'users::*', true],
  ['spring:session:sessions:55a54008-ad1b-3589-aa21-0d2629c1df41', 'spring:session:sessions:*', true],
  ['api:v2:token:9f86d081', 'api:v2:token:*', true],
  ['oauth2:reset:someone@example.com', 'oauth2:reset:*', true],
  ['order_1001', 'order_*', true],
  ['user:{42}:cart', 'user:{*}:cart', true],
  ['{logins:7}:permits', '{logins:*}:permits', true],
  ['config:theme', 'config:*', false],
  ['bestsellers', 'bestsellers', false],
  ['1001', '*', false],
  ['captcha13800000001', 'captcha*', true],
  ['LOGIN_TOKEN55a54008-ad1b-3589-aa21-0d2629c1df41', 'LOGIN_TOKEN*', true],
  ['LOGIN_TOKENfda54008-ad1b-3589-aa21-0d2629c1df41', 'LOGIN_TOKEN*', true],
  ['LOGIN_TOKEN_fda54008-ad1b-3589-aa21-0d2629c1df41', 'LOGIN_TOKEN_*', true],
  ['ticketd41d8cd98f00b204e9800998ecf8427e', 'ticket*', true],
  ['d41d8cd98f00b204e9800998ecf8427e', '*', false],
  ['fda54008-ad1b-3589-aa21-0d2629c1df41', '????????-????-????-????-????????????', false],
  ['a[1]*:7', 'a\\[1\\]\\*:*', true],
])('%s belongs to %s', (name, pattern, certain) => {
  expect(familyOf(name)).toEqual({ pattern, certain });
  expect(compileGlob(pattern)(name)).toBe(true);
});
