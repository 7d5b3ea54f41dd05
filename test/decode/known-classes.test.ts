// The JDK reader remembers class descriptors between streams, which must never change a result.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { decode } from '../../src/decode/decode';
import { KnownClasses } from '../../src/decode/jdk/known-classes';
import { walk } from '../../src/decode/nodes';
import { toJson } from '../../src/decode/to-json';
import { fixtureBytes, fixtures } from './fixtures';

const streams = [...fixtures('jdk'), ...fixtures('random')]
  .filter(({ format, bytes }) => format === 'jdk' && bytes.length < 3000)
  .map(({ bytes }) => bytes);

function resultOf(bytes) {
  const { value, classes, stop } = decode(bytes);
  const spans = [];
  walk(value, ({ type, start, end }) => spans.push(type, start, end));
  return JSON.stringify([toJson(value).text, spans, classes, stop]);
}

function expectSameAsUnknown(bytes) {
  const finding = vi.spyOn(KnownClasses.prototype, 'find').mockReturnValue(undefined);
  const adding = vi.spyOn(KnownClasses.prototype, 'add').mockReturnValue(undefined);
  const unknown = resultOf(bytes);
  for (const spy of [finding, adding]) spy.mockRestore();
  // The first time its classes are learned, then their layouts, and then both are used.
  for (let time = 0; time < 3; time++) expect(resultOf(bytes)).toBe(unknown);
}

test('known classes give the same tree, spans and classes', () => streams.forEach(expectSameAsUnknown));

test('a stream that differs in one byte from a known one is read as what it is', () => {
  const byte = fc.oneof(fc.nat(255), fc.nat(12), fc.integer({ min: 0x70, max: 0x7e }));
  const property = fc.property(fc.nat(streams.length - 1), fc.nat(), byte, (index, place, changed) => {
    const bytes = Buffer.from(streams[index]);
    decode(bytes);
    bytes[place % bytes.length] = changed;
    expectSameAsUnknown(bytes);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a known class takes the fields of a changed superclass, and the type that a handle stands for now', () => {
  const order = fixtureBytes('jdk', 'Order');
  expectSameAsUnknown(order);
  const changed = (from, to) => Buffer.from(order.toString('latin1').replace(from, to), 'latin1');
  expect(toJson(decode(changed('created', 'started')).value).text).toContain('"started":"2023');
  expectSameAsUnknown(changed('Ljava/lang/String;', 'Ljava/lang/Object;'));
});
