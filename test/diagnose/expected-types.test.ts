import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { CodeView } from '../../src/diagnose/code-view';
import { Judge } from '../../src/diagnose/verdict/judge';
import { justifiesDeleting } from '../../src/model/diagnosis';
import { reportClasses } from '../../src/workspace/class-report';
import { indexOf } from '../analyze/support/workspace';
import { application, written } from '../support/project-files';
import { recordingOf } from '../support/recordings';

const USER = written('jackson2Generic', 'object');
const recorded = (key) => Buffer.from(recordingOf('boot3').commands.find(([, name]) => name === key)[2]);
const SMALL_LONG = recorded('visits:1');

const CALLS = [
  'String name = (String) redis.opsForValue().get("name:" + id)',
  'String name = (String) redis.opsForValue().get("either:" + id)',
  'User user = (User) redis.opsForValue().get("either:" + id)',
  'Long total = (Long) redis.opsForHash().get("named:" + id, "total")',
  'Long total = (Long) redis.opsForHash().get("open:" + id, String.valueOf(id))',
  'redis.opsForValue().set("page:" + id, id)',
  'redis.opsForValue().increment("hits:" + id)',
];

let judge;

beforeAll(async () => {
  const index = await indexOf({
    ...application('shop', CALLS, { uid: 1, serializer: 'json' }),
    'shop/src/main/java/com/example/Pet.java': readFileSync(
      'test/spring/audit/boot3/src/main/java/com/example/Pet.java',
      'utf8',
    ),
  });
  const source = { analysis: await index.analyze(), reportClasses: (names) => reportClasses(index, names) };
  judge = new Judge({ code: await CodeView.open(source) });
});

async function verdictOn(name, value, field?) {
  const entries = [{ value, field: field && Buffer.from(field) }];
  const key = { key: Buffer.from(name), redisType: field ? 'hash' : 'string', entries, size: 1, twins: [] };
  return (await judge.judgeKeys([key]))[0];
}

test.each([
  ['a value of another class', ['name:1', USER], 'unreadable', ['unreadable-by-template warning']],
  ['one of the types that a pattern is read as', ['either:1', USER], 'readable', []],
  ['the field that is read as a Long', ['named:1', SMALL_LONG, 'total'], 'unreadable', ['long-as-integer warning']],
  ['another field of that hash', ['named:1', SMALL_LONG, 'age'], 'readable', []],
  ['a field whose name is an id', ['open:1', SMALL_LONG, '42'], 'unreadable', ['long-as-integer warning']],
  ['a named field that may never be read', ['open:1', SMALL_LONG, 'age'], 'unjudged', []],
  [
    'a value that is only written, and could not be read',
    ['page:1', recorded('pages::0')],
    'unjudged',
    ['no-creator info'],
  ],
  ['a counter', ['hits:1', SMALL_LONG], 'unjudged', []],
  ["a longer name, which may be another service's", ['name:1:theme', USER], 'unjudged', []],
])('%s', async (_, stored, result, grades) => {
  const { readability, findings } = await verdictOn(...stored);
  expect([readability.result, findings.map(({ rule, severity }) => `${rule} ${severity}`)]).toEqual([result, grades]);
  expect(findings.filter(justifiesDeleting)).toEqual([]);
});

test('a key that is not read to its end is not readable', async () => {
  const key = { key: Buffer.from('either:1'), redisType: 'string', entries: [{ value: USER }], size: 1, twins: [] };
  const [{ readability, passingReaders }] = await judge.judgeKeys([{ ...key, gap: 'value-too-large' }]);
  expect([readability, passingReaders]).toEqual([
    { result: 'unjudged', reason: expect.stringContaining('too large') },
    [],
  ]);
});
