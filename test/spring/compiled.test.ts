import { readFileSync, writeFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT, run } from '../../scripts/lib/processes.mjs';
import { readClassFile } from '../../src/analyze/compiled/class-file';
import { showsEclipse } from '../../src/analyze/describe/built-uid';
import { audit } from '../../src/diagnose/audit/audit';
import { CodeView } from '../../src/diagnose/code-view';
import { reportClasses } from '../../src/workspace/class-report';
import { SourceIndex } from '../../src/workspace/source-index';
import { CART, CART_CLASS, CART_SOURCE, CART_WITH_METHOD, cartApplication } from '../support/carts';
import { COMPILED_FIXTURE, edited } from '../support/carts';
import { redisLens } from '../support/cli';
import { expectRecorded } from '../support/fixtures';
import { inspectorOn } from '../support/inspector';
import { writeFiles } from '../support/project-files';
import { scratchFolder } from '../support/scratch';
import { open, server } from '../support/servers';
import { buildCompiled, CLASSES, FIXED_KOTLIN, FIXED_UID, KINDS, PROJECT, uidsIn } from './compiled-java';
import { judgedTrips, realTrips } from './library-trips';
import { CAPTURED, QUICK_START } from './scenario-judge';

const BY_ECLIPSE = join(PROJECT, 'target/by-eclipse');

let built;
let uids;

const java = (classpath, ...args) =>
  run('java', [...QUICK_START, '-cp', classpath.join(delimiter), ...args.map(String)], CAPTURED).stdout.trim();

async function sourceIn(root) {
  const index = await SourceIndex.open([root], { grammarDirectory: join(ROOT, 'dist') });
  return { analysis: await index.analyze(), reportClasses: (names) => reportClasses(index, names) };
}

async function auditOf(redis, root) {
  return audit(await open(redis.profile), { code: await CodeView.open(await sourceIn(root)) });
}

beforeAll(async () => {
  built = await buildCompiled();
  const plain = join(PROJECT, 'src/main/java', KINDS.replaceAll('.', '/'), 'Plain.java');
  const flags = ['-17', '-nowarn', '-proc:none', '-encoding', 'UTF-8', '-d', BY_ECLIPSE];
  java(built.jarsNamed(/^ecj-|^jackson-annotations-/), 'org.eclipse.jdt.internal.compiler.batch.Main', ...flags, plain);
  uids = uidsIn([CLASSES, BY_ECLIPSE, ...built.jarsNamed(/^spring-security-|^kotlin-stdlib-|^mybatis-plus-/)], built);
});

describe("our serialVersionUID is the JDK's", () => {
  test.each([
    ['java.base', /^java\.base\.jar/, 900, 50],
    ['Spring Security', /^spring-security-/, 100, 5],
    ["Kotlin's library", /^kotlin-stdlib-/, 100, 50],
    ['MyBatis-Plus, which uses Lombok', /^mybatis-plus-/, 40, 10],
    ['our Java, Lombok and Kotlin', /^classes/, 40, 20],
    ["our Java, built by Eclipse's compiler", /^by-eclipse/, 10, 8],
  ])('for each Serializable class of %s', (_, place, classes, computed) => {
    const own = uids.filter((one) => place.test(basename(one.place)));
    expect(own.length).toBeGreaterThan(classes);
    expect(own.filter(({ isComputed }) => isComputed).length).toBeGreaterThan(computed);
    const different = own.filter(({ uid, ours }) => ours !== uid);
    expect(different.map(({ name, uid, ours }) => `${name} has ${uid}, and not ${ours}`)).toEqual([]);
  });
});

test("a class file that Eclipse's compiler gives another UID than javac is recognized, and none of javac's is", () => {
  const byJavac = uids.filter(({ place }) => place === CLASSES);
  const different = uids.filter(
    ({ place, name, uid }) => place === BY_ECLIPSE && byJavac.some((one) => one.name === name && one.uid !== uid),
  );
  const isRecognized = ({ bytes }) => showsEclipse(readClassFile(bytes));
  expect(different.length).toBeGreaterThan(0);
  expect(different.filter((one) => !isRecognized(one)).map(({ name }) => name)).toEqual([]);
  expect(byJavac.filter(isRecognized).map(({ name }) => name)).toEqual([]);
});

test.each(FIXED_KOTLIN)('after the quick fix, the Kotlin class %s has the stored UID', (name) => {
  expect(uids.find((one) => one.name === `com.example.fixed.${name}`).uid).toBe(FIXED_UID);
});

test('a method is added to a stored class: it is found after the build, and the fix lets Java read the old value', async () => {
  const [redis, root] = [await server(), scratchFolder()];
  const [source, output] = [join(root, CART_SOURCE), join(root, 'app/target/classes')];
  const build = () => {
    run('javac', [...QUICK_START.map((flag) => `-J${flag}`), '--release', '17', '-d', output, source], CAPTURED);
    return { base64: readFileSync(join(root, CART_CLASS), 'base64') };
  };
  const readByJava = (owner) => java([output, built.classpath], 'com.example.compiled.Carts', redis.port, owner);

  writeFiles(root, cartApplication(CART));
  const before = build();
  expect(readByJava('first')).toBe('first');
  expect(await auditOf(redis, root)).toMatchObject({ findings: [], reads: { readable: 1 } });

  writeFileSync(source, CART_WITH_METHOD);
  const stale = await auditOf(redis, root);
  expect(stale).toMatchObject({ findings: [], reads: { unjudged: 1 } });
  expect(JSON.stringify(stale.groups)).toContain('target/classes/com/example/Cart.class is stale');

  const after = build();
  const [, was, is] = /InvalidClassException.* = (-?\d+), local class .* = (-?\d+)/.exec(readByJava('second'));
  const finding = {
    rule: 'uid-mismatch',
    message: expect.stringMatching(`stored with serialVersionUID ${was}.* is ${is}`),
  };
  expect(await auditOf(redis, root)).toMatchObject({ findings: [finding], reads: { unreadable: 1 } });
  expect((await redisLens(['get', redis.url, 'cart:1', '--workspace', root])).stdout).toMatch(new RegExp(` is ${is}`));

  const { inspection } = await inspectorOn(await open(redis.profile), 'cart:1', { source: await sourceIn(root) });
  await inspection.openCell({ part: 'value' }, 'remembered');
  const { findings } = await inspection.diagnoseCell();
  expect(findings).toMatchObject([finding]);
  writeFileSync(source, edited(CART_WITH_METHOD, findings[0].quickFix.edits));
  build();
  expect(readByJava('third')).toBe('first');
  expect(await auditOf(redis, root)).toMatchObject({ findings: [], reads: { readable: 1 } });

  const kinds = uids.filter(({ place, name }) => place === CLASSES && name.startsWith(KINDS));
  const recording = {
    cart: {
      before: { ...before, uid: was },
      after: { ...after, uid: is },
      stored: { base64: (await redis.admin.getBuffer('cart:1')).toString('base64') },
    },
    kinds: kinds.map(({ name, uid, bytes }) => ({ name, uid, base64: bytes.toString('base64') })),
  };
  expectRecorded(COMPILED_FIXTURE, `${JSON.stringify(recording, null, 2)}\n`);
});

test('a session from an older Spring Security is found, and one from this version is not', async () => {
  const redis = await server();
  const logIn = (classpath, ...ids) => java(classpath, 'com.example.compiled.Sessions', redis.port, ...ids);
  const [, old] = /^ID (.+)/m.exec(logIn([join(PROJECT, 'target/older-security.jar'), built.classpath]));
  expect(logIn([built.classpath], old)).toMatch(/InvalidClassException: .*SecurityContextImpl.* = 610, .* = 620/);

  const { findings, reads } = JSON.parse(
    (await redisLens(['audit', redis.url, '--workspace', PROJECT, '--json'])).stdout,
  );
  expect(findings).toMatchObject([
    {
      rule: 'uid-mismatch',
      count: 1,
      key: `spring:session:sessions:${old}`,
      message: expect.stringMatching(/SecurityContextImpl .* 610, and has 620 in spring-security-core-6\.5/),
      fix: expect.stringContaining('Another version of the library'),
    },
  ]);
  expect(reads.unreadable).toBe(1);
  // Without the jars it is not judged.
  expect(await auditOf(redis, PROJECT)).toMatchObject({
    findings: [],
    reads: { unjudged: 2 },
  });
});

test("libraries' classes get a warning only if real Java fails on them", async () => {
  const redis = await server();
  const trips = realTrips(built.java('libraries.RoundTrips', [redis.port]));
  const { judged, check } = await judgedTrips(trips, redis.url, scratchFolder());
  const keysOf = (test) => judged.filter(test).map(({ key }) => key);

  expect(check.jarNotices).toEqual([]);
  expect(keysOf(({ outcome }) => outcome === 'whole').length).toBeGreaterThan(60);
  expect(keysOf(({ outcome, checked, audited }) => outcome === 'whole' && checked.length + audited.length > 0)).toEqual(
    [],
  );
  expect(keysOf(({ outcome, reads }) => outcome === 'read throws' && reads === 'readable')).toEqual([]);
  // Without jars, these are not found.
  expect(keysOf(({ checked }) => checked.length > 0)).toEqual(
    expect.arrayContaining(['generic:user', 'generic:ownLogin', 'security:mybatisPage']),
  );
  expect(keysOf(({ audited }) => audited.length > 0)).toEqual(
    expect.arrayContaining(['generic:user', 'generic:context']),
  );
  expect(keysOf(({ reads }) => reads === 'readable')).toEqual(expect.arrayContaining(['jdk:page', 'jdk:csrf']));
});
