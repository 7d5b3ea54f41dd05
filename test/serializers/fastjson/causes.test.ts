// What the model says of each mechanism. real-runs.test.ts holds the same results against the real libraries, and
// those for Kotlin were seen with Kotlin 2.4 and kotlin-reflect.
import { beforeAll, describe, expect, test } from 'vitest';
import { scalar } from '../../../src/model/java-value';
import { read, transfer, write } from '../../../src/serializers';
import { samplesOf } from '../../../src/serializers/samples';
import { storedText } from '../../../src/serializers/stored-form';
import { openClasses, readText, sideOf, typeNamed } from './judge';
import { SETUPS, show } from './setups';

const KOTLIN = `package app
data class Data(val name: String, val age: Int)
data class Defaults(val name: String, val city: String = "c")
class Lamp { var isOn: Boolean = false }`;

const JACKSONS = `package app;
@lombok.Value @lombok.Builder @lombok.extern.jackson.Jacksonized class Ticket { long id; }
@com.fasterxml.jackson.annotation.JsonTypeInfo(use = com.fasterxml.jackson.annotation.JsonTypeInfo.Id.NAME) interface Pay {}
class Card implements Pay { public String number; }
public class Jacksons {}`;

let classes;

beforeAll(async () => {
  classes = await openClasses({ 'Data.kt': KOTLIN, 'Jacksons.java': JACKSONS });
});

function side(name, target = 'java.lang.Object', facts = {}) {
  const setup = SETUPS[name];
  return sideOf({ ...setup, facts: { ...setup.facts, ...facts } }, classes, target);
}

function roundTrip(className, setup, facts) {
  const type = typeNamed(`app.${className}`);
  const both = side(setup, type.name, facts);
  return transfer(samplesOf(type, classes)[0], both, both, type);
}

test.each(['Ticket', 'Card'])("fastjson 2 heeds Jackson's annotations on %s, so it is not called fine", (name) => {
  expect(classes.find('app.Jacksons')).toBeDefined();
  expect(roundTrip(name, '2.0.66 auto')).toMatchObject({
    result: 'unknown',
    reason: expect.stringMatching(/cannot check @J/),
  });
});

describe('autoType', () => {
  test.each(['1.2.83 auto', '1.2.83 accept', '2.0.66 auto', '2.0.66 accept', 'compatible auto'])(
    'a bean comes back with %s',
    (setup) => {
      expect(roundTrip('Dog', setup).result).toBe('fine');
    },
  );

  test('fastjson 1 throws for a class that it does not accept', () => {
    expect(roundTrip('Dog', '1.2.83 off')).toMatchObject({
      stage: 'read',
      exception: 'JSONException',
      fault: 'type-not-allowed',
      className: 'app.Dog',
      fix: expect.stringContaining('"app."'),
    });
  });

  test('fastjson 2 returns a JSONObject for it, and the cast fails', () => {
    const outcome = roundTrip('Dog', '2.0.66 accept', { accepted: ['com.ruoyi'] });
    expect(outcome).toMatchObject({ stage: 'cast', exception: 'ClassCastException', fault: 'type-not-allowed' });
    expect(outcome.value.type).toBe('com.alibaba.fastjson2.JSONObject');
  });

  test.each(['1.2.83 auto', '2.0.66 auto'])('a class that is gone becomes a JSONObject with %s', (setup) => {
    expect(readText('{"@type":"app.Gone","x1":1}', side(setup))).toMatchObject({
      result: 'lossy',
      fault: 'class-missing',
      className: 'app.Gone',
    });
  });

  test("the provider's names count for fastjson 2, unless they have 8 letters or fewer", () => {
    expect(roundTrip('Circle', 'compatible provider', { accepted: ['app.Circl'] }).result).toBe('fine');
    expect(roundTrip('Circle', 'compatible provider', { accepted: ['app.Circ'] }).stage).toBe('cast');
  });

  test("a library's class is not judged", () => {
    expect(readText('{"@type":"org.acme.Thing"}', side('2.0.66 auto')).result).toBe('unknown');
  });

  test('fastjson 1 refuses a class that has only a constructor with parameters, unless it is accepted by name', () => {
    expect(roundTrip('Immutable', '1.2.83 auto')).toMatchObject({ result: 'throws', fault: 'no-creator' });
    expect(roundTrip('Immutable', '1.2.83 accept').result).toBe('fine');
  });

  test.each([
    ['1.2.76 auto', 'fine'],
    ['1.2.83 auto', 'throws'],
    ['2.0.66 auto', 'fine'],
    ['2.0.66 accept', 'throws'],
  ])("Spring Security's authorities with %s: %s", (setup, result) => {
    expect(roundTrip('HasListGrantedAuthority', setup).result).toBe(result);
  });

  test("with only a filter, a map's @type is read as an entry", () => {
    const holder = { className: 'app.HasMapStringLong', field: 'v' };
    expect(roundTrip('HasMapStringLong', '2.0.66 accept')).toMatchObject({
      result: 'throws',
      fault: 'hint-mismatch',
      path: '$.v',
      holder,
    });
    expect(roundTrip('HasMapStringString', '2.0.66 accept')).toMatchObject({ result: 'lossy', fault: 'hint-mismatch' });
    expect(roundTrip('HasHashMapStringInteger', '2.0.66 accept').result).toBe('fine');
  });
});

describe('properties', () => {
  test.each(['1.2.83 auto', '2.0.66 auto'])('a field without a setter or a getter is lost with %s', (setup) => {
    expect(roundTrip('NoSetter', setup)).toMatchObject({
      result: 'lossy',
      fault: 'lost-value',
      member: 'a',
      fix: 'Add a public setter for "a".',
    });
    expect(roundTrip('NoGetter', setup).reason).toBe('NoGetter.a has no public getter, so fastjson does not write it.');
  });

  test('FieldBased needs neither', () => {
    expect(roundTrip('NoAccessors', '2.0.66 fields').result).toBe('fine');
  });

  test.each(['NotWritten', 'NotRead', 'Ignoring', 'Including', 'Transient', 'Day', 'JacksonIgnore'])(
    '%s leaves something out on purpose',
    (name) => {
      expect(roundTrip(name, '2.0.66 auto').result).toBe('fine');
    },
  );

  test("only fastjson 2 heeds Jackson's READ_ONLY", () => {
    expect(roundTrip('ReadOnly', '2.0.66 auto')).toMatchObject({ result: 'lossy', member: 'a' });
    expect(roundTrip('ReadOnly', '1.2.83 auto').result).toBe('fine');
  });

  test('a computed property is no loss, and an unknown one is', () => {
    const reader = side('2.0.66 auto');
    expect(readText('{"@type":"app.Computed","a":"x","length":1}', reader).result).toBe('fine');
    expect(readText('{"@type":"app.Pet","nick":"x"}', reader)).toMatchObject({
      result: 'lossy',
      fault: 'field-drift',
      path: '$.nick',
    });
  });

  test('a constant that is gone becomes null', () => {
    const outcome = readText('{"@type":"app.HasColor","v":"BLUE"}', side('1.2.83 auto'));
    expect(outcome).toMatchObject({ result: 'lossy', fault: 'enum-drift', className: 'app.Color' });
    expect(show(outcome.value)).toBe('HasColor{v=null}');
  });

  test('fastjson 1 does not write a record', () => {
    expect(roundTrip('HasPoint', '1.2.83 auto').reason).toMatch(/does not support records/);
    expect(roundTrip('HasPoint', '2.0.66 auto').result).toBe('fine');
  });
});

describe('Kotlin', () => {
  test('a data class passes autoType only in fastjson 2', () => {
    expect(roundTrip('Data', '1.2.83 auto').exception).toBe('JSONException');
    expect(roundTrip('Data', '1.2.83 typed').result).toBe('fine');
    expect(roundTrip('Data', '2.0.66 auto').result).toBe('fine');
  });

  test('only fastjson 2 uses the default of one parameter', () => {
    expect(show(readText('{"name":"x"}', side('2.0.66 typed', 'app.Defaults')).value)).toBe(
      'Defaults{city=String(c),name=String(x)}',
    );
    expect(readText('{"name":"x"}', side('1.2.83 typed', 'app.Defaults')).exception).toBe('NullPointerException');
  });

  test('newer versions of fastjson 2 write isOn, and look for a setter of that name', () => {
    expect(roundTrip('Lamp', '2.0.66 accept')).toMatchObject({ result: 'lossy', member: 'isOn' });
    expect(roundTrip('Lamp', '2.0.43 accept').result).toBe('fine');
  });
});

describe('what is not known', () => {
  test('set-up that was not followed leaves a failure unknown', () => {
    expect(roundTrip('NoSetter', '1.2.83 off', { unread: ['A filter is set.'] })).toEqual({
      result: 'unknown',
      reason: 'A filter is set.',
    });
    expect(roundTrip('Dog', '2.0.66 auto', { writeFeatures: ['BeanToArray'] }).result).toBe('unknown');
  });

  test('without a version, only a failure of every version is reported', () => {
    expect(roundTrip('HasListGrantedAuthority', '1.2.83 auto', { version: undefined }).result).toBe('unknown');
    expect(roundTrip('Dog', '1.2.83 off', { version: undefined }).result).toBe('throws');
  });

  test.each(['['.repeat(100_000), '{"a":'.repeat(100_000), `"${'\\'.repeat(100_001)}`, '{a:1}'])(
    'a hostile or loose text is not judged (%#)',
    (text) => {
      expect(readText(text, side('2.0.66 auto')).result).toBe('unknown');
    },
  );
});

test('a Long keeps its class only with WriteClassName', () => {
  const [long, type] = [scalar('java.lang.Long', '7'), typeNamed('java.lang.Long')];
  const [hinted, plain] = [side('2.0.66 auto'), side('2.0.66 plain')];
  expect(new TextDecoder().decode(write(long, hinted).stored.bytes)).toBe('7L');
  expect(transfer(long, hinted, hinted, type).result).toBe('fine');
  expect(transfer(long, plain, plain, type).fault).toBe('long-as-integer');
});

test('text that is not JSON throws', () => {
  expect(read(storedText('Rex', 'string'), side('2.0.66 auto'))).toMatchObject({
    exception: 'JSONException',
    fault: 'unreadable-by-template',
  });
});
