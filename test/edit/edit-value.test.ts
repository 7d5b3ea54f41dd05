import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { isScalar, resolved } from '../../src/decode/nodes';
import { toJson } from '../../src/decode/to-json';
import { childCount } from '../../src/decode/tree';
import { editValue } from '../../src/edit/edit-value';
import { writeGraph } from '../../src/edit/jdk/graph';
import { Scanner } from '../../src/edit/jdk/scanner';
import { layersOf } from '../../src/edit/layers';
import { below, follow, positionsTo, rootOf } from '../../src/edit/path';
import { fixtureBytes, fixtures, VALUE_GROUPS } from '../decode/fixtures';

// Real Java wrote all these bytes. test/spring/edits.test.ts has it read edited ones.

const order = fixtureBytes('jdk', 'Order');
const jdk = (type) => fixtureBytes('jdk', `jdk: ${type}`);
const json = (name) => fixtureBytes('json', name);
const at = (bytes, path) => toJson(follow(decode(bytes).value, path).node).text;

describe('a JDK stream', () => {
  test('is written back byte for byte, unless a class writes its fields in a way of its own', () => {
    const streams = [...fixtures('jdk'), ...fixtures('random')].filter(
      ({ format, complete }) => format === 'jdk' && complete !== false,
    );
    const differing = streams.filter(({ bytes }) => {
      try {
        return !writeGraph(new Scanner(bytes, -1).stream).equals(bytes);
      } catch {
        return true;
      }
    });
    expect(streams.length).toBeGreaterThan(200);
    expect(differing.filter(({ name }) => !name.includes('writeObject'))).toEqual([]);
  });

  test.each([
    ['$.customer.id', '-9223372036854775808'],
    ['$.total.amount', '1.00E-7'],
    ['$.voucher', '"\\u0000\\ud83d"'],
    ['$.parcels.north[1]', '2147483647'],
    ['$.status', '"SHIPPED"'],
    ['$.customer', 'null'],
  ])('gets %s = %s', (path, value) => {
    const { bytes, shown } = editValue(order, path, value);
    expect(at(bytes, path)).toBe(value);
    expect(shown).toMatchObject({ path, after: value });
  });

  test('is as it was once a value is set to null and back', () => {
    const old = at(order, '$.status');
    const bytes = ['"SHIPPED"', 'null', old].reduce(
      (stored, value) => editValue(stored, '$.status', value).bytes,
      order,
    );
    expect(toJson(decode(bytes).value).text).toBe(toJson(decode(order).value).text);
    const sku = editValue(order, '$.lines[0].sku', 'null').bytes;
    expect(editValue(sku, '$.lines[0].sku', at(order, '$.lines[0].sku')).bytes).toEqual(order);
  });

  test('says that it cannot check an enum without the source, and what a float is rounded to', () => {
    expect(editValue(order, '$.status', '"LOST"').notes).toEqual([expect.stringMatching(/^Not checked.*Shop\$Status/)]);
    expect(editValue(jdk('java.lang.Float'), '$', '16777217').shown.after).toBe('1.6777216E7');
  });

  test('asks whether a null is an enum if the stream no longer says', () => {
    const without = editValue(order, '$.discount', 'null').bytes;
    expect(() => editValue(without, '$.discount', '"NONE"')).toThrow('If it is, write ["com.example');
    const named = (type) => () => editValue(without, '$.discount', `["com.example.formats.Shop$${type}", "NONE"]`);
    expect(at(named('Discount')().bytes, '$.discount')).toBe('"NONE"');
    expect(named('Status')).toThrow('Its type is Discount');
  });

  test.each([
    [order, '$.customer.balance', '2147483648', 'from -2147483648 to 2147483647'],
    [order, '$.customer.balance', '1.5', 'a whole number'],
    [order, '$.customer.balance', 'null', 'Its type is int'],
    [order, '$.customer.rating', '1e999', 'within its range'],
    [order, '$.customer.name', '5', 'text in double quotes'],
    [order, '$.customer.name', 'Ann', 'not JSON'],
    [order, '$.customer.active', '"true"', 'true or false'],
    [order, '$.placed', '"2024-01-01T00:00"', 'Only strings, numbers, booleans and enums'],
    [order, '$.channels[0]', 'null', 'may not accept null'],
    [order, '$.history[0]', '"PAID"', 'such a member already'],
    [order, '$.customer.nmae', '1', '$.customer has no field nmae. It has active, balance'],
    [order, '$.lines[2]', '1', 'Its length is 2'],
    [order, 'lines', '1', 'is not a path'],
    [jdk('java.util.TreeSet'), '$[0]', '"z"', 'sorted collection'],
    [jdk('java.util.Collections$SynchronizedSortedSet'), '$[0]', '"z"', 'sorted collection'],
    [jdk('java.util.BitSet'), '$[0]', '9', 'its own code to write this data'],
    [fixtureBytes('layers', 'stream in a field'), [0, 0, 0], 'null', 'inside a byte array'],
  ])('refuses edit %#', (bytes, path, value, reason) => {
    expect(() => editValue(bytes, path, value)).toThrow(reason);
  });
});

describe('JSON', () => {
  test.each([
    ['indented: Customer', '$.name', '"a\\"\\n"', /"name" : "[^"]*"/, '"name" : "a\\"\\n"'],
    ['Jackson 2: Customer', '$.id', '9223372036854775807', '9007199254740993', '9223372036854775807'],
    ['Jackson 2: Customer', '$.rating', '1.10', '4.25', '1.10'],
    ['Redisson: Long', '$', '6', '5', '6'],
    ['WRAPPER_OBJECT: Customer', '$.tags[0]', 'null', '"vip"', 'null'],
    ['fastjson 1: ArrayList', '$[0]', '77', '[1L', '[77L'],
    ['fastjson 1: ArrayList', '$[2]', '0.5', '2.5F', '0.5F'],
    ['plain Jackson 2: Customer', '$.tags', '[1.0, {}]', '["vip","newsletter"]', '[1.0, {}]'],
  ])('%s keeps every other byte when %s is set', (name, path, value, old, now) => {
    const before = String(json(name));
    expect(before.replace(old, now)).not.toBe(before);
    expect(String(editValue(json(name), path, value).bytes)).toBe(before.replace(old, now));
  });

  test.each([
    ['Redisson: Long', '$', '9223372036854775808', 'a whole number from'],
    ['Redisson: Long', '$', '"6"', 'must be a number'],
    ['Jackson 2: Customer', '$.address', '{"city": "Bern"}', 'with its class hint'],
    ['fastjson 1 references: TreeMap', '$["a.b c"].city', '"Bern"', '$.z.city would change too'],
  ])('%s refuses %s = %s', (name, path, value, reason) => {
    expect(() => editValue(json(name), path, value)).toThrow(reason);
  });

  test('says if a type changes', () => {
    expect(editValue(json('plain Jackson 2: Customer'), '$.id', '"1"').notes).toEqual([
      'The type changes: it was a whole number.',
    ]);
    expect(editValue(json('Jackson 2: Customer'), '$.rating', '4').notes[0]).toContain('with a fraction');
  });
});

test('text is stored without quotes', () => {
  const set = (value) => String(editValue(fixtureBytes('text', 'UTF-8'), '$', value).bytes);
  expect(['"订\\n"', '12.50', '""', '{"a": 1}'].map(set)).toEqual(['订\n', '12.50', '', '{"a": 1}']);
  expect(() => set('null')).toThrow('cannot be null');
  expect(() => set('"\\ud83d"')).toThrow('surrogate');
});

test.each([
  ['layers', 'LZ4Codec of kryo String', 'Its format is Kryo'],
  ['layers', 'stream in a Kryo byte[]', 'Its byte-array layer'],
  ['text', 'JSON in GBK', 'only UTF-8'],
  ['damage', 'through Latin-1', 'padded or damaged'],
  ['damage', 'through UTF-8', 'could not be decoded to its end'],
])('%s: %s is read-only', (group, name, reason) => {
  expect(() => editValue(fixtureBytes(group, name), '$', '1')).toThrow(
    new RegExp(`^This value is read-only.*${reason}`),
  );
});

test('whatever Java wrote, a value that is set to itself stays the same, or is refused with a reason', () => {
  let edits = 0;
  for (const { name, bytes } of ['jdk', 'json', 'libraries']
    .flatMap(fixtures)
    .filter(({ bytes }) => bytes.length < 3000)) {
    const { value } = decode(bytes);
    const positions = [rootOf(value)];
    for (const position of positions) {
      for (let index = 0; index < childCount(position.node) && positions.length < 12; index++) {
        positions.push(below(position, index));
      }
      const path = positionsTo(position)
        .slice(1)
        .map(({ index }) => index);
      let edited;
      try {
        edited = editValue(bytes, path, toJson(position.node).text).bytes;
      } catch (error) {
        expect(`${error.name}: ${error.message}`, name).toMatch(
          /^Error: (It|This value|This stream|The stream) ?.*\.$/s,
        );
        continue;
      }
      if (isScalar(position.node)) expect(toJson(decode(edited).value).text, name).toBe(toJson(value).text);
      edits++;
    }
  }
  expect(edits).toBeGreaterThan(500);
});

function firstString(position, depth = 0) {
  const node = resolved(position.node);
  if (isScalar(node) || depth > 4) return node.kind === 'string' ? [] : undefined;
  for (let index = 0; index < childCount(node); index++) {
    const path = firstString(below(position, index), depth + 1);
    if (path) return [index, ...path];
  }
}

test('each layer is written again in its own framing', () => {
  const written = new Set();
  for (const { name, bytes } of VALUE_GROUPS.flatMap(fixtures).filter(({ layers }) => layers?.length)) {
    const { value, layers, layerSteps, format } = decode(bytes);
    const path = /^(jdk|json|string)/.test(format) && firstString(rootOf(value));
    if (!path || name.includes('Kryo byte[]')) continue;
    const edited = editValue(bytes, path, '"a text of another length"').bytes;
    expect([at(edited, path), decode(edited).layerSteps], name).toEqual(['"a text of another length"', layerSteps]);
    for (const layer of layers) written.add(layer);
  }
  expect([...written].sort().join()).toBe('base64,byte-array,gzip,jetcache,json-string,lz4,snappy,zlib,zstd');
});

test.each(['delayed-queue', 'time-series'])('a %s entry is read-only, as Redisson keeps a copy of it', (layer) => {
  const { bytes } = fixtures('server').find(({ layers }) => layers?.[0] === layer);
  expect(layersOf(bytes, decode(bytes))).toBe(`Its ${layer} layer cannot be written back.`);
});

test("RMapCache's header keeps its idle time, and gets the new length", () => {
  const stored = fixtureBytes('server', 'RMapCache, idle for 10');
  const decoded = decode(stored);
  const wrap = layersOf(stored, decoded);
  expect(wrap(decoded.bytes)).toEqual(stored);
  expect(decode(wrap(order))).toMatchObject({ layers: ['map-cache'], format: 'jdk', complete: true });
});

test('LZ4 with a little-endian length is read at every length', () => {
  const stored = fixtureBytes('layers', 'lz4 with its length');
  const noise = createHash('shake256', { outputLength: 1500 }).digest('hex');
  for (let length = 2700; length < 2700 + 256; length++) {
    expect(decode(editValue(stored, '$[2]', `"${noise.slice(0, length)}"`).bytes).complete).toBe(true);
  }
});

test.each(['lz4 frames', 'snappy at once'])('%s stays compressed', (name) => {
  const { bytes } = editValue(fixtureBytes('layers', name), '$[2]', `"${'cd'.repeat(5000)}"`);
  expect(bytes.length).toBeLessThan(2000);
});
