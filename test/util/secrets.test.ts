import { expect, test } from 'vitest';
import { withoutSecrets } from '../../src/extension/masked-log';
import { notificationText } from '../../src/extension/stored-text';
import { fileProblemOf, messageOf } from '../../src/util/errors';
import { maskSecrets } from '../../src/util/secrets';

test.each([
  ["open 'redis://:s3cret@host:1/2'", "open 'redis://***@host:1/2'"],
  ['rediss://u:s3 c/r?e#t@x@host failed', 'rediss://***@host failed'],
  ['/home/me/redis:/:s3cret@host', '/home/me/redis:/***@host'],
  ['redis-sentinel://s3cret@a,b#shop', 'redis-sentinel://***@a,b#shop'],
  ['redis://app:s3cret', 'redis://app:***'],
  ['https://u:s3cret@host/a@b', 'https://***@host/a@b'],
  ['redis://host?password=s3cret', 'redis://host?password=***'],
  ['REDIS_PASSWORD="s3 cret" was given', 'REDIS_PASSWORD=*** was given'],
  ["redis-cli -h host -a 's3 cret' --tls", 'redis-cli -h host -a *** --tls'],
])('%s is masked', (text, masked) => {
  expect(maskSecrets(text)).toBe(masked);
  expect(maskSecrets(masked)).toBe(masked);
});

test.each([
  'A Redis URI begins with redis://, rediss:// or so. Write @ as %40.',
  'redis://host:6379/0 and redis://[::1]:1, redis://a:1,b:2',
  'SSH to me@bastion:22 failed',
  'Wrong password: the server refused it.',
  'src/main/java/redis/Config.java has @Bean',
])('%s is left as it is', (text) => {
  expect(maskSecrets(text)).toBe(text);
});

test("the editor's errors, notifications and log are masked", () => {
  const error = new Error('redis://:s3cret@host');
  expect([messageOf(error), notificationText(error.message)]).toEqual(['redis://***@host', 'redis://***@host']);

  const written = [];
  const methods = ['trace', 'debug', 'info', 'warn', 'error', 'append', 'appendLine', 'replace'];
  const channel = Object.fromEntries(methods.map((name) => [name, (text) => written.push(text)]));
  const log = withoutSecrets(Object.freeze({ ...channel, name: 'Log' }));
  for (const name of methods) log[name](name === 'error' ? error : error.message);
  expect(written).toEqual(methods.map(() => expect.stringContaining('redis://***@host')));
  expect(log.name).toBe('Log');
});

test.each([
  [{ code: 'EROFS' }, 'the disk is read-only'],
  [{ code: 'EDQUOT' }, 'the disk quota is used up'],
  [{ code: 'Unknown system error -122', errno: -122 }, 'the disk quota is used up'],
  [{ code: 'EINVAL', message: "EINVAL: invalid argument, open 'a'" }, 'invalid argument (EINVAL)'],
])('%j is put in words', (fields, words) => {
  expect(fileProblemOf({ syscall: 'write', ...fields })).toBe(words);
});
