import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { keySpellings } from '../../../src/decode/key-spellings';
import { audit, keysOfFinding, keysOfRule } from '../../../src/diagnose/audit/audit';
import { reportMarkdown } from '../../../src/diagnose/audit/export-report';
import { CodeView } from '../../../src/diagnose/code-view';
import { openCode } from '../../support/code';
import { written } from '../../support/project-files';
import { useShopData } from '../../support/shop';

const faults = ({ findings }) => findings.map(({ rule, pattern, count }) => `${rule} ${pattern} ${count}`).sort();

describe('the sample shop', () => {
  const shop = useShopData();
  let project, code;
  beforeAll(async () => {
    project = await openCode('shop');
    code = await CodeView.open(await project.source());
  });

  test('its data alone shows its mistakes', async () => {
    const report = await audit(shop.store);
    expect(report).toMatchObject({ scanned: 21, total: 21, complete: true });
    expect(faults(report)).toEqual([
      'jdk-key cart:* 1',
      'jdk-key vc:* 2',
      'mangled-bytes receipt:* 1',
      'mixed-formats vc:* 3',
      'shadowed-key vc:* 1',
    ]);
    expect(report.groups.find(({ pattern }) => pattern === 'user:*')).toEqual({
      prefix: 'user:',
      pattern: 'user:*',
      keys: 2,
      bytes: (await shop.redis.strlen('user:42')) + (await shop.redis.strlen('user:57')),
      formats: { jdk: 2 },
      classes: { 'com.example.shop.account.User': 2 },
    });
  });

  test('with its code, each failing read points to its line', async () => {
    const findings = (await audit(shop.store, { code })).findings.filter(
      ({ rule }) => rule === 'unreadable-by-template',
    );
    const lineOf = ({ file, range }) => readFileSync(file, 'utf8').split('\n')[range.start.line].trim();
    expect(findings.map(({ message, key, location }) => [message.split('.')[0], key, lineOf(location)])).toEqual([
      ['redisTemplate reads another key', 'vc:501381', 'return redisTemplate.opsForValue().get("vc:" + customer);'],
      ['stringRedisTemplate gets null', 'vc:501382', 'return strings.opsForValue().get("vc:" + customer);'],
      ['stringRedisTemplate reads another key', 'vc:501381', 'return strings.opsForValue().get("vc:" + customer);'],
    ]);
  });

  test('its healthy parts give no finding', async () => {
    for (const match of ['user*', 'product:*', 'spring:*', 'orders:*', 'views:*', 'tags:*']) {
      const report = await audit(shop.store, { code, match });
      expect(report.scanned).toBeGreaterThan(0);
      expect(report.findings).toEqual([]);
    }
  });

  test("a finding's keys are all found again", async () => {
    const { findings, groups } = await audit(shop.store);
    const finding = findings.find(({ id }) => id === 'jdk-key vc:*');
    const keys = await keysOfFinding(shop.store, finding, groups);
    expect(keys.sort(Buffer.compare)).toEqual(['vc:501381', 'vc:501382'].map((name) => keySpellings(name)[1].bytes));
  });

  test("a longer key than the code's pattern is not held against that code", async () => {
    await shop.redis.set('user:42:theme', 'dark');
    expect((await audit(shop.store, { code, match: 'user:*' })).findings).toEqual([]);
    await shop.redis.set('user:43', 'dark');
    expect(faults(await audit(shop.store, { code, match: 'user:*' }))).toContain('unreadable-by-template user:* 1');
  });

  test('a changed class is reported once, not again as an unreadable value', async () => {
    const file = join(project.root, 'src/main/java/com/example/shop/account/User.java');
    project.index.setText(file, readFileSync(file, 'utf8').replace('= 1L', '= 2L'));
    const report = await audit(shop.store, { code: await CodeView.open(await project.source()), match: 's*' });
    expect(faults(report)).toEqual(['uid-mismatch spring:session:sessions:* 2']);
  });
});

describe('any database', () => {
  const shop = useShopData();
  const auditOf = async (values, options) => {
    await shop.redis.flushall();
    await shop.redis.mset(values);
    return audit(shop.store, options);
  };
  const many = (count) => Object.fromEntries(Array.from({ length: count }, (_, id) => [`n:${id}`, id]));

  test.each([
    ['JDK beside JSON', written('jdk', 'object'), written('jackson2Generic', 'object'), true],
    ['two shapes of hints', written('jackson2WrapperArray', 'object'), written('jackson2Generic', 'object'), true],
    ['hints beside none', written('jackson2Object', 'object'), written('jackson2Generic', 'object'), true],
    ['a serialized counter beside a bare one', written('jdk', 'small long'), '5', true],
    ['a string beside an object', written('jackson2Generic', 'word'), written('jackson2Generic', 'object'), false],
    [
      'a list beside an object',
      written('jackson2Generic', 'list of objects'),
      written('jackson2Generic', 'object'),
      false,
    ],
    [
      'an empty list beside a full one',
      written('jackson2Generic', 'empty list'),
      written('jackson2Generic', 'list of objects'),
      false,
    ],
    ['a null beside JDK', '', written('jdk', 'object'), false],
  ])('%s', async (_, first, second, mixed) => {
    expect(faults(await auditOf({ 'item:1': first, 'item:2': second }))).toEqual(
      mixed ? ['mixed-formats item:* 2'] : [],
    );
  });

  test('where there are too many patterns to list, the keys of each finding are still found again', async () => {
    const word = (number) => number.toString(10).replace(/\d/g, (digit) => 'ghijklmnop'[digit]);
    const names = Array.from({ length: 2400 }, (_, at) => (at % 2 ? word(at) : `tag:${word(at)}:1`));
    const { findings, groups } = await auditOf(names.flatMap((name) => [keySpellings(name)[1].bytes, 'v']));
    const gathered = findings.filter(({ count }) => count > 1);
    expect(gathered.map(({ pattern }) => pattern).sort()).toEqual(['*', 'tag:*']);
    for (const finding of gathered) {
      expect(await keysOfFinding(shop.store, finding, groups)).toHaveLength(finding.count);
    }
    expect(await keysOfRule(shop.store, 'jdk-key', {})).toHaveLength(names.length);
  });

  test('keys with no id in common may differ in format', async () => {
    const values = {
      'config:theme': 'dark',
      'config:admin': written('jdk', 'object'),
      'v1:u:1': written('jdk', 'object'),
      'v2:u:1': '{"a":1}',
    };
    expect((await auditOf(values)).findings).toEqual([]);
  });

  test('a value longer than is read counts in full, and is not called truncated', async () => {
    const value = JSON.stringify(Array(400_000).fill('abc'));
    const report = await auditOf({ 'big:1': value });
    expect(report.groups).toMatchObject([{ bytes: value.length, formats: { json: 1 } }]);
    expect(report.findings).toEqual([]);
  });

  test('a sample, and a cancelled audit, say that they are partial', async () => {
    expect(await auditOf(many(3000), { sample: 1200 })).toMatchObject({ scanned: 1200, total: 3000, complete: false });
    expect(await audit(shop.store, { sample: 3000 })).toMatchObject({ scanned: 3000, complete: true });
    const cancellation = new AbortController();
    const report = await audit(shop.store, {
      keysPerSecond: 10,
      signal: cancellation.signal,
      onProgress: () => cancellation.abort(),
    });
    expect(report).toMatchObject({ scanned: 1, complete: false, partialBecause: 'The audit was cancelled.' });
  });

  test('collections and empty strings among many strings are all counted', async () => {
    await auditOf({ ...many(3000), 'empty:1': '' });
    for (let id = 0; id < 50; id++) await shop.redis.sadd(`set:${id}`, 'a', 'b');
    const { groups } = await audit(shop.store);
    expect(groups.map(({ pattern, keys, formats }) => [pattern, keys, formats.string])).toEqual([
      ['n:*', 3000, 3000],
      ['set:*', 50, 100],
      ['empty:*', 1, 1],
    ]);
  });

  test('endless patterns fold into a bounded number of groups', async () => {
    const letters = (id) => [...String(id)].map((digit) => 'abcdefghij'[digit]).join('');
    const report = await auditOf(Object.fromEntries(Array.from({ length: 5000 }, (_, id) => [`${letters(id)}:x`, 1])));
    expect(report.groups.length).toBeLessThanOrEqual(2001);
    expect(report.groups.reduce((sum, { keys }) => sum + keys, 0)).toBe(5000);
  });

  test('stored text stays text in Markdown', async () => {
    const report = await auditOf({ '<img src=x>|[a](https://example.com)\n#:1': 1 });
    const row = reportMarkdown(report, 'shop', String)
      .split('\n')
      .find((line) => line.includes('img'));
    expect(row).toBe(
      '| \\<img src=x\\>\\|\\\\\\[a\\\\\\](https\\://example.com)\\\\x0a\\#:\\* | 1 | 1 byte | String 1 |  |',
    );
  });
});

describe('a JSON cache', () => {
  const shop = useShopData();

  test('may hold the JDK bytes of a cached null', async () => {
    await shop.redis.mset({
      'json::1': written('jackson2Generic', 'object'),
      'json::2': await shop.redis.getBuffer('users::404'),
    });
    expect(await audit(shop.store, { match: 'json::*' })).toMatchObject({ scanned: 2, findings: [] });
  });
});
