// What the model says if facts are missing, and of stored values that no serializer would write.
import { beforeAll, describe, expect, test } from 'vitest';
import { read, transfer, transferAll, write } from '../../../src/serializers';
import { samplesOf } from '../../../src/serializers/samples';
import { indexOf, pathOf } from '../../analyze/support/workspace';
import { storedJson } from './values';

const SOURCES = {
  'Node.java':
    'public class Node { public long id; public Node next; public Object any; public Map<Long, String> names; }',
  'Job.java': 'public class Job { public UUID id; }',
  'Fixed.java': 'public class Fixed { public final long id; public Fixed(long id, long other) { this.id = id; } }',
  'Single.java': 'public class Single { public final long id; public Single(long id) { this.id = id; } }',
  'Event.java': 'public class Event { public LocalDate day; public Fixed fixed; public String name; }',
};

let classes;

beforeAll(async () => {
  classes = await (await indexOf(SOURCES)).classesSeenFrom(pathOf('Job.java'));
});

/** GenericJackson2JsonRedisSerializer, with other facts. */
function generic(facts = {}, lookup = classes) {
  const mapper = {
    version: [2, 21],
    modules: [],
    features: {},
    visibility: [],
    mixIns: [],
    handlers: [],
    unread: [],
    ...facts,
  };
  const json = { library: 'jackson2', target: { name: 'java.lang.Object', args: [] }, typing: 'spring', mapper };
  return {
    encoding: {
      format: 'json-typed',
      dialect: 'jackson-property',
      serializer: 'GenericJackson2JsonRedisSerializer',
      json,
    },
    classes: lookup,
  };
}

const sample = (name) => samplesOf({ name: `app.${name}`, args: [] }, classes)[0];
const trip = (name, side) => transfer(sample(name), side, side);

describe('a failure that an open fact could prevent is unknown', () => {
  const extra = storedJson('{"@class":"app.Job","old":1}');

  test('set-up that was not followed', () => {
    const side = generic({ unread: ['A customizer is not followed.'] });
    expect(trip('Event', generic())).toMatchObject({ result: 'throws', fault: 'java-time' });
    expect(trip('Event', side)).toMatchObject({ result: 'unknown', reason: 'A customizer is not followed.' });
    expect(read(extra, side).result).toBe('unknown');
    expect(read(storedJson('not JSON'), side)).toMatchObject({ result: 'throws', exception: 'JsonParseException' });
  });

  test('a feature that is set at run time', () => {
    const side = generic({ features: { FAIL_ON_UNKNOWN_PROPERTIES: null } });
    expect(read(extra, side).reason).toMatch(/FAIL_ON_UNKNOWN_PROPERTIES/);
    expect(trip('Job', side).result).toBe('fine');
  });

  test('a module that may be on the class path', () => {
    expect(trip('Event', generic({ possibleModules: ['JavaTimeModule'] })).result).not.toBe('fine');
    const outcome = write(sample('Event'), generic({ possibleModules: ['JavaTimeModule'] }));
    expect(outcome.doubt).toMatch(/JavaTimeModule/);
  });

  test('names of parameters that the class file may not have', () => {
    expect(trip('Fixed', generic({ modules: ['ParameterNamesModule'] })).reason).toMatch(/-parameters/);
  });

  test('a version that is not known', () => {
    const lookup = {
      ...classes,
      find: (name) => classes.find(name) && { ...classes.find(name), hasParameterNames: true },
    };
    const on = (version) => trip('Single', generic({ version, modules: ['ParameterNamesModule'] }, lookup)).result;
    expect([on([2, 13]), on([2, 21]), on(undefined)]).toEqual(['throws', 'fine', 'unknown']);
  });
});

test('each fault names the field that leads to it, so that the next is found', () => {
  const outcomes = transferAll(sample('Event'), generic(), generic());
  expect(outcomes.map(({ fault, result, path, className }) => [fault ?? result, path, className])).toEqual([
    ['java-time', '$.day', 'java.time.LocalDate'],
    ['no-creator', '$.fixed', 'app.Fixed'],
    ['fine', undefined, undefined],
  ]);
});

test('a hint that Spring Data Redis 2.7.2 writes for a UUID is not expected by 2.6', () => {
  const [writer, reader] = [
    [2, 7, 2],
    [2, 6, 10],
  ].map((springVersion) => generic({ version: [2, 13], springVersion }));
  expect(transfer(sample('Job'), writer, reader)).toMatchObject({
    exception: 'MismatchedInputException',
    fault: 'hint-mismatch',
    path: '$.id',
  });
  expect([trip('Job', writer).result, trip('Job', reader).result]).toEqual(['fine', 'fine']);
});

describe('hostile values', () => {
  test('deep nesting is unknown', () => {
    for (const open of ['[', '{"a":', '{"@class":"app.Node","next":']) {
      expect(read(storedJson(open.repeat(50_000)), generic()).reason).toMatch(/too deeply/);
    }
  });

  test.each([
    'constructor',
    '__proto__',
    '['.repeat(900),
    'java.util.ArrayList<',
    'java.util.HashMap<,>',
    'java.util.EnumSet',
    '[[I',
    'app.Node<a.B>',
    'java.time.Year',
  ])('the hint %.20s gives an outcome', (id) => {
    for (const content of ['[1]', '{"__proto__":1}', '"toString"', '1e999']) {
      expect(['fine', 'lossy', 'throws', 'unknown']).toContain(
        read(storedJson(`["${id}",${content}]`), generic()).result,
      );
    }
  });

  test('a value that is cut short anywhere is never read', () => {
    const json =
      '{"@class":"app.Node","id":12,"any":["java.util.ArrayList",["a\\n",true,1.5]],"names":{"@class":"java.util.HashMap","1":null}}';
    expect(read(storedJson(json), generic()).result).toBe('fine');
    for (const springVersion of [
      [2, 7, 18],
      [3, 5],
    ]) {
      for (let length = 1; length < json.length; length++) {
        const { result, exception } = read(storedJson(json.slice(0, length)), generic({ springVersion }));
        expect([result, exception], json.slice(0, length)).toEqual([
          'throws',
          expect.stringMatching(/^Json(?:EOF|Parse)Exception$/),
        ]);
      }
    }
  });
});
