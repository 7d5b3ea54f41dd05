import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { SourceIndex } from '../../src/workspace/source-index';
import { pom } from '../analyze/support/java-source';
import { completed, formatsOf, GRAMMARS, problemsOf, textIn } from '../analyze/support/workspace';

let root;
beforeEach(() => void (root = mkdtempSync(join(tmpdir(), 'source-index-'))));
afterEach(() => rmSync(root, { recursive: true }));

function write(files) {
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), typeof contents === 'string' ? completed(name, contents) : contents);
  }
}

function open(files) {
  write(files);
  return SourceIndex.open([root], GRAMMARS);
}

const bare = (comment = '') =>
  `package app;\nclass Config {\n  @Bean /* ${comment} */ RedisTemplate bare() { return new RedisTemplate(); }\n}\n`;
const CHINESE_IN_GBK = Buffer.from([0xd6, 0xd0, 0xce, 0xc4]);

test.each([
  ['a byte-order mark', bare('é'), Buffer.from(`\uFEFF${bare('é')}`)],
  ['CRLF', bare().replaceAll('\n', '\r\n')],
  ['an emoji', bare('😀😀')],
  ['UTF-16LE', bare('中文😀'), Buffer.from(`\uFEFF${bare('中文😀')}`, 'utf16le')],
  ['UTF-16BE', bare('中文'), Buffer.from(`\uFEFF${bare('中文')}`, 'utf16le').swap16()],
  ['GBK', bare('中文'), Buffer.from(bare(CHINESE_IN_GBK.toString('latin1')), 'latin1')],
  ['Latin-1', bare('café'), Buffer.from(bare('café'), 'latin1')],
  ['Latin-1 that is also valid GBK', bare('Größe für Bücher'), Buffer.from(bare('Größe für Bücher'), 'latin1')],
  ['a syntax error before it', bare().replace('{\n', '{\n  void broken() { int x = ; foo( }\n')],
  ['a missing brace', bare().replace(/\}\n$/, '')],
])('source with %s gives the finding at the right place', async (_, text, bytes = Buffer.from(text)) => {
  const { findings } = await (await open({ 'Config.java': bytes })).analyze();
  expect(findings.map(({ rule, location }) => [rule, textIn(text, location.range)])).toEqual([['jdk-keys', 'bare']]);
});

test('XML positions count UTF-16 units too, and XML that is not well-formed is reported', async () => {
  const xml =
    '<beans>\r\n<!-- 😀 --><bean id="t" class="org.springframework.data.redis.core.RedisTemplate"/>\r\n</beans>';
  const { definitions, skipped } = await (
    await open({ 'a.xml': xml, 'b.xml': '<beans><bean id="redis"></beans>' })
  ).analyze();
  expect(textIn(xml, definitions[0].location.range)).toBe('<bean');
  expect(skipped).toEqual([{ file: join(root, 'b.xml'), reason: expect.stringContaining('Missing end tag') }]);
});

test('skips build output, ignored paths and huge files, but not a package named build', async () => {
  const skippedNames = ['target/A.java', 'm/build/A.java', 'node_modules/A.java', 'generated/A.java', 'm/Old.java'];
  const index = await open({
    ...Object.fromEntries([...skippedNames, 'src/main/java/build/A.java', 'm/Kept.java'].map((name) => [name, bare()])),
    '.gitignore': 'generated/\nKept.java',
    'm/.gitignore': 'Old.java\n!Kept.java',
    'Huge.java': bare('x'.repeat(5 * 1024 * 1024)),
  });
  await index.reload(join(root, 'target/A.java'));
  const { definitions, skipped } = await index.analyze();
  expect(definitions.map(({ location }) => location.file)).toEqual([
    join(root, 'm/Kept.java'),
    join(root, 'src/main/java/build/A.java'),
  ]);
  expect(skipped).toEqual([{ file: join(root, 'Huge.java'), reason: 'It is larger than 5 MiB.' }]);
});

const PROJECT = {
  'pom.xml': pom(),
  'a/Config.java':
    '@Configuration class Config { @Bean RedisTemplate<String, Object> t() { var t = new RedisTemplate<String, Object>(); t.setKeySerializer(RedisSerializer.string()); t.setValueSerializer(Values.pick()); return t; } }',
  'a/Values.java': 'class Values { static RedisSerializer pick() { return RedisSerializer.java(); } }',
  'a/User.java': 'class User { public LocalDate born; }',
  'b/Users.java':
    '@Service class Users { @Autowired RedisTemplate<String, Object> redis; void save(User user) { redis.opsForValue().set("user", user); } }',
  'b/Other.java':
    '@Service class Other { @Autowired StringRedisTemplate redis; void drop() { redis.delete("other"); } }',
};

test('after each kind of change, the analysis equals that of a fresh index', async () => {
  const index = await open(PROJECT);
  const after = async (name, change) => {
    change();
    await index.reload(join(root, name));
    const analysis = await index.analyze();
    expect(analysis).toEqual(await (await open({})).analyze());
    return problemsOf(analysis).map(({ rule }) => rule);
  };
  const rewrite = (name, text) => after(name, () => write({ [name]: text }));
  expect(await after('a', () => {})).toEqual(['not-serializable']);
  expect(await rewrite('a/User.java', 'class User implements Serializable { public LocalDate born; }')).toEqual([]);
  expect(await rewrite('a/Values.java', PROJECT['a/Values.java'].replace('java()', 'json()'))).toEqual(['java-time']);
  expect(await rewrite('pom.xml', pom({ boot: '4.0.0' }))).toEqual([]);
  expect(await rewrite('c/Config.java', bare())).toEqual(['jdk-keys']);
  expect(await rewrite('.gitignore', 'c/')).toEqual([]);
  expect(await after('a', () => renameSync(join(root, 'a'), join(root, 'target')))).toEqual([]);
});

test('a buffer wins over the disk until it is reloaded, and an edit leaves unrelated results as they are', async () => {
  const index = await open(PROJECT);
  const file = join(root, 'a/Values.java');
  const before = await index.analyze();
  index.setText(file, completed(file, PROJECT['a/Values.java'].replace('java()', 'string()')));
  await index.reload(join(root, 'a'));
  const after = await index.analyze();
  expect(formatsOf(after.definitions[0])).toBe('string string jdk* jdk*');
  expect(after.definitions[0].id).toBe(before.definitions[0].id);
  expect(after.uses.map((use, position) => use === before.uses[position])).toEqual([true, false]);
  await index.reload(file);
  expect(await index.analyze()).toEqual(before);
});

test('looks classes up by name', async () => {
  const order = `package shop;
    public class Order extends Base implements java.io.Serializable {
      private static final long serialVersionUID = 0xFFFFFFFFFFFFFFFFL;
      long id; byte[] data; transient int hash; java.util.List<Line> lines;
      public enum Line { A, B { } }
    }`;
  const index = await open({
    'Order.java': order,
    'Base.java': 'package shop; class Base {}',
    'All.kt': 'package old\ndata class Order(val id: Long, val note: String?)',
  });
  const found = await index.findClass('shop.Order');
  expect(found).toMatchObject({
    superclass: { name: 'shop.Base' },
    serialVersionUID: { value: '-1' },
  });
  expect(textIn(order, found.serialVersionUID.location.range)).toBe('0xFFFFFFFFFFFFFFFFL');
  expect(found.fields.map(({ name }) => name)).toEqual(['serialVersionUID', 'id', 'data', 'hash', 'lines']);
  expect((await index.findClassesNamed('Order')).map(({ name }) => name)).toEqual(['old.Order', 'shop.Order']);
  expect(await index.findClass('shop.Missing')).toBeUndefined();
  expect([...index.packages()].sort()).toEqual(['old', 'shop']);
});
