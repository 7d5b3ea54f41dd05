import { expect, test } from 'vitest';
import { decode } from '../../src/decode/decode';
import { storedTextAt } from '../../src/decode/json/stored-text';
import { notesOn } from '../../src/decode/notes';
import { isProblem } from '../../src/model/findings';
import { written } from '../support/project-files';
import { fixtureBytes, fixtures, lookupOf, shopDescriptions } from './fixtures';

const SHOP = 'com.example.formats.Shop';

test("a Kryo enum's constant and field names are marked as inferred, with their positions", () => {
  const bytes = fixtureBytes('kryo', `kryo: ${SHOP}$Order`);
  const noteOn = (classes) => notesOn(decode(bytes, { classes })).find(({ type }) => type === `${SHOP}$Status`);
  const status = shopDescriptions().get(`${SHOP}$Status`);
  const { name, position, kind } = noteOn(lookupOf());
  expect([kind, status.constants[position].name]).toEqual(['inferred', name]);

  const inserted = { ...status, constants: status.constants.toSpliced(position, 0, { name: 'HELD' }) };
  const afterwards = noteOn(lookupOf(new Map(shopDescriptions()).set(status.name, inserted)));
  expect(afterwards).toMatchObject({ name: 'HELD', position });
  expect(afterwards.message).toContain(`Only position ${position} of Status is stored`);

  const decoded = decode(bytes, { classes: lookupOf() });
  expect(notesOn(decoded)[0]).toMatchObject({ kind: 'inferred', path: '$', fields: decoded.value.names });
});

test('a value of an RMapCache says that other clients get 16 more bytes', () => {
  const values = fixtures('server').filter(({ layers }) => layers?.includes('map-cache'));
  expect(values.length).toBeGreaterThan(0);
  for (const { bytes } of values) expect(notesOn(decode(bytes))[0].message).toContain('get those 16 bytes too');
});

test('a value of zeros says so, and is no problem, since a bitmap can be one', () => {
  const decoded = decode(Buffer.alloc(52));
  expect(notesOn(decoded)).toMatchObject([{ kind: 'all-zero', message: expect.stringContaining('All 52 bytes') }]);
  expect(decoded.findings.filter(isProblem)).toEqual([]);
  expect(notesOn(decode(Buffer.alloc(8)))).toEqual([]);
  expect(notesOn(decode(Buffer.concat([Buffer.alloc(51), Buffer.of(1)])))).toEqual([]);
});

test('a JDK stream and JSON with no hints need no note', () => {
  expect(notesOn(decode(written('jdk', 'object')))).toEqual([]);
  expect(notesOn(decode(written('jackson2Object', 'object')))).toEqual([]);
});

test('the stored text at a path has its hints, and is absent for a path that leads nowhere', () => {
  const decoded = decode(Buffer.from('["java.util.ArrayList",[{"@class":"a.Line","price":["java.lang.Long",5]}]]'));
  expect(storedTextAt(decoded, '$[0].price')).toBe('["java.lang.Long",5]');
  expect(storedTextAt(decoded, '$[*].price')).toBe('["java.lang.Long",5]');
  for (const path of ['$[1]', '$[0].tax', '$[key]', '$.a.b']) expect(storedTextAt(decoded, path)).toBeUndefined();
});

test('a value with very many hinted classes gets a bounded list of notes', () => {
  const items = Array.from({ length: 20_000 }, (_, at) => `["com.example.Type${at}",${at}]`);
  expect(notesOn(decode(Buffer.from(`["java.util.ArrayList",[${items}]]`))).length).toBeLessThanOrEqual(20);
});
