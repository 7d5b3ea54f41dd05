import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { audit, keysOfRule } from '../../src/diagnose/audit/audit';
import { CodeView } from '../../src/diagnose/code-view';
import { KeyCounter } from '../../src/diagnose/key-counter';
import { justifiesDeleting } from '../../src/model/diagnosis';
import { connect } from '../../src/redis/redis-store';
import { parseRedisUri } from '../../src/redis/uri';
import { redisLens } from '../support/cli';
import { openCode } from '../support/code';
import { recordingOf, serverWith } from '../support/recordings';

function useRecording(name) {
  const app = recordingOf(name);
  beforeAll(async () => {
    app.server = await serverWith(app);
    app.store = await connect(parseRedisUri(app.server.url));
    const { root, source } = await openCode(`audit/${name}`);
    app.source = await source();
    app.code = await CodeView.open(app.source);
    app.run = (command, ...args) => redisLens([command, app.server.url, ...args, '--workspace', root]);
    app.audit = (key) => audit(app.store, { keys: [Buffer.from(key)], code: app.code });
  });
  afterAll(async () => {
    app.store?.close();
    await app.server?.stop();
  });
  return app;
}

const gradesOf = ({ findings }) => findings.map(({ rule, severity }) => `${rule} ${severity}`);

async function expectFailure(app, key, rule) {
  const report = await app.audit(key);
  expect(gradesOf(report)).toEqual([`${rule} warning`]);
  expect(report.findings[0].message).toContain(app.reads[key]);
  expect(report.findings[0].fix).toMatch(/\w.*\.$/);
  expect(report.reads).toEqual({ readable: 0, unreadable: 1, unjudged: 0 });
}

describe('on Spring Boot 3', () => {
  const app = useRecording('boot3');

  test.each([
    ['pet:1', 'class-moved'],
    ['job:1', 'hint-mismatch'],
    ['price:1', 'no-creator'],
    ['pages::0', 'no-creator'],
    ['visits:1', 'long-as-integer'],
    ['guest:1', 'untyped-json'],
    ['vendors::1', 'unreadable-property'],
  ])('%s is unreadable, with %s and the real exception', (key, rule) => expectFailure(app, key, rule));

  test('every key that is really read whole is readable, with no finding', async () => {
    const keys = Object.keys(app.reads).filter((key) => app.reads[key] === 'reads' && !key.includes('SimpleKey'));
    expect(keys).toHaveLength(7);
    for (const key of keys) {
      const report = await app.audit(key);
      expect([gradesOf(report), report.reads.readable], key).toEqual([[], 1]);
    }
  });

  test('a field that is never written is an info, since the data cannot show that it had a value', async () => {
    expect(app.reads['player:1']).toBe('loses');
    const report = await app.audit('player:1');
    expect(gradesOf(report)).toEqual(['lost-value info']);
    expect(report.findings[0].message).toContain('score');
  });

  test('an ObjectRecord in quoted Base64 and two spellings of a SimpleKey need no workspace', async () => {
    expect(app.reads.arrivals).toBe('IllegalArgumentException');
    const { findings, reads } = await audit(app.store);
    expect(reads).toBeUndefined();
    expect(findings.map(({ rule, pattern, count }) => [rule, pattern, count]).sort()).toEqual([
      ['mixed-formats', 'note:*', 2],
      ['shadowed-key', 'rates::*', 2],
      ['stream-mapping', 'arrivals', 1],
    ]);
    expect((await app.audit('arrivals')).reads.readable).toBe(0);
  });

  test('formats that the reader can all read are not mixed', async () => {
    const { findings } = await audit(app.store, { code: app.code });
    expect(findings.filter(({ rule }) => rule === 'mixed-formats')).toEqual([]);
  });

  test('a fault that check reports in the source has the same id in the audit', async () => {
    const inData = (await audit(app.store, { code: app.code })).findings.map(({ rule }) => rule);
    const inSource = app.source.analysis.findings.filter(({ severity }) => severity !== 'info').map(({ rule }) => rule);
    expect(inSource).toEqual(expect.arrayContaining(['no-creator', 'long-as-integer', 'untyped-json']));
    // The two writers of note:* differ on purpose, and its reader takes both as text.
    expect(inData).toEqual(expect.arrayContaining(inSource.filter((rule) => rule !== 'template-conflict')));
  });

  test('only a value that is itself out of date is a reason to delete', async () => {
    const { findings } = await audit(app.store, { code: app.code });
    expect(findings.filter(justifiesDeleting).map(({ key }) => key)).toEqual(['pet:1']);
    expect(findings.find(({ key }) => key === 'price:1').fix).toContain('Change the code first');
    await expect(keysOfRule(app.store, 'no-creator', { code: app.code })).rejects.toThrow('a problem in the code');
  });

  test('unreadable-by-template still takes the keys that the first release gave it', async () => {
    const keys = await keysOfRule(app.store, 'unreadable-by-template', { code: app.code });
    expect(keys.map(String)).toEqual(['guest:1']);
  });

  test('the counts add up, in all and in each group, and each unjudged key has a reason', async () => {
    const { lines, status } = await app.run('audit', '--json');
    const [{ scanned, reads, groups, findings }] = lines();
    const sum = (counts) => counts.reduce((all, count) => all + count, 0);
    expect([status, sum(Object.values(reads))]).toEqual([1, scanned]);
    for (const group of groups) {
      expect(sum(Object.values(group.reads)), group.pattern).toBe(group.keys);
      expect(sum(group.unjudgedReasons.map(({ keys }) => keys)), group.pattern).toBe(group.reads.unjudged);
    }
    expect(groups.find(({ pattern }) => pattern === 'draft:*')).toMatchObject({
      reads: { unjudged: 1 },
      unjudgedReasons: [{ reason: expect.stringContaining('no call that reads them'), keys: 1 }],
    });
    expect(findings.filter(({ fix }) => !/\w.*\.$/.test(fix))).toEqual([]);
  });

  test.each([[[]], [['--markdown']]])('the report has the counts, the reasons and the fixes: %j', async (flags) => {
    const { stdout } = await app.run('audit', ...flags);
    expect(stdout).toMatch(/Reads by the code: \d+ readable, \d+ unreadable, \d+ not checked\./);
    expect(stdout).toMatch(/draft:\\?\*: The code uses keys with this name/);
    expect(stdout).toMatch(/Fix: .*Change the code first/);
  });

  test('--rule changes a severity, and leaves the counts', async () => {
    const flags = ['--json', '--match', 'visits:*', '--rule', 'long-as-integer=info'];
    const { lines, status } = await app.run('audit', ...flags);
    expect([status, gradesOf(lines()[0]), lines()[0].reads.unreadable]).toEqual([0, ['long-as-integer info'], 1]);
  });

  test('the counts on lenses agree with the audit', async () => {
    const counts = await (await KeyCounter.take(app.store)).count(app.code);
    for (const pattern of ['pet:*', 'visits:*', 'draft:*', 'player:*', 'strays::*']) {
      const { reads, scanned } = await audit(app.store, { code: app.code, match: pattern });
      const [, count] = [...counts].find(([id]) => id.endsWith(` ${pattern}`));
      const { readable, unreadable } = reads;
      expect(count, pattern).toEqual({ matching: scanned, examined: readable + unreadable, unreadable });
    }
  });

  test('get decodes the generic fields of a Kryo object, and says that their names are inferred', async () => {
    const [{ value, complete, notes }] = (await app.run('get', 'parcel:1', '--json')).lines();
    const boxes = { label: { held: 'fragile' }, weights: [{ held: 250 }], extra: { held: 9 } };
    expect({ complete, ...value }).toMatchObject({ complete: true, id: 7, formerIds: [5], ...boxes });
    expect(notes[0]).toMatchObject({ kind: 'inferred', fields: ['extra', 'formerIds', 'id', 'label', 'weights'] });
  });

  test('get shows the hint that the reader does not expect', async () => {
    const stored = '["java.util.UUID","00000000-0000-0001-0000-000000000002"]';
    expect((await app.run('get', 'job:1')).stdout).toContain(`Stored at $.id: ${stored}`);
  });
});

describe('on Spring Boot 4, in Kotlin', () => {
  const app = useRecording('boot4');
  const HINT = '["java.math.BigDecimal",19.90]';

  test.each([
    ['offer:1', 'type-not-allowed'],
    ['ticket:1', 'hint-mismatch'],
  ])('%s is unreadable, with %s and the real exception', (key, rule) => expectFailure(app, key, rule));

  test('a data class that is really read is readable', async () => {
    expect(app.reads['seat:1']).toBe('reads');
    expect(await app.audit('seat:1')).toMatchObject({ findings: [], reads: { readable: 1 } });
  });

  test('get shows the hint that is denied, at its place', async () => {
    const [{ code }] = (await app.run('get', 'offer:1', '--json')).lines();
    expect(code).toMatchObject({ read: { result: 'unreadable' }, findings: [{ path: '$.price', stored: HINT }] });
  });

  test('get shows that hint with no workspace too', async () => {
    const get = (...flags) => redisLens(['get', app.server.url, 'offer:1', ...flags]);
    expect((await get()).stdout).toContain(`$.price is stored as ${HINT}`);
    expect((await get('--json')).lines()[0].notes).toMatchObject([{ kind: 'hint', path: '$.price', stored: HINT }]);
  });
});

describe("in the hashes of Redisson's cache manager", () => {
  const app = useRecording('redisson');

  test.each([
    ['pets', 'a cached null'],
    ['visitors', "RMapCache's header"],
  ])('%s is readable, with %s', async (key) => {
    expect(app.reads[key]).toBe('reads');
    expect(await app.audit(key)).toMatchObject({ findings: [], reads: { readable: 1 } });
  });

  test('a value of another class is unreadable', () => expectFailure(app, 'strays', 'unreadable-by-template'));
});
