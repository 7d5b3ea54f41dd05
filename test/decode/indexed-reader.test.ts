import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Cursor } from '../../src/decode/cursor';
import { decode } from '../../src/decode/decode';
import { readWhole } from '../../src/decode/descend';
import { storedClasses } from '../../src/decode/jdk/descriptor';
import { IndexedReader } from '../../src/decode/jdk/indexed-reader';
import { STREAM_HEADER } from '../../src/decode/jdk/protocol';
import { StreamReader } from '../../src/decode/jdk/stream-reader';
import { toJson } from '../../src/decode/to-json';
import { childAt, childCount, describe, isReference } from '../../src/decode/tree';
import { fixtureBytes, fixtures } from './fixtures';

const streams = [...fixtures('jdk'), ...fixtures('random')].filter(({ format }) => format === 'jdk');

/** Opens the last child first, so that references are met before what they lead to. */
function rowsOf(root) {
  const rows = [];
  const pending = [{ label: '', node: root }];
  for (let child = pending.pop(); child; child = pending.pop()) {
    const { label, node } = child;
    rows.push(JSON.stringify([label, node.start, node.end, describe(node)]));
    if (!isReference(node)) for (let index = 0; index < childCount(node); index++) pending.push(childAt(node, index));
  }
  return rows.join('\n');
}

/** Returns whether the index took the stream on. */
function expectSameAsOnePass(bytes) {
  const indexed = new IndexedReader(bytes);
  const root = indexed.readRoot();
  if (!root) return false;
  const plain = new StreamReader(new Cursor(bytes, STREAM_HEADER.length), new Map(), true);
  const { value, stop } = readWhole(plain.cursor, (into) => plain.readObject(into));
  expect(stop).toBeUndefined();
  expect(storedClasses(indexed.descriptors.all)).toEqual(storedClasses(plain.descriptors.all));
  expect(indexed.streams).toEqual(plain.streams);
  expect(rowsOf(root)).toBe(rowsOf(value));
  expect(toJson(root)).toEqual(toJson(value));
  return true;
}

test('gives the tree, spans and classes that one pass gives', () => {
  const taken = streams.filter(({ bytes }) => expectSameAsOnePass(bytes));
  expect(taken.length).toBeGreaterThan(0.9 * streams.length);
});

test('accepts no changed stream that one pass rejects', () => {
  const small = streams.filter(({ bytes }) => bytes.length < 2500);
  const byte = fc.oneof(fc.nat(255), fc.integer({ min: 0x70, max: 0x7e }));
  const property = fc.property(fc.nat(small.length - 1), fc.nat(), byte, (index, place, changed) => {
    const bytes = Buffer.from(small[index].bytes);
    bytes[place % bytes.length] = changed;
    expectSameAsOnePass(bytes);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('damage inside an object is reported before the object is opened', () => {
  const bytes = Buffer.from(fixtureBytes('jdk', 'Order'));
  const offset = bytes.indexOf('@example.com');
  bytes[offset] = 0xff;
  expect(decode(bytes)).toMatchObject({ complete: false, findings: [{ rule: 'malformed', offset }] });
});

test('objects are opened once, and a preview opens only the first of them', () => {
  const opening = vi.spyOn(IndexedReader.prototype, 'readFields');
  const { value } = decode(fixtureBytes('jdk', 'twenty customers'));
  expect(opening).not.toHaveBeenCalled();
  toJson(value, { maxLength: 20 });
  expect(opening.mock.calls.length).toBeLessThan(5);
  toJson(value);
  toJson(value);
  // Each has an address.
  expect(opening).toHaveBeenCalledTimes(40);
});
