import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { widthOf, wrapped } from '../../src/cli/columns';
import { edited, shop as application, writeShop } from '../deploy/support';
import { redisLens } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { useShopData } from '../support/shop';

const shop = useShopData();
const SOURCE = 'test/spring/shop';
const CHINESE = /\p{sc=Han}/u;
const inChinese = (args, options) => redisLens([...args, '--lang', 'zh-CN'], options);

/** The fields that hold words for people. Every other value must be the same in each language. */
const WORDING = new Set([
  'message',
  'fix',
  'reason',
  'text',
  'markdown',
  'evidence',
  'otherClients',
  'notes',
  'warning',
]);

function withoutWording(value, field) {
  if (Array.isArray(value)) return value.map((item) => withoutWording(item, field));
  if (typeof value !== 'object' || value === null) {
    // A code such as `target-exists` is no wording, even in such a field.
    return typeof value === 'string' && WORDING.has(field) && !/^[a-z-]+$/.test(value) ? '…' : value;
  }
  return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, withoutWording(one, name)]));
}

function changedShop() {
  const [old, now] = [scratchFolder(), scratchFolder()];
  writeShop(old, application());
  writeShop(now, edited(application(), 'String name', 'String fullName'));
  return [now, '--against', old];
}

async function cutValue() {
  const file = join(scratchFolder(), 'user.ser');
  writeFileSync(file, (await shop.redis.getBuffer('user:42')).subarray(0, 300));
  return file;
}

function log() {
  const file = join(scratchFolder(), 'app.log');
  const cause = 'java.io.StreamCorruptedException: invalid stream header: 7B226964';
  writeFileSync(
    file,
    `org.springframework.data.redis.serializer.SerializationException: Cannot deserialize\nCaused by: ${cause}`,
  );
  return file;
}

const RUNS = {
  check: () => ['check', SOURCE, '--json'],
  'check --sarif': () => ['check', SOURCE, '--sarif'],
  'check --against': () => ['check', ...changedShop(), '--json'],
  decode: async () => ['decode', await cutValue(), '--json'],
  keys: () => ['keys', shop.server.url, '--json'],
  get: () => ['get', shop.server.url, 'cart:42', '--workspace', SOURCE, '--json'],
  search: () => ['search', shop.server.url, '42', '--json'],
  audit: () => ['audit', 'test/fixtures/sample-shop.redis-snapshot', '--workspace', SOURCE, '--json'],
  explain: () => ['explain', log(), '--workspace', SOURCE, '--json'],
  repair: () => ['repair', 'rename', shop.server.url, '--json'],
};

test.each(Object.keys(RUNS))('%s has the same fields, ids and exit status in Chinese', async (name) => {
  const args = await RUNS[name]();
  const [english, chinese] = await Promise.all([redisLens(args), inChinese(args)]);
  expect(english.lines()).not.toEqual([]);
  expect(withoutWording(chinese.lines())).toEqual(withoutWording(english.lines()));
  expect(chinese.status).toBe(english.status);
});

test('--lang stands before or after the command, and wins over the environment', async () => {
  const output = async (args, env) => (await redisLens(args, { env })).stdout;
  const locale = { REDIS_LENS_LANG: '', LC_ALL: 'zh_CN.UTF-8' };
  expect(await output(['--lang', 'zh-CN', 'repair', 'undo', '--help'])).toMatch(/^用法：/);
  expect(await output(['repair', '--lang=zh', 'undo', '--help'])).toMatch(/^用法：/);
  expect(await output(['--help'], locale)).toMatch(/^用法：/);
  expect(await output(['--help', '--lang', 'en'], locale)).toMatch(/^Usage:/);
});

test('an unknown language is refused, but an unknown locale gets English', async () => {
  expect(await redisLens(['check', SOURCE, '--lang', 'fr'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining("'fr' is invalid. The languages are en, zh-CN."),
  });
  const { stdout } = await redisLens(['--help'], { env: { REDIS_LENS_LANG: '', LC_ALL: 'fr_FR.UTF-8' } });
  expect(stdout).toMatch(/^Usage:/);
});

test.each([
  [['decoed'], "错误：未知的命令 'decoed'\n（是否想输入 decode？）"],
  [['check', '--jsno'], "错误：未知的选项 '--jsno'\n（是否想输入 --json？）"],
  [['keys'], "错误：缺少必需的参数 'uri'"],
  [['check', '--against'], "错误：选项 '--against <ref|dir>' 需要一个值"],
  [['check', '--json', '--sarif'], "错误：选项 '--sarif' 不能与选项 '--json' 同时使用"],
  [['check', 'a', 'b'], "错误：'check' 的参数过多。它接受 1 个参数，但收到了 2 个。"],
  [['keys', 'a', '--limit', '0'], "错误：选项 '--limit <count>' 的值 '0' 无效。必须是不小于 1 的整数。"],
  [['repair', 'rename', 'a', '--only', 'x'], "错误：选项 '--only <names>' 的值 'x' 无效。可选值有 keys, fields。"],
  [
    ['keys', 'a', '--password=hunter'],
    "错误：未知的选项 '--password=***'\n请将密码放在环境变量 REDIS_LENS_PASSWORD 或 URI 中。",
  ],
])('the usage error of %j is in Chinese', async (args, error) => {
  expect(await redisLens(['--lang', 'zh-CN', ...args])).toMatchObject({
    status: 2,
    stderr: `${error}\n加上 --help 可查看用法。\n`,
  });
});

test.each([[[]], [['get']], [['repair']], [['repair', 'set']], [['lsp']]])(
  'in the Chinese help of %j, each heading and description is Chinese, and fits 80 columns',
  async (command) => {
    const [help] = (await inChinese([...command, '--help'])).stdout.split('示例：');
    const lines = help.split('\n').filter(Boolean);
    expect(lines.filter((line) => /^ {0,2}\S/.test(line) && !CHINESE.test(line))).toEqual([]);
    expect(lines.filter((line) => widthOf(line) > 80)).toEqual([]);
  },
);

test.each(['en', 'zh-CN'])("the audit's columns line up in %s, with a Chinese key", async (language) => {
  await shop.redis.set('用户资料:1', 'Zoe');
  const { stdout } = await redisLens(['audit', shop.server.url, '--workspace', SOURCE, '--lang', language]);
  await shop.redis.del('用户资料:1');
  const [table] = stdout.split('\n\n');
  const lastColumns = table.split('\n').map((line) => widthOf(line.slice(0, line.lastIndexOf('  '))));
  expect(table).toContain('用户资料:*');
  expect(new Set(lastColumns).size).toBe(1);
});

test('a Chinese character has two columns, and a line never begins with a full stop', () => {
  expect(['key', '键', '，', 'e\u0301', '𠮷'].map(widthOf)).toEqual([3, 2, 2, 1, 2]);
  expect(wrapped('解码的值。使用 --json（默认）', 8)).toBe('解码的\n值。使用\n--json\n（默认）');
  expect(wrapped('one two three', 7)).toBe('one two\nthree');
});
