import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { toJson } from '../../src/decode/to-json';
import { fixtureBytes, jsonOf } from './fixtures';

test('keeps numbers, the order of keys and repeated keys as they are stored', () => {
  const json = '{"2":9007199254740993,"1":1.10,"b":1E+400,"a":-0,"a":0.1000000000000000055511,"__proto__":null}';
  expect(jsonOf(Buffer.from(json))).toBe(json);
});

test('agrees with JSON.parse on any document', () => {
  const property = fc.property(fc.jsonValue({ stringUnit: 'binary' }), fc.nat(2), (value, indent) => {
    const json = JSON.stringify({ value }, null, indent);
    expect(JSON.parse(jsonOf(Buffer.from(`\ufeff ${json}\r\n`)))).toEqual(JSON.parse(json));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  '{"@type":"Person"}',
  '{"@type":"type.googleapis.com/google.rpc.Status"}',
  '{"@class":"btn btn-primary"}',
  '["www.example.com",443]',
  '["com.example.First","com.example.Second"]',
  '{"levels":{"com.example.Orders":"DEBUG"}}',
  '{"$ref":"#/definitions/order"}',
])('finds no class hint in %s', (json) => {
  expect(decode(Buffer.from(json))).toMatchObject({ format: 'json', dialect: undefined, classes: [] });
  expect(jsonOf(Buffer.from(json))).toBe(json);
});

test('lists the hinted classes, and keeps the hints in the raw view', () => {
  const bytes = fixtureBytes('json', 'WRAPPER_ARRAY: Customer');
  const { type, classes, alsoDialect, raw } = decode(bytes);
  expect({ type, alsoDialect }).toEqual({ type: 'com.example.formats.Shop$Customer', alsoDialect: undefined });
  expect(classes).toContainEqual({ name: 'com.example.formats.Shop$Address' });
  expect(toJson(raw()).text).toBe(bytes.toString());
});
