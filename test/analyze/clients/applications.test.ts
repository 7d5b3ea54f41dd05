import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../../scripts/lib/processes.mjs';
import { checkJson } from '../../../src/cli/check-output';
import { SourceIndex } from '../../../src/workspace/source-index';
import { Comparer } from '../../../src/workspace/versions/comparer';
import { formatsOf, GRAMMARS, problemsOf } from '../support/workspace';
import { APPLICATIONS } from './applications';

const folderOf = (name) => join(ROOT, 'test/spring/clients', name);
const SOURCE = 'src/main/java/shop';

/** The application with texts replaced in its files, and the files as they were. */
async function edited(name, edits) {
  const index = await SourceIndex.open([folderOf(name)], GRAMMARS);
  const texts = new Map(index.project.sources.supportFiles().map((file) => [file, readFileSync(file, 'utf8')]));
  for (const file of index.project.sources.mentioning(['package'])) texts.set(file, readFileSync(file, 'utf8'));
  for (const [path, text, replacement] of edits) {
    const file = join(folderOf(name), path.endsWith('.java') ? SOURCE : '', path);
    const before = index.project.sources.text(file);
    expect(before).toContain(text);
    index.setText(file, before.replaceAll(text, replacement));
  }
  return { index, texts };
}

test.each(Object.entries(APPLICATIONS))('the lenses of %s', async (name, expected) => {
  const analysis = await (await edited(name, [])).index.analyze();
  const { templates } = checkJson(analysis, (file) => file.slice(ROOT.length));
  const lenses = analysis.definitions.map(
    (one, at) => `${one.kind} ${formatsOf(one)}: ${templates[at].keys.join(' ')}`,
  );
  expect(lenses).toEqual(expected);
  expect([problemsOf(analysis), analysis.notAnalyzed, analysis.skipped]).toEqual([[], [], []]);
});

describe('the model checks what each library stores', () => {
  const UNSERIALIZABLE = [['Order.java', ' implements Serializable', '']];
  const NO_CREATOR = [['Order.java', 'public long cents = 250;', 'public long cents; public Order(int a, int b) {}']];
  test.each([
    ['jedis', UNSERIALIZABLE, 'not-serializable'],
    ['connection', UNSERIALIZABLE, 'not-serializable'],
    ['vertx', UNSERIALIZABLE, 'not-serializable'],
    ['session', UNSERIALIZABLE, 'not-serializable'],
    ['jetcache', UNSERIALIZABLE, 'not-serializable'],
    ['shiro', UNSERIALIZABLE, 'not-serializable'],
    ['redisson', NO_CREATOR, 'no-creator'],
    ['sa-token', NO_CREATOR, 'no-creator'],
    ['lettuce', [['Order.java', 'long cents', 'long cents, java.time.LocalDate day']], 'java-time'],
    ['quarkus', [['Order.java', 'LocalDate day', 'java.util.Map<Order, String> byOrder']], 'map-key'],
    ['repository', [['Cart.java', 'Map<String, String> notes', 'Map<String, List<String>> notes']], 'lost-value'],
  ])('%s', async (name, edits, rule) => {
    const analysis = await (await edited(name, edits)).index.analyze();
    expect(new Set(problemsOf(analysis).map((finding) => finding.rule))).toEqual(new Set([rule]));
  });
});

describe('the deploy check compares what each library stores', () => {
  async function changesAfter(name, edits) {
    const { index, texts } = await edited(name, edits);
    const { changes } = await new Comparer(index).compare({ name: 'old', texts, unread: [] }, () => false);
    return [...new Set(changes.map(({ key, backward }) => `${key} ${backward}`))].sort();
  }
  const RETYPED = [['Order.java', 'long cents', 'java.util.List<String> cents']];
  const RENAMED = [['Order.java', 'cents', 'amount']];
  test.each([
    ['jedis', RETYPED, ['archive:* throws', 'order:* throws']],
    ['lettuce', RETYPED, ['order:* throws']],
    ['connection', RENAMED, ['copy:* lossy', 'order:* lossy']],
    ['redisson', RENAMED, ['order:* lossy']],
    ['session', RENAMED, ['shop:sessions:* sessionAttr:order lossy']],
    ['jetcache', RENAMED, ['default_order:* lossy', 'draft:* lossy']],
    ['shiro', RENAMED, ['shop:login:* order lossy']],
    ['sa-token', RENAMED, ['shop:*:session:* order lossy']],
    ['quarkus', RENAMED, ['cache:offers:* lossy', 'order:* lossy']],
    ['repository', [['Cart.java', 'OPEN, PAID', 'OPEN']], ['carts:* throws']],
    ['repository', [['Cart.java', '"carts"', '"baskets"']], ['carts:* misses']],
    ['shiro', [['App.java', 'shop:login:', 'shop:v2:']], ['shop:login:* misses']],
  ])('%s', async (name, edits, expected) => {
    const found = await changesAfter(name, edits);
    expect(found.filter((one) => one.includes('*'))).toEqual(expect.arrayContaining(expected));
  });

  test('JetCache reads the values of its former encoder', async () => {
    const settings = 'src/main/resources/application.yml';
    expect(await changesAfter('jetcache', [[settings, 'coder: kryo5', 'coder: java']])).toEqual([]);
  });

  test('Sa-Token cannot read the sessions of a version before 1.41', async () => {
    const { index, texts } = await edited('sa-token', []);
    const pom = join(folderOf('sa-token'), 'pom.xml');
    texts.set(pom, texts.get(pom).replaceAll('1.42.0', '1.40.0'));
    const { changes } = await new Comparer(index).compare({ name: 'old', texts, unread: [] }, () => false);
    expect(changes[0]).toMatchObject({ backward: 'throws', message: expect.stringContaining('Sa-Token was 1.40.0') });
  });
});
