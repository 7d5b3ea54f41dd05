import { mkdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decodeKey } from '../../../src/decode/key-name';
import { CodeView } from '../../../src/diagnose/code-view';
import { Judge } from '../../../src/diagnose/verdict/judge';
import { reportClasses } from '../../../src/workspace/class-report';
import { SourceIndex } from '../../../src/workspace/source-index';
import { GRAMMARS } from '../../analyze/support/workspace';
import { languageServer } from '../../server/support/language-server';
import { CART, CART_CLASS, CART_SOURCE, CART_WITH_METHOD, cartApplication } from '../../support/carts';
import { edited, recordedClasses } from '../../support/carts';
import { application, writeFiles } from '../../support/project-files';
import { scratchFolder } from '../../support/scratch';
import { eventually } from '../../support/servers';
import { zipOf } from '../../support/zips';

const { before, after, stored } = recordedClasses().cart;
const [EARLIER, SOURCE_TIME, LATER] = [1_000_000, 2_000_000, 3_000_000];
const ENTRY = 'com/example/Cart.class';

function put(root, path, content, time) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), content);
  utimesSync(join(root, path), time, time);
}

/** `outputs` are `[path, bytes, time]`. */
function workspace(cart, ...outputs) {
  const root = scratchFolder();
  writeFiles(root, cartApplication(''));
  if (cart) put(root, CART_SOURCE, cart, SOURCE_TIME);
  else rmSync(join(root, CART_SOURCE));
  for (const output of outputs) put(root, ...output);
  return root;
}

const indexOf = (root) => SourceIndex.open([root], GRAMMARS);

/** The verdict on the cart that was stored before the method was added. */
async function verdictBy(index) {
  const source = { analysis: await index.analyze(), reportClasses: (names) => reportClasses(index, names) };
  const place = { key: decodeKey(Buffer.from('cart:1')), redisType: 'string' };
  return (await new Judge({ code: await CodeView.open(source) }).judgeCell(place, { value: stored.bytes })).byCode;
}

const READABLE = { findings: [], readability: { result: 'readable' } };
const MISMATCH = {
  findings: [{ rule: 'uid-mismatch', message: expect.stringMatching(`${before.uid}.* ${after.uid}`) }],
  readability: { result: 'unreadable' },
};
const unjudged = (reason) => ({
  findings: [],
  readability: { result: 'unjudged', reason: expect.stringMatching(reason) },
});

test.each([
  'app/target/classes',
  'app/build/classes/java/main',
  'app/build/classes/kotlin/main',
  'app/out/production/classes',
  'out/production/app',
  'app/bin/main',
  'app/bin',
])('the UID is computed from the class file in %s', async (folder) => {
  const built = (cart, { bytes }) => indexOf(workspace(cart, [`${folder}/${ENTRY}`, bytes, LATER]));
  expect(await verdictBy(await built(CART, before))).toMatchObject(READABLE);
  expect(await verdictBy(await built(CART_WITH_METHOD, after))).toMatchObject(MISMATCH);
});

test.each([
  ['there is no class file', CART_WITH_METHOD, [], 'Build the project first'],
  ['it is older than the source', CART, [[CART_CLASS, after.bytes, EARLIER]], 'Cart.class is stale'],
  ['it is older, and has the stored UID', CART, [[CART_CLASS, before.bytes, EARLIER]], 'is stale'],
  [
    "it is newer, but lacks one of the source's methods",
    CART_WITH_METHOD,
    [[CART_CLASS, before.bytes, LATER]],
    'is stale',
  ],
  ['it is damaged', CART, [[CART_CLASS, before.bytes.subarray(0, 100), LATER]], 'Build the project again'],
])('nothing is said of the UID if %s', async (_, cart, outputs, reason) => {
  expect(await verdictBy(await indexOf(workspace(cart, ...outputs)))).toMatchObject(unjudged(reason));
});

test("a fresh class file of the IDE's wins over a stale one of Maven's", async () => {
  const outputs = [
    [CART_CLASS, before.bytes, EARLIER],
    [`app/bin/main/${ENTRY}`, after.bytes, LATER],
  ];
  expect(await verdictBy(await indexOf(workspace(CART_WITH_METHOD, ...outputs)))).toMatchObject(MISMATCH);
});

test('an edit that is not saved makes the class file stale, and an open file does not', async () => {
  const root = workspace(CART_WITH_METHOD, [CART_CLASS, after.bytes, LATER]);
  const index = await indexOf(root);
  await index.edit(join(root, CART_SOURCE), CART_WITH_METHOD);
  expect(await verdictBy(index)).toMatchObject(MISMATCH);
  await index.edit(join(root, CART_SOURCE), CART);
  expect(await verdictBy(index)).toMatchObject(unjudged('is stale'));
  await index.reload(join(root, CART_SOURCE));
  expect(await verdictBy(index)).toMatchObject(MISMATCH);
});

test('the class file of a generated source counts, and that of a deleted source does not', async () => {
  const output = [CART_CLASS, after.bytes, LATER];
  const generated = ['app/target/generated-sources/annotations/com/example/Cart.java', CART_WITH_METHOD, SOURCE_TIME];
  expect(await verdictBy(await indexOf(workspace(undefined, output, generated)))).toMatchObject(MISMATCH);
  expect((await verdictBy(await indexOf(workspace(undefined, output)))).findings).toMatchObject([
    { rule: 'class-missing' },
  ]);
});

test('a generated class whose class file is stale is not called missing', async () => {
  const generated = ['app/build/generated/source/main/java/com/example/Cart.java', CART, SOURCE_TIME];
  const root = workspace(undefined, [CART_CLASS, after.bytes, EARLIER], generated);
  expect(await verdictBy(await indexOf(root))).toMatchObject(unjudged('com.example.Cart'));
});

test('after a rebuild the language server tells the editor, and forgets a class file that was half written', async () => {
  const root = workspace(CART_WITH_METHOD, [CART_CLASS, after.bytes.subarray(0, 100), LATER]);
  const server = await languageServer(root);
  const cart = async () => (await server.classes('com.example.Cart')).classes[0];
  await eventually(async () =>
    expect(JSON.stringify((await server.analysis()).jarNotices)).toContain('not on this machine'),
  );
  expect(await cart()).toMatchObject({ isBuildStale: true });
  const { changes } = server.heard;
  put(root, CART_CLASS, after.bytes, LATER + 1);
  await eventually(async () => expect(await cart()).toMatchObject({ computedUid: after.uid }));
  await eventually(() => expect(server.heard.changes).toBeGreaterThan(changes));
  expect(JSON.stringify((await server.analysis()).jarNotices)).not.toContain('Cart.class');
});

describe('the quick fix', () => {
  const fixOf = async (cart) =>
    (await verdictBy(await indexOf(workspace(cart, [CART_CLASS, after.bytes, LATER])))).findings[0].quickFix;

  test.each([
    ['as it is', CART_WITH_METHOD, '\n  '],
    ["with Windows's line ends", CART_WITH_METHOD.replaceAll('\n', '\r\n'), '\r\n  '],
    ['with tabs', CART_WITH_METHOD.replaceAll('  ', '\t'), '\n\t'],
  ])('declares the stored UID in a class %s', async (_, cart, indentation) => {
    const declaration = `private static final long serialVersionUID = ${before.uid}L;`;
    const fixed = edited(cart, (await fixOf(cart)).edits);
    expect(fixed).toContain(`Serializable {${indentation}${declaration}`);
    expect(await verdictBy(await indexOf(workspace(fixed)))).toMatchObject(READABLE);
  });

  test('is not offered if a field has another type, as the value would still not be read', async () => {
    const { findings } = await verdictBy(await indexOf(workspace(CART.replace('final String', 'final long'))));
    expect(findings).toMatchObject([{ severity: 'warning', quickFix: undefined }]);
  });
});

describe('a class in a jar', () => {
  async function withJars(jars, { missing = [], root = workspace(undefined) } = {}) {
    for (const [name, bytes] of Object.entries(jars)) put(root, name, bytes, LATER);
    const index = await indexOf(root);
    const listed = Object.keys(jars).map((name) => ({
      group: 'a',
      artifact: name,
      version: '1',
      path: join(root, name),
    }));
    index.useClassPaths(new Map([[join(root, 'app'), { jars: listed, missing, doubts: [], fetchCommand: 'mvn' }]]));
    return { index, root };
  }
  const jarWith = ({ bytes }) => zipOf({ [ENTRY]: bytes });

  test('is compared with the stored one, and the first jar that has it wins', async () => {
    const [older, newer] = [await jarWith(before), await jarWith(after)];
    expect(await verdictBy((await withJars({ 'old.jar': older, 'new.jar': newer })).index)).toMatchObject(READABLE);
    const { findings } = await verdictBy((await withJars({ 'new.jar': newer, 'old.jar': older })).index);
    expect(findings).toMatchObject([
      { message: expect.stringContaining(`${after.uid} in new.jar`), quickFix: undefined },
    ]);
  });

  test.each([
    ['every jar was read', [], [{ rule: 'class-missing', message: expect.stringContaining('nor its jars') }]],
    ['a jar is missing', [{ group: 'a', artifact: 'absent', version: '1' }], []],
  ])("that has gone from a library's package, if %s", async (_, missing, findings) => {
    const root = scratchFolder();
    const files = Object.entries(application('app', ['redis.opsForValue().get("cart:" + id)']));
    const moved = (text) =>
      text.replace('package com.example;', 'package org.shop;').replace('com/example', 'org/shop');
    writeFiles(root, Object.fromEntries(files.map(([path, text]) => [moved(path), moved(text)])));
    const { index } = await withJars(
      { 'model.jar': await zipOf({ 'com/example/Other.class': '' }) },
      { missing, root },
    );
    expect((await verdictBy(index)).findings).toMatchObject(findings);
  });

  test('is read again after the jar is replaced', async () => {
    const { index, root } = await withJars({ 'model.jar': await jarWith(before) });
    expect(await verdictBy(index)).toMatchObject(READABLE);
    put(root, 'model.jar', await jarWith(after), LATER + 1);
    expect(index.takeOutsideChanges()).toBe(true);
    index.rereadOutside();
    expect(await verdictBy(index)).toMatchObject(MISMATCH);
  });

  test.each([
    ['is no zip', async () => 'Access denied', 'not a zip file'],
    ['has a damaged class file', () => jarWith({ bytes: after.bytes.subarray(0, 100) }), 'ends early'],
    ['has an enormous class file', () => jarWith({ bytes: Buffer.alloc(17 * 2 ** 20) }), 'larger than 16 MiB'],
  ])('a jar that %s gets a notice and no warning, and the rest is analyzed', async (_, make, cause) => {
    const { index } = await withJars({ 'bad.jar': await make() });
    expect(await verdictBy(index)).toMatchObject({ findings: [], readability: { result: 'unjudged' } });
    const { jarNotices, uses } = await index.analyze();
    expect(jarNotices).toMatchObject([{ message: expect.stringMatching(`bad.jar.* was not read.*${cause}`) }]);
    expect(uses).toMatchObject([{ slots: { value: { format: 'jdk' } } }]);
  });
});
