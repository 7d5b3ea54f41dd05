import { expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { toJson } from '../../src/decode/to-json';
import { childAt, childCount, describe, isReference } from '../../src/decode/tree';
import { fixtureBytes, fixtures, lookupOf } from './fixtures';

const children = (node) => Array.from({ length: childCount(node) }, (_, index) => childAt(node, index));
const at = (node, ...labels) =>
  labels.reduce((parent, label) => children(parent).find((child) => child.label === label).node, node);
const jdk = (name) => decode(fixtureBytes('jdk', name));

test('describes each kind of node', () => {
  const order = jdk('Order').value;
  expect(describe(order)).toEqual({ kind: 'object', type: 'com.example.formats.Shop$Order', text: '17 fields' });
  expect(describe(at(order, 'id'))).toEqual({ kind: 'number', type: 'java.lang.Long', text: '1800000000000000002' });
  expect(describe(at(order, 'placed'))).toEqual({
    kind: 'text',
    type: 'java.time.LocalDateTime',
    text: '2024-02-29T13:06:00.120',
  });
  expect(describe(at(order, 'lines'))).toEqual({ kind: 'list', type: 'java.util.ArrayList', text: '2 items' });
  expect(describe(at(order, 'parcels'))).toEqual({ kind: 'map', type: 'java.util.TreeMap', text: '1 entry' });
  expect(describe(at(order, 'signature'))).toEqual({ kind: 'bytes', type: 'byte[]', text: '3 bytes: 01 fe 03' });
  expect(describe(jdk('jdk: java.lang.IllegalStateException').value).text).toBe(
    'java.lang.IllegalStateException: could not save',
  );
});

test('a node spans the bytes that it was read from', () => {
  const { value, bytes } = jdk('Order');
  const hexOf = ({ start, end }) => Buffer.from(bytes).toString('hex', start, end);
  expect(hexOf(at(value, 'customer', 'balance'))).toBe('fffffffb');
  expect(hexOf(at(value, 'parcels', 'north', '1'))).toMatch(/^73.*fffffffe$/);
  const ints = jdk('jdk: int[]');
  expect(at(ints.value, '1')).toMatchObject({ start: ints.bytes.length - 4, end: ints.bytes.length });
});

test('children lie inside their parent, in the order of the stream', () => {
  for (const { bytes, name } of fixtures('random')) {
    const pending = [decode(bytes, { classes: lookupOf() }).value];
    for (const parent of pending) {
      let end = parent.start;
      for (const { node } of isReference(parent) ? [] : children(parent)) {
        if (node.start < end || node.end > parent.end) expect.fail(`${name}: a child at ${node.start} is out of place`);
        end = node.end;
        pending.push(node);
      }
    }
    expect(pending.length).toBeGreaterThan(3);
  }
});

test('a key that is an object gets a row of its own', () => {
  const map = jdk('jdk: java.util.LinkedHashMap').value;
  expect(describe(at(map, '1')).text).toBe('one');
  expect(children(childAt(map, 1).node).map(({ label }) => label)).toEqual(['key', 'value']);
});

test('a reference into a cycle is marked, and can be expanded', () => {
  const back = at(jdk('Node').value, 'left', '0');
  expect([isReference(back), describe(back).kind]).toEqual([true, 'reference']);
  expect(describe(at(back, 'left', '0', 'left')).text).toBe('2 items');
});

test("a stream inside a field is a child of its bytes, and takes the field's span", () => {
  const payload = at(decode(fixtureBytes('layers', 'stream in a field')).value, 'payload');
  const email = at(payload, 'gzip → JDK', '0', 'email');
  expect(email).toMatchObject({ text: 'buyer@example.com', start: payload.start, end: payload.end });
});

test('the raw view keeps descriptors, serialVersionUIDs and the stored form', () => {
  const raw = JSON.parse(toJson(jdk('Order').raw()).text);
  expect(raw['@descriptor']).toMatchObject({
    serialVersionUID: 4,
    flags: 'SC_SERIALIZABLE',
    fields: { lines: 'java.util.List', signature: 'byte[]' },
    superclass: { name: 'com.example.formats.Shop$Entity', serialVersionUID: 2 },
  });
  expect(raw.lines).toMatchObject({ '@class': 'java.util.ArrayList', size: 2 });
  expect(raw.discount).toMatchObject({ '@descriptor': { flags: 'SC_SERIALIZABLE | SC_ENUM' }, '@value': 'HALF' });
});

test('the stored classes have their fields, superclass and constants', () => {
  const stored = (name) =>
    jdk('Order').classes.find((candidate) => candidate.name === `com.example.formats.Shop$${name}`);
  expect(stored('Customer').serialVersionUid).toBe('-7');
  expect(stored('Order').superclass).toBe('com.example.formats.Shop$Entity');
  expect(stored('Line').fields).toEqual([
    { name: 'quantity', type: 'int' },
    { name: 'price', type: 'java.math.BigDecimal' },
    { name: 'sku', type: 'java.lang.String' },
  ]);
  expect(stored('Status').constants).toEqual(['NEW', 'PAID']);
});
